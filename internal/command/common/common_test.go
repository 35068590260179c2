package common

import (
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode"
	"unicode/utf8"

	"github.com/strand/strand/internal/command/textindex"
	"github.com/strand/strand/internal/testutil/oracle"
)

// pieces has characters of each size and case, white space, and bytes that make a character only by chance.
var pieces = []string{
	"a", "\n", "я", "b", "\xd1", "\x8f", "A", " ", "Я", "€", "\xe2\x82", "\r\n", "🙂", "\ufffd", "\x80", "k", "\u212a", "\u00a0", "\x00",
}

// naive is a text as a list of symbols.
type naive struct {
	symbols []string // in normal form
	starts  []int    // of each in text, and then its length
	text    string
}

func cut(text string, opts Options) naive {
	n := naive{text: text}
	for at := 0; at < len(text); {
		c, size := utf8.DecodeRuneInString(text[at:])
		start := at
		if opts.Bytes && c >= utf8.RuneSelf {
			c, size = utf8.RuneError, 1
		}
		at += size
		s := text[start:at]
		if opts.IgnoreCase && c != utf8.RuneError {
			s = strings.ToLower(s)
		}
		if opts.IgnoreSpace && unicode.IsSpace(c) {
			if s = " "; len(n.symbols) > 0 && n.symbols[len(n.symbols)-1] == s {
				continue
			}
		}
		n.symbols, n.starts = append(n.symbols, s), append(n.starts, start)
	}
	n.starts = append(n.starts, len(text))
	return n
}

func (n naive) place(start, length int) textindex.Place {
	from, to := n.starts[start], n.starts[start+length]
	return textindex.Place{Line: int64(1 + strings.Count(n.text[:from], "\n")), Start: int64(from), End: int64(to)}
}

// naiveCommon finds, with a table of all pairs, the longest match that starts at each symbol of b.
func naiveCommon(a, b naive, minLen int) (all []passage, c coverage) {
	longest, first := make([]int, len(b.symbols)), make([]int, len(b.symbols))
	row := make([]int, len(a.symbols)+1)
	for i := len(b.symbols) - 1; i >= 0; i-- {
		for j, s := range a.symbols {
			if row[j] = 0; s == b.symbols[i] {
				row[j] = row[j+1] + 1
			}
			if row[j] > longest[i] {
				longest[i], first[i] = row[j], j
			}
		}
	}
	covered := map[int]bool{}
	for i, n := range longest {
		if n >= minLen && (i == 0 || longest[i-1] <= n) {
			all = append(all, passage{a: a.place(first[i], n), b: b.place(i, n), length: n})
			for k := range n {
				covered[i+k] = true
			}
		}
	}
	return all, coverage{int64(len(all)), int64(len(covered)), int64(len(b.symbols))}
}

// passages searches b in windows of a size.
func passages(x *Index, b io.Reader, size int) (all []passage, j *joiner, err error) {
	j = &joiner{index: x, minLen: x.opts.MinLen, found: func(p passage) error {
		p.normal = 0
		all = append(all, p)
		return nil
	}}
	c := x.newCutter(b, true)
	for c.size = size; err == nil; {
		var w *window
		if w, err = c.next(func(n int) []byte { return make([]byte, n) }); err == nil {
			if err = x.search(w); err == nil {
				err = j.take(w)
			}
		}
	}
	if errors.Is(err, io.EOF) {
		err = j.finish()
	}
	return all, j, err
}

func index(t *testing.T, a string, opts Options) *Index {
	t.Helper()
	x, err := New([]byte(a), opts)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

// check compares by each method: directly, by the automaton where that is cheaper, and with a change midway.
func check(t *testing.T, a, b string, opts Options, size int) {
	t.Helper()
	want, wantCoverage := naiveCommon(cut(a, opts), cut(b, opts), opts.MinLen)
	x := index(t, a, opts)
	for _, credit := range []int64{math.MaxInt64, 0, 2000} {
		x.credit.Store(credit)
		got, j, err := passages(x, iotest.DataErrReader(strings.NewReader(b)), size)
		if err != nil || !slices.Equal(got, want) || j.coverage != wantCoverage || j.form.stray != (!opts.Bytes && !utf8.ValidString(b)) {
			t.Fatalf("%q and %q, %+v, windows of %d, credit %d: %v\n got %v %v\nwant %v %v", a, b, opts, size, credit, err, got, j.coverage, want, wantCoverage)
		}
	}
}

func TestShortTexts(t *testing.T) {
	texts := oracle.Strings([]string{"я", "\n"}, 4)
	for _, a := range texts {
		for _, b := range texts {
			check(t, a, b, Options{MinLen: 1}, 1)
			check(t, a, b, Options{MinLen: 2, IgnoreSpace: true}, 3)
		}
	}
}

func TestRandomTexts(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	rounds := 800
	if testing.Short() {
		rounds = 200
	}
	for range rounds {
		alphabet, a := pieces[:1+rng.IntN(len(pieces))], ""
		for range 1 + rng.IntN(3) {
			a += oracle.Repetitive(rng, alphabet, rng.IntN(200)) + oracle.Random(rng, alphabet, rng.IntN(60)) + a[rng.IntN(len(a)+1):]
		}
		var b string
		for range 5 {
			start := rng.IntN(len(a) + 1)
			b += a[start:min(len(a), start+rng.IntN(400))] + oracle.Random(rng, pieces, rng.IntN(3))
		}
		opts := Options{MinLen: 1 + rng.IntN([]int{12, 20, 100}[rng.IntN(3)]), IgnoreCase: rng.IntN(3) == 0, IgnoreSpace: rng.IntN(3) == 0}
		opts.Bytes = rng.IntN(4) == 0
		check(t, a, b, opts, 1+rng.IntN([]int{8, 100, 2000}[rng.IntN(3)]))
	}
}

// TestEveryAlignment finds passages of exactly the least length, wherever the strides fall.
func TestEveryAlignment(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	a := oracle.Random(rng, strings.Split("abcdefghijklmnop", ""), 3000)
	for _, n := range []int{minSeeded, 11, 16, 31, 32, 43, 64, 65, 200, maxLeast, maxLeast + 100} {
		x := index(t, a, Options{MinLen: n})
		var b strings.Builder
		const copies = 2000
		for range copies {
			b.WriteString(a[rng.IntN(len(a)-n):][:n] + "." + a[rng.IntN(len(a)-n):][:n-1] + strings.Repeat(".", 1+rng.IntN(200)))
		}
		if got, _, err := passages(x, strings.NewReader(b.String()), 5000); err != nil || len(got) != copies {
			t.Errorf("%d passages of %d symbols, want %d: %v", len(got), n, copies, err)
		}
	}
}

// TestRepetitiveTexts would not end if the search were quadratic.
func TestRepetitiveTexts(t *testing.T) {
	const n = 1 << 19
	random := oracle.Random(rand.New(rand.NewPCG(5, 6)), []string{"a", "\n", "я"}, n)
	for _, c := range []struct {
		a, b string
		want coverage
	}{
		{random, random, coverage{1, n, n}},
		{random + random, random, coverage{1, n, n}},
		{strings.Repeat("a", n), strings.Repeat("a", n), coverage{1, n, n}},
		{strings.Repeat("ab", n/4), strings.Repeat("ab", n/2), coverage{n/4 + 1, n, n}},
		{strings.Repeat("a", n), strings.Repeat(strings.Repeat("a", 63)+"b", n/64), coverage{n / 64, n - n/64, n}},
	} {
		if _, j, err := passages(index(t, c.a, Options{MinLen: 32}), strings.NewReader(c.b), 1000); err != nil || j.coverage != c.want {
			t.Errorf("%.20q and %.20q: %+v, want %+v: %v", c.a, c.b, j.coverage, c.want, err)
		}
	}
}

func TestUsualTextsNeedNoAutomaton(t *testing.T) {
	a := oracle.Random(rand.New(rand.NewPCG(7, 8)), []string{"A", "C", "G", "T"}, 100_000)
	x := index(t, a, Options{MinLen: 64})
	x.automaton = func() (automaton, error) { return nil, errors.New("the automaton was asked for") }
	if got, _, err := passages(x, strings.NewReader(a+"N"+a[:500]+"N"+a), 10_000); err != nil || len(got) != 3 {
		t.Errorf("%d passages: %v", len(got), err)
	}
}

func TestPassagesBeforeAnError(t *testing.T) {
	failure := errors.New("failure")
	got, _, err := passages(index(t, "ab", Options{MinLen: 2}), io.MultiReader(strings.NewReader("ab ab"), iotest.ErrReader(failure)), 100)
	if !errors.Is(err, failure) || len(got) != 1 {
		t.Errorf("%v after %d passages", err, len(got))
	}
}
