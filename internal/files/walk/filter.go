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
	isPath  bool // the glob has a slash
}

// A Verdict is what a filter says of a name.
type Verdict uint8

const (
	Kept        Verdict = iota
	NotIncluded         // no rule matches, and the first includes
	Excluded
)

// Include adds a rule that keeps the names that match glob.
func (f *Filter) Include(glob string) { f.add(glob, true) }

// Exclude adds a rule that drops the names that match glob.
func (f *Filter) Exclude(glob string) { f.add(glob, false) }

func (f *Filter) add(glob string, include bool) {
	f.rules = append(f.rules, rule{compileGlob(glob), include, strings.Contains(glob, "/")})
}

// decide returns the verdict of the last rule that applies.
func (f *Filter) decide(applies func(rule) bool) Verdict {
	for _, r := range slices.Backward(f.rules) {
		switch {
		case !applies(r):
		case r.include:
			return Kept
		default:
			return Excluded
		}
	}
	if len(f.rules) > 0 && f.rules[0].include {
		return NotIncluded
	}
	return Kept
}

// judge is for the name of an entry in a folder.
func (f *Filter) judge(name string) Verdict {
	return f.decide(func(r rule) bool { return r.matches(name) })
}

// judgeOperand is for a path, which also goes by whatever follows a separator in it.
func (f *Filter) judgeOperand(path string) Verdict {
	return f.decide(func(r rule) bool { return r.matchesEnd(path) })
}

// judgeMember is for a path in an archive. It goes by its last name, as an entry
// does, unless the glob has a slash.
func (f *Filter) judgeMember(path string) Verdict {
	name := path[strings.LastIndexByte(path, '/')+1:]
	return f.decide(func(r rule) bool { return r.matches(name) || r.isPath && r.matchesEnd(path) })
}

func (r rule) matchesEnd(path string) bool {
	for i := range len(path) {
		if (i == 0 || os.IsPathSeparator(path[i-1]) && !os.IsPathSeparator(path[i])) && r.matches(path[i:]) {
			return true
		}
	}
	return false
}

// Member returns what the filters say of a file at path in an archive.
func (o *Options) Member(path string) Verdict {
	for i := range len(path) {
		if path[i] == '/' && path[:i] != "." && o.Dirs.judgeMember(path[:i]) != Kept {
			return Excluded
		}
	}
	return o.Files.judgeMember(path)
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
