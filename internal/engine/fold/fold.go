// Package fold reduces Unicode case folding to ASCII case folding, which the
// engines do themselves.
//
// Of the characters that fold together, one is canonical. Patterns are rewritten
// to canonical characters. In the text, only the other forms of the patterns'
// characters need rewriting, and these are few: capitals for a Russian word
// list, and only K (kelvin) and ſ for an English one. A vector kernel finds
// them, and text that has none is searched where it is.
//
// UTF-8 has no character inside another, so patterns that are UTF-8 match only
// whole characters. To keep that true of patterns with stray bytes, each stray
// byte becomes a two-byte sequence that UTF-8 never uses, in the text as well.
package fold

import (
	"bytes"
	"maps"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/sys/hugepage"
)

// canonical returns the canonical form of r: the shortest in UTF-8, and of those
// the ordinary small letter, as text is mostly made of these.
func canonical(r rune) rune {
	rank := func(r rune) rune {
		if r != unicode.ToLower(unicode.ToUpper(r)) {
			return rune(utf8.RuneLen(r))<<24 | 1<<23 | r
		}
		return rune(utf8.RuneLen(r))<<24 | r
	}
	best := r
	for f := unicode.SimpleFold(r); f != r; f = unicode.SimpleFold(f) {
		if rank(f) < rank(best) {
			best = f
		}
	}
	return best
}

func appendStray(dst []byte, c byte) []byte { return append(dst, 0xf8|c>>6&1, 0x80|c&0x3f) }

// ASCII returns set with its ASCII capitals made small, or set itself if it has none.
func ASCII(set *dict.Set) *dict.Set {
	if !slices.ContainsFunc(set.Data, func(c byte) bool { return c-'A' < 26 }) {
		return set
	}
	return &dict.Set{Data: AppendLower(hugepage.Make[byte](len(set.Data))[:0], set.Data), Offsets: set.Offsets, MaxLen: set.MaxLen}
}

// AppendLower appends text to dst, with its ASCII capitals made small.
func AppendLower(dst, text []byte) []byte {
	dst = append(dst, text...)
	added := dst[len(dst)-len(text):]
	for i, c := range added {
		if c-'A' < 26 {
			c += 'a' - 'A'
		}
		added[i] = c
	}
	return dst
}

// Alphabet is what rewriting the text needs to know about the patterns.
type Alphabet struct {
	Letters []rune // the canonical characters in them that have other forms
	Stray   bool   // they have bytes that are not UTF-8
}

// Unicode returns set in canonical characters, or set itself if it is already.
// It returns nil if the result would hold more than limit bytes.
func Unicode(set *dict.Set, limit int) (*dict.Set, Alphabet) {
	alphabet := Alphabet{Letters: []rune{'k', 's'}} // the ASCII letters with other forms
	set = ASCII(set)
	alphabet.Letters = slices.DeleteFunc(alphabet.Letters, func(r rune) bool { return !bytes.ContainsRune(set.Data, r) })
	if kernel.IsASCII(set.Data) {
		return set, alphabet
	}

	folded := &dict.Set{Data: make([]byte, 0, len(set.Data)), Offsets: make([]uint32, len(set.Offsets))}
	forms := map[rune]rune{}
	for id := range set.Len() {
		for p := set.At(id); len(p) > 0; {
			r, size := utf8.DecodeRune(p)
			switch {
			case r < utf8.RuneSelf:
				folded.Data = append(folded.Data, p[0])
			case size == 1:
				folded.Data, alphabet.Stray = appendStray(folded.Data, p[0]), true
			default:
				c, ok := forms[r]
				if !ok {
					c = canonical(r)
					forms[r] = c
				}
				folded.Data = utf8.AppendRune(folded.Data, c)
			}
			p = p[size:]
		}
		if len(folded.Data) > limit {
			return nil, Alphabet{}
		}
		folded.Offsets[id+1] = uint32(len(folded.Data))
		folded.MaxLen = max(folded.MaxLen, folded.PatternLen(id))
	}
	folded.Data = append(folded.Data, make([]byte, dict.Pad)...)

	for c := range maps.Values(forms) {
		if unicode.SimpleFold(c) != c {
			alphabet.Letters = append(alphabet.Letters, c)
		}
	}
	slices.Sort(alphabet.Letters)
	alphabet.Letters = slices.Compact(alphabet.Letters)
	if bytes.Equal(folded.Data, set.Data) {
		return set, alphabet
	}
	return folded, alphabet
}
