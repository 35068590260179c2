package common

import (
	"slices"
	"sort"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A shift says how many bytes and LFs the normal form has lost before an offset.
type shift struct{ at, bytes, lines int64 }

// shifts are in order of their offsets. Each holds until the next.
type shifts []shift

// before returns the index of the first shift that does not yet hold at offset.
func (s shifts) before(offset int64) int {
	return sort.Search(len(s), func(i int) bool { return s[i].at > offset })
}

// original returns the offset in the original text, and the LFs lost before it.
func (s shifts) original(offset int64) (_, lines int64) {
	i := s.before(offset)
	if i == 0 {
		return offset, 0
	}
	return offset + s[i-1].bytes, s[i-1].lines
}

// A normalizer writes a text, piece by piece, with one case of each letter or
// one space for each run of white space.
type normalizer struct {
	Options
	ascii   [256]byte // the normal form of each byte that is a symbol
	shifts  shifts    // since they were last taken
	lost    shift     // so far; at counts all that has been written
	inSpace bool      // the last symbol written is a space
}

// newNormalizer returns nil if texts are compared as they are.
func newNormalizer(opts Options) *normalizer {
	if !opts.IgnoreCase && !opts.IgnoreSpace {
		return nil
	}
	n := &normalizer{Options: opts}
	for c := range n.ascii {
		switch n.ascii[c] = byte(c); {
		case opts.IgnoreCase && 'a' <= c && c <= 'z':
			n.ascii[c] -= 'a' - 'A'
		case opts.IgnoreSpace && c < utf8.RuneSelf && unicode.IsSpace(rune(c)):
			n.ascii[c] = ' '
		}
	}
	return n
}

// append appends the normal form of the next piece, which splits no symbol. That
// is never longer than the piece.
func (n *normalizer) append(out, piece []byte) []byte {
	start := len(out)
	out = slices.Grow(out, len(piece))
	for len(piece) > 0 {
		same := n.copyPlain(out[len(out):cap(out)], piece)
		if out, piece = out[:len(out)+same], piece[same:]; len(piece) == 0 {
			break
		}
		c, size, before := rune(n.ascii[piece[0]]), 1, len(out)
		if c >= utf8.RuneSelf && !n.Bytes {
			c, size = utf8.DecodeRune(piece)
		}
		isSpace := n.IgnoreSpace && (c == ' ' || size > 1 && unicode.IsSpace(c))
		switch {
		case isSpace && n.inSpace:
		case isSpace:
			out = append(out, ' ')
		case size == 1:
			out = append(out, n.ascii[piece[0]])
		case n.IgnoreCase:
			out = utf8.AppendRune(out, leastCase(c))
		default:
			out = append(out, piece[:size]...)
		}
		for isSpace && size < len(piece) && n.ascii[piece[size]] == ' ' {
			size++
		}
		lines := 0
		for _, c := range piece[:size] {
			if c == '\n' {
				lines++
			}
		}
		if lost := size - (len(out) - before); lost > 0 || lines > 0 {
			n.lose(n.lost.at+int64(len(out)-start), lost, lines)
		}
		piece, n.inSpace = piece[size:], isSpace
	}
	n.lost.at += int64(len(out) - start)
	return out
}

// copyPlain converts the start of piece, as far as it is bytes that keep their places.
func (n *normalizer) copyPlain(out, piece []byte) int {
	// Single spaces come at random, so they must not cost a branch.
	wide, space, last := byte(utf8.RuneSelf), byte(0), byte(0)
	if n.Bytes {
		wide = 0
	}
	if n.IgnoreSpace {
		space = 1
	}
	if n.inSpace {
		last = 1
	}
	out = out[:len(piece)]
	for i, c := range piece {
		normal, isSpace := n.ascii[c], byte(0)
		if normal == ' ' {
			isSpace = space
		}
		if c&wide|isSpace&last|-isSpace&(c^' ') != 0 {
			n.inSpace = last != 0
			return i
		}
		out[i], last = normal, isSpace
	}
	n.inSpace = last != 0
	return len(piece)
}

func (n *normalizer) lose(at int64, bytes, lines int) {
	n.lost.bytes += int64(bytes)
	n.lost.lines += int64(lines)
	if last := len(n.shifts) - 1; last >= 0 && n.shifts[last].at == at {
		n.shifts = n.shifts[:last]
	}
	n.shifts = append(n.shifts, shift{at, n.lost.bytes, n.lost.lines})
}

// leastCase returns the lowest character that equals c under simple case folding.
func leastCase(c rune) rune {
	if table := leastCases(); int(c) < len(table) {
		return rune(table[c])
	}
	return findLeastCase(c)
}

var leastCases = sync.OnceValue(func() *[1 << 16]uint16 {
	table := new([1 << 16]uint16)
	for c := range table {
		table[c] = uint16(findLeastCase(rune(c)))
	}
	return table
})

func findLeastCase(c rune) rune {
	least := c
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		least = min(least, other)
	}
	return least
}
