package explain

import (
	"bytes"
	"encoding/json"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/testutil/oracle"
)

// alphabet has characters of each length, two of which end in the same byte.
var alphabet = []string{"a", "é", "ĩ", "日", "😀"}

func run(t *testing.T, opts Options, name string, inputs ...string) string {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, name, inputs, opts); err != nil {
		t.Fatalf("%s %q: %v", name, inputs, err)
	}
	return out.String()
}

func states(t *testing.T, name string, inputs ...string) (a automaton) {
	t.Helper()
	for line := range strings.Lines(run(t, Options{JSON: true}, name, inputs...)) {
		var s state
		if err := json.Unmarshal([]byte(line), &s); err != nil {
			t.Fatalf("%s %q: %v", name, inputs, err)
		}
		a = append(a, s)
	}
	return a
}

// paths returns the state that each string leads to.
func (a automaton) paths() map[string]state {
	found := map[string]state{}
	var walk func(path string, s state)
	walk = func(path string, s state) {
		found[path] = s
		for _, e := range s.Edges {
			walk(path+string(e.Symbol), a[e.To])
		}
	}
	walk("", a[0])
	return found
}

// cuts returns the offsets between the characters of s, both ends included.
func cuts(s string) (offsets []int) {
	for i := range s {
		offsets = append(offsets, i)
	}
	return append(offsets, len(s))
}

// checkLink checks that link leads to the longest proper suffix of s that is wanted.
func checkLink(t *testing.T, paths map[string]state, s string, link *int, wanted func(string) bool) {
	t.Helper()
	got, want := -1, -1
	if link != nil {
		got = *link
	}
	for _, i := range cuts(s)[1:] {
		if wanted(s[i:]) {
			want = paths[s[i:]].State
			break
		}
	}
	if got != want {
		t.Errorf("%q links to %d, want %d", s, got, want)
	}
}

func TestDictionaryAutomata(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		words, prefixes := make([]string, 1+rng.IntN(6)), map[string]bool{}
		symbols := alphabet[rng.IntN(len(alphabet)):]
		for i := range words {
			words[i] = oracle.Random(rng, symbols, 1+rng.IntN(5))
			for _, end := range cuts(words[i]) {
				prefixes[words[i][:end]] = true
			}
		}
		isWord := func(s string) bool { return slices.Contains(words, s) }
		for _, name := range []string{"trie", "aho-corasick"} {
			a, linked := states(t, name, words...), name != "trie"
			paths := a.paths()
			if len(a) != len(prefixes) || len(paths) != len(prefixes) {
				t.Fatalf("%s %q: %d states and %d paths, want %d", name, words, len(a), len(paths), len(prefixes))
			}
			for path, s := range paths {
				if !prefixes[path] || string(s.String) != path || s.Length != utf8.RuneCountInString(path) || s.Terminal != isWord(path) {
					t.Errorf("%s %q: %q leads to %+v", name, words, path, s)
				}
				checkLink(t, paths, path, s.Link, func(s string) bool { return linked && prefixes[s] })
				checkLink(t, paths, path, s.Output, func(s string) bool { return linked && isWord(s) })
			}
		}
	}
}

func TestSuffixAutomaton(t *testing.T) {
	for _, text := range oracle.Strings(alphabet[:3], 5) {
		counts, offsets := map[string]int{}, cuts(text)
		for i, start := range offsets {
			for _, end := range offsets[i:] {
				counts[text[start:end]]++
			}
		}
		paths := states(t, "suffix-automaton", text).paths()
		if !maps.EqualFunc(paths, counts, func(s state, n int) bool { return *s.Occurrences == n }) {
			t.Fatalf("%q: the paths and their counts are not those of the substrings", text)
		}
		for path, s := range paths {
			longest := string(s.String)
			if !strings.HasSuffix(longest, path) || paths[longest].State != s.State ||
				s.Length != utf8.RuneCountInString(longest) || s.Terminal != strings.HasSuffix(text, path) {
				t.Errorf("%q: %q leads to %+v", text, path, s)
			}
			checkLink(t, paths, path, s.Link, func(suffix string) bool { return counts[suffix] > counts[path] })
		}
	}
}

const awkward = "a \t\n\x1b[2J\"\\N&lt;\xff\u0301\u200d\u202e日😀\U0001f3fd"

func TestOutputIsPrintable(t *testing.T) {
	for _, a := range algorithms {
		if !slices.Contains(a.flags, flagBytes) {
			continue // it takes no text
		}
		forms := []Options{{}, {Bytes: true}, {JSON: true}, {JSON: true, Bytes: true}}
		if slices.Contains(a.flags, flagDOT) {
			forms = append(forms, Options{DOT: true}, Options{DOT: true, Bytes: true})
		}
		for _, opts := range forms {
			for line := range strings.SplitSeq(run(t, opts, a.name, awkward), "\n") {
				if !utf8.ValidString(line) || strings.ContainsFunc(line, unicode.IsControl) || strings.ContainsRune(line, '\u202e') ||
					opts.JSON && line != "" && !json.Valid([]byte(line)) {
					t.Errorf("%s %+v: %q", a.name, opts, line)
				}
			}
		}
	}
}

func TestRowsAlignAndWrap(t *testing.T) {
	const width = 30
	var values []string
	for block := range strings.SplitSeq(run(t, Options{Width: width}, "z", awkward+awkward), "\n\n") {
		rows := strings.Split(strings.TrimSuffix(block, "\n"), "\n")
		for _, row := range rows {
			if w := output.Width(row); w > width || w != output.Width(rows[0]) {
				t.Errorf("ragged or too wide:\n%s", block)
			}
		}
		values = append(values, strings.Fields(rows[2])[1:]...)
	}
	want := run(t, Options{JSON: true}, "z", awkward+awkward)
	if got := "[" + strings.Join(values, ",") + "]\n"; got != want {
		t.Errorf("the blocks hold %s, want %s", got, want)
	}
}

func TestLongInputIsRefused(t *testing.T) {
	for _, name := range []string{"trie", "aho-corasick", "suffix-automaton"} {
		var out bytes.Buffer
		err := Write(&out, name, []string{strings.Repeat("é", maxSymbols+1)}, Options{})
		if err == nil || !strings.Contains(err.Error(), "2001 symbols") || out.Len() > 0 {
			t.Errorf("%s: error %v after %d bytes", name, err, out.Len())
		}
	}
}
