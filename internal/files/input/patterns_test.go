package input

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/testutil/oracle"
)

func patternsOf(text string, opts PatternOptions) ([]string, []Warning, error) {
	return NewReader(strings.NewReader(text), "list", opts.Options).Patterns(opts.Trim)
}

func naivePatterns(text string, trim bool) (patterns []string) {
	for _, p := range strings.Split(strings.ReplaceAll(text, "\r", "\n"), "\n") {
		if p = strings.TrimPrefix(p, utf8Mark); trim {
			p = trimSpace(p)
		}
		if p != "" {
			patterns = append(patterns, p)
		}
	}
	return patterns
}

func checkPatterns(t *testing.T, data string) {
	t.Helper()
	text, readErr := read([]byte(data), Options{})
	for _, trim := range []bool{false, true} {
		got, _, err := patternsOf(data, PatternOptions{Trim: trim})
		if want := naivePatterns(text, trim); (err == nil) != (readErr == nil) || err == nil && !slices.Equal(got, want) {
			t.Fatalf("%q, trim %v: got %q, %v; want %q, %v", data, trim, got, err, want, readErr)
		}
	}
	got, warnings, err := patternsOf(data, PatternOptions{Options: Options{Raw: true}})
	if err != nil || len(warnings) > 0 || strings.Join(got, "\n") != strings.TrimSuffix(data, "\n") {
		t.Fatalf("%q, raw: got %q, %v, %v", data, got, warnings, err)
	}
}

func TestAllShortPatternFiles(t *testing.T) {
	for _, text := range oracle.Strings([]string{"a", " ", "\r", "\n", utf8Mark}, 4) {
		checkPatterns(t, text)
	}
}

// checkWarnings demands that the warnings hold the texts in want, one each.
func checkWarnings(t *testing.T, text string, got []Warning, want []string) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(w Warning, want string) bool { return strings.Contains(w.String(), want) }) {
		t.Errorf("%q: got warnings %q, want %q", text, got, want)
	}
}

func TestPatternWarnings(t *testing.T) {
	for text, want := range map[string][]string{
		"a b\r\n\r\nёж\n한국\nक़\n":    nil,
		"a\r\rb \n\tc\nd\u00a0\n":    {"list: line 3 (and 2 more lines): spaces around the pattern are part of it; use --trim"},
		"a\r\ncaf\xe9\r\n":           {"line 2: the pattern has bytes that are not UTF-8; name the encoding with --pattern-encoding"},
		"cafe\u0301\n a\n":           {"line 1: the pattern has decomposed accents", "line 2: spaces"},
		"a\x00 \x00\r\x00\n\x00":     {"use --pattern-encoding utf-16le"},
		"\x04\x16\x04\x43\x00\n":     {"use --pattern-encoding utf-16be"},
		"\x00\x00\x00\x01\n\x02\x00": nil,
	} {
		_, got, err := patternsOf(text, PatternOptions{})
		if err != nil {
			t.Fatal(err)
		}
		checkWarnings(t, text, got, want)
	}
}

func TestPatternLimits(t *testing.T) {
	for _, c := range []struct {
		index, length int
		total         int64
		ok            bool
	}{
		{strand.MaxPatterns - 1, strand.MaxPatternLen, strand.MaxTotalLen, true},
		{strand.MaxPatterns, 1, 1, false},
		{0, 1, strand.MaxTotalLen + 1, false},
	} {
		if err := checkLimits(1, c.index, c.length, c.total); (err == nil) != c.ok {
			t.Errorf("%+v: %v", c, err)
		}
	}
	if !testing.Short() {
		long := append([]byte("a\n"), bytes.Repeat([]byte("b"), strand.MaxPatternLen+1)...)
		if _, _, err := NewReader(bytes.NewReader(long), "list", Options{}).Patterns(false); err == nil || !strings.Contains(err.Error(), "list: line 2") {
			t.Errorf("a pattern past the limit: %v", err)
		}
	}
}

func FuzzPatterns(f *testing.F) {
	for _, seed := range []string{"a\r\nb\rc\n\n d", "\xff\xfea\x00\n\x00", "e\u0301\n\xff", utf8Mark + "a\n" + utf8Mark, "\x1f\x8b\x08"} {
		f.Add(seed)
	}
	f.Fuzz(checkPatterns)
}
