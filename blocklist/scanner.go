package blocklist

import (
	"slices"
	"sync"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/text/token"
)

// A scanner gives the matches of a text's tokens, one at a time. It cuts the
// text into blocks between tokens, and takes each block through the stages in
// batches: find the tokens, hash them, fetch their slots, compare.
type scanner struct {
	list      *List
	want      want
	text      []byte
	pos, size int // of the next block

	hits    []hit      // of the current block, in the order of the list's mode
	done    int        // how many of them have been used
	span    token.Span // of the last hits used
	entries []uint32   // that cover it, in order
	given   int        // how many of those have been passed

	tokens    token.Text
	names     []token.Name
	addresses []token.Address
	digests   []token.Span
	probes    []probe
	folded    []byte // the names of the probes that are not all ASCII

	tally       map[group]int64 // hits, while they are counted
	fixedCounts []int64         // the same for fixed strings
}

// want says which matches a scan must give.
type want uint8

const (
	everyEntry want = iota
	firstEntry      // of each token
	firstMatch
)

// A hit is a token that a group covers.
type hit struct {
	strand.Match // with the group's lowest entry
	group
}

// Blocks start small, so that a search that stops early has done little in vain,
// and grow while they and their bitmaps fit the first cache.
const (
	eagerBlock  = 512
	steadyBlock = 16 << 10
)

var scanners = sync.Pool{New: func() any { return &scanner{tally: map[group]int64{}} }}

// start begins a scan of text. The caller must release it.
func (l *List) start(text []byte, w want) *scanner {
	s, _ := scanners.Get().(*scanner)
	s.list, s.want, s.text, s.pos, s.size = l, w, text, 0, steadyBlock
	s.hits, s.done, s.entries, s.given = s.hits[:0], 0, s.entries[:0], 0
	if w == firstMatch {
		s.size = eagerBlock
	}
	return s
}

func (s *scanner) release() {
	s.list, s.text = nil, nil
	s.tokens.Forget()
	scanners.Put(s)
}

// peek returns the next match. It may report none if that starts after limit.
func (s *scanner) peek(limit int) (m strand.Match, ok bool) {
	if s.given == len(s.entries) {
		for s.done == len(s.hits) {
			if s.pos > limit || s.pos == len(s.text) {
				return m, false
			}
			s.scanBlock()
		}
		s.expand()
	}
	return strand.Match{Pattern: int(s.entries[s.given]), Start: s.span.Start, End: s.span.End}, true
}

// pass moves on from the match that peek returned.
func (s *scanner) pass() { s.given++ }

// nextHits returns the hits of the next token.
func (s *scanner) nextHits() []hit {
	hits, n := s.hits[s.done:], 1
	for n < len(hits) && hits[n].Start == hits[0].Start && hits[n].End == hits[0].End {
		n++
	}
	return hits[:n]
}

// expand lists the entries of the next token, or where one will do, its lowest.
func (s *scanner) expand() {
	hits := s.nextHits()
	s.done += len(hits)
	s.span, s.entries, s.given = token.Span{Start: hits[0].Start, End: hits[0].End}, s.entries[:0], 0
	if s.want != everyEntry || s.list.opts.Mode != strand.Overlapping {
		s.entries = append(s.entries, uint32(hits[0].Pattern))
		return
	}
	for i := range hits {
		s.entries = s.list.appendEntries(s.entries, hits[i].group)
	}
	if len(s.entries) > 1 {
		slices.Sort(s.entries)
		s.entries = slices.Compact(s.entries) // two spellings of one entry may both cover a name
	}
}

func (s *scanner) scanBlock() {
	l, start := s.list, s.pos
	s.hits, s.done = s.hits[:0], 0
	if len(l.fixedEntries) == l.Len() {
		s.pos = len(s.text)
		return
	}
	end := start + min(s.size, len(s.text)-start)
	for end < len(s.text) && !token.Separates(s.text[end]) {
		end++
	}
	block := s.text[start:end]
	s.pos, s.size = end, min(2*s.size, steadyBlock)

	s.tokens.Reset(block)
	if len(l.names.entries) > 0 {
		s.findNames(block)
	}
	if len(l.digests.entries) > 0 {
		s.findDigests(block)
	}
	if len(l.v4.blocks)+len(l.v6.blocks) > 0 {
		s.findAddresses()
	}
	for i := range s.hits {
		s.hits[i].Start += start
		s.hits[i].End += start
	}
	if len(s.hits) > 1 {
		slices.SortFunc(s.hits, func(a, b hit) int { return compare(l.opts.Mode, a.Match, b.Match) })
	}
}

func (s *scanner) add(at token.Span, first uint32, g group) {
	s.hits = append(s.hits, hit{strand.Match{Pattern: int(first), Start: at.Start, End: at.End}, g})
}

func (s *scanner) findAddresses() {
	s.addresses = s.tokens.Addresses(s.addresses[:0])
	for i := range s.addresses {
		a := &s.addresses[i]
		n, kind := &s.list.v4, v4Hit
		if a.IP.V6 {
			n, kind = &s.list.v6, v6Hit
		}
		if key := n.find(a.IP); key != none {
			s.add(a.Span, n.first(key), group{key, kind})
		}
	}
}
