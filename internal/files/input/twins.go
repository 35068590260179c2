package input

import (
	"bytes"
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
)

// Some codes stand for one character in Microsoft's tables, which x/text follows,
// and for its twin in the national standards, which iconv, Java and Apple follow.
// People type both. Each list has pairs of the usual character and its twin.
const (
	jisTwins         = "\uff5e\u301c \u2225\u2016 \uff0d\u2212 \uffe0\u00a2 \uffe1\u00a3 \uffe2\u00ac \u2015\u2014 \\\u00a5 ~\u203e"
	gbTwins          = "\u00b7\u30fb \u2014\u2015"
	big5Twins        = "\u2027\u2022 \ufe51\uff64 \u00af\u203e \uff5e\u223c \u2295\u2641 \u2299\u2609 \uffe5\u00a5 \uffe0\u00a2 \uffe1\u00a3 \uffed\u2593"
	koreanTwins      = "\\\u20a9 \u2015\u2014 \u223c\u301c"
	koi8uTwins       = "\u045e\u255d \u040e\u256c"
	macTwins         = "\u2206\u0394 \u03a9\u2126 \u20ac\u00a4"
	macCyrillicTwins = "\u20ac\u00a4"
)

// A choosy codec has more than one way to spell some text in Unicode.
type choosy interface {
	// choose returns the codec that spells as the patterns do, whose characters
	// uses knows, and a description of any two that it cannot both give.
	choose(uses func(rune) bool) (chosen encoding.Encoding, conflict string)
}

// For returns the encoding that decodes to the characters that n patterns use,
// where a code stands for either of two. If they use both, only one can match,
// and the warning says so.
func (e Encoding) For(n int, pattern func(i int) string) (_ Encoding, warning string) {
	c, ok := e.codec.(choosy)
	if !ok {
		return e, ""
	}
	var used [1 << 16]bool
	for i := range n {
		for _, r := range pattern(i) {
			used[min(r, rune(len(used)-1))] = true
		}
	}
	chosen, conflict := c.choose(func(r rune) bool { return used[r] })
	if conflict != "" {
		warning = fmt.Sprintf("the patterns have both %s, which %s does not tell apart; it is read as the first, so write that in all of them", conflict, e.name)
	}
	return Encoding{e.name, chosen}, warning
}

// A twinned codec encodes both of two twins, and decodes to one.
type twinned struct {
	usual  encoding.Encoding
	twins  string
	chosen string // the pairs that are decoded to the twin
}

func withTwins(e encoding.Encoding, twins string) twinned { return twinned{usual: e, twins: twins} }

func pairs(list string) iter.Seq2[rune, rune] {
	return func(yield func(usual, twin rune) bool) {
		for pair := range strings.FieldsSeq(list) {
			if both := []rune(pair); !yield(both[0], both[1]) {
				return
			}
		}
	}
}

func (t twinned) choose(uses func(rune) bool) (_ encoding.Encoding, conflict string) {
	t.chosen = ""
	for usual, twin := range pairs(t.twins) {
		if uses(twin) && uses(usual) {
			conflict = fmt.Sprintf("%#U and %#U", usual, twin)
		} else if uses(twin) {
			t.chosen += string([]rune{usual, twin, ' '})
		}
	}
	return t, conflict
}

func (t twinned) NewEncoder() *encoding.Encoder {
	toUsual := runes.Map(func(r rune) rune {
		if r < utf8.RuneSelf || !strings.ContainsRune(t.twins, r) {
			return r
		}
		for usual, twin := range pairs(t.twins) {
			if r == twin && !encodes(t.usual, twin) {
				return usual
			}
		}
		return r
	})
	return &encoding.Encoder{Transformer: transform.Chain(encoding.UTF8Validator, toUsual, t.usual.NewEncoder())}
}

func encodes(e encoding.Encoding, r rune) bool {
	_, err := e.NewEncoder().String(string(r))
	return err == nil
}

func (t twinned) NewDecoder() *encoding.Decoder {
	if t.chosen == "" {
		return t.usual.NewDecoder()
	}
	d := &twinDecoder{Transformer: t.usual.NewDecoder()}
	for usual, twin := range pairs(t.chosen) {
		d.swaps = append(d.swaps, [2][]byte{[]byte(string(usual)), []byte(string(twin))})
	}
	return &encoding.Decoder{Transformer: d}
}

// A twinDecoder holds nothing back: it takes just the codes of the text that it
// gives, which rewriting in place depends on.
type twinDecoder struct {
	transform.Transformer
	swaps   [][2][]byte
	scratch [4096]byte
}

func (d *twinDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	const mostGrowth, longestText = 3, 2 * utf8.UTFMax // of one code
	for take := 1; nSrc < len(src); take++ {
		room, end := min((len(dst)-nDst)/mostGrowth, len(d.scratch)), len(src)
		if room < longestText {
			// Feel for one code at a time. If its text does not fit, it can be decoded again.
			room, end = len(d.scratch), min(end, nSrc+take)
		}
		n, used, err := d.Transformer.Transform(d.scratch[:room], src[nSrc:end], atEOF && end == len(src))
		text := d.scratch[:n]
		for _, swap := range d.swaps {
			if bytes.Contains(text, swap[0]) {
				text = bytes.ReplaceAll(text, swap[0], swap[1])
			}
		}
		if len(text) > len(dst)-nDst {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst, nSrc = nDst+copy(dst[nDst:], text), nSrc+used
		if used > 0 {
			take = 0
		} else if end == len(src) {
			return nDst, nSrc, err
		}
	}
	return nDst, nSrc, nil
}
