package walk

import (
	"os"
	"regexp"
	"slices"
	"strings"
)

// TrimSeparators returns path without the separators that it ends in.
func TrimSeparators(path string) string {
	return strings.TrimRightFunc(path, func(c rune) bool { return c == '/' || c == os.PathSeparator })
}

// A Filter picks names by shell wildcards. The last rule that matches a name
// decides. A name that no rule matches is kept unless the first rule includes.
type Filter struct{ rules []rule }

type rule struct {
	matches func(name string) bool
	include bool
}

// Include adds a rule that keeps the names that match glob.
func (f *Filter) Include(glob string) { f.rules = append(f.rules, rule{compileGlob(glob), true}) }

// Exclude adds a rule that drops the names that match glob.
func (f *Filter) Exclude(glob string) { f.rules = append(f.rules, rule{compileGlob(glob), false}) }

// skips reports whether a file that goes by any of names is dropped.
func (f *Filter) skips(names ...string) bool {
	for _, r := range slices.Backward(f.rules) {
		if slices.ContainsFunc(names, r.matches) {
			return !r.include
		}
	}
	return len(f.rules) > 0 && f.rules[0].include
}

// skipsOperand is skips for a path, which also goes by whatever follows a separator in it.
func (f *Filter) skipsOperand(path string) bool {
	names := []string{path}
	for i := 1; i < len(path); i++ {
		if os.IsPathSeparator(path[i-1]) && !os.IsPathSeparator(path[i]) {
			names = append(names, path[i:])
		}
	}
	return f.skips(names...)
}

// compileGlob returns the test of fnmatch(3) without flags. path.Match differs:
// it knows neither [!a] nor [[:digit:]], and its * stops at a slash.
func compileGlob(glob string) func(string) bool {
	var expr strings.Builder
	for i := 0; i < len(glob); i++ {
		class, n := bracket(glob[i:])
		switch {
		case n > 0:
			expr.WriteString(class)
			i += n - 1
		case glob[i] == '*':
			expr.WriteString(".*")
		case glob[i] == '?':
			expr.WriteString(".")
		case glob[i] == '\\' && i+1 < len(glob):
			i++
			fallthrough
		default:
			expr.WriteString(regexp.QuoteMeta(glob[i : i+1]))
		}
	}
	re, err := regexp.Compile(`(?s)^` + expr.String() + `$`)
	if err != nil { // a backward range, or bytes that are not UTF-8
		return func(name string) bool { return name == glob }
	}
	return re.MatchString
}

// bracket translates the bracket expression that s starts with, and returns
// its length in s, or 0 if there is none.
func bracket(s string) (class string, n int) {
	if s[0] != '[' {
		return "", 0
	}
	class, first := "[", 1
	if strings.HasPrefix(s, "[!") || strings.HasPrefix(s, "[^") {
		class, first = "[^", 2
	}
	for i := first; i < len(s); i++ {
		switch end := strings.Index(s[i:], ":]"); {
		case s[i] == ']' && i > first:
			return class + "]", i + 1
		case strings.HasPrefix(s[i:], "[:") && end > 1:
			class += s[i : i+end+2]
			i += end + 1
		case strings.HasPrefix(s[i:], `\-`):
			class += `\-`
			i++
		case s[i] == '\\' && i+1 < len(s):
			i++
			fallthrough
		default:
			class += regexp.QuoteMeta(s[i : i+1])
		}
	}
	return "", 0
}
