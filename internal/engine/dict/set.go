// Package dict holds what all search engines share: the patterns in one flat
// buffer, the form of a match, and a guess at how common each byte is.
package dict

import (
	"errors"

	"github.com/strand/strand/internal/sys/hugepage"
)

// Pad is the number of spare bytes after the last pattern, which lets engines
// load 16 bytes at any position of any pattern.
const Pad = 16

// Match is strand.Match.
type Match struct{ Pattern, Start, End int }

// Window is a part of a text, and the matches that belong to it: those whose
// last byte lies in [Lo, Hi), or with ByStart, those whose first byte does.
// Windows that tile a text therefore see each match once.
type Window struct {
	Lo, Hi  int
	ByStart bool
}

// Span returns the part of a text of n bytes that the window's matches can
// cover, if none is longer than maxLen.
func (w Window) Span(n, maxLen int) (from, to int) {
	if w.ByStart {
		return w.Lo, w.Hi + min(n-w.Hi, maxLen-1)
	}
	return max(0, w.Lo-(maxLen-1)), w.Hi
}

// Set is a list of patterns, none of them empty.
type Set struct {
	Data    []byte   // the patterns end to end, then Pad zeros
	Offsets []uint32 // pattern i is Data[Offsets[i]:Offsets[i+1]]
	MaxLen  int
}

// New copies patterns, which hold total bytes, into a set.
func New[T ~string | ~[]byte](patterns []T, total int) *Set {
	s := &Set{Data: hugepage.Make[byte](total + Pad), Offsets: hugepage.Make[uint32](len(patterns) + 1)}
	end := 0
	for i, p := range patterns {
		end += copy(s.Data[end:], p)
		s.Offsets[i+1] = uint32(end)
		s.MaxLen = max(s.MaxLen, len(p))
	}
	return s
}

// FromParts makes a set of fields that come from a file, after checking them.
func FromParts(data []byte, offsets []uint32) (*Set, error) {
	if len(offsets) == 0 || offsets[0] != 0 || int64(offsets[len(offsets)-1])+Pad != int64(len(data)) {
		return nil, errors.New("the patterns do not fill their section")
	}
	var last, longest uint32
	for _, end := range offsets[1:] {
		if end <= last {
			return nil, errors.New("the patterns' offsets do not ascend")
		}
		last, longest = end, max(longest, end-last)
	}
	return &Set{Data: data, Offsets: offsets, MaxLen: int(longest)}, nil
}

// Len returns the number of patterns.
func (s *Set) Len() int { return len(s.Offsets) - 1 }

// At returns pattern id.
func (s *Set) At(id int) []byte { return s.Data[s.Offsets[id]:s.Offsets[id+1]] }

// PatternLen returns the length of pattern id.
func (s *Set) PatternLen(id int) int { return int(s.Offsets[id+1] - s.Offsets[id]) }

// Bytes returns all patterns end to end.
func (s *Set) Bytes() []byte { return s.Data[:len(s.Data)-Pad] }

// Size returns the bytes of memory held.
func (s *Set) Size() int { return len(s.Data) + 4*len(s.Offsets) }
