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
	firstOnly bool // only the first match will be used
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
}

// A hit is a token that one chain of keys, or one nest of blocks, covers.
type hit struct {
	strand.Match // with the lowest of their entries
	key          uint32
	kind         hitKind
}

type hitKind uint8

const (
	nameHit hitKind = iota
	digestHit
	v4Hit
	v6Hit
)

// Blocks start small, so that a search that stops early has done little in vain,
// and grow while they and their bitmaps fit the first cache.
const (
	eagerBlock  = 512
	steadyBlock = 16 << 10
)

var scanners = sync.Pool{New: func() any { return new(scanner) }}

// start begins a scan of text. The caller must release it.
func (l *List) start(text []byte, firstOnly bool) *scanner {
	s, _ := scanners.Get().(*scanner)
	s.list, s.firstOnly, s.text, s.pos, s.size = l, firstOnly, text, 0, steadyBlock
	s.hits, s.done, s.entries, s.given = s.hits[:0], 0, s.entries[:0], 0
	if firstOnly {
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

// expand lists the entries of the next token, or where one will do, its lowest.
func (s *scanner) expand() {
	first, x := &s.hits[s.done], s.list.index
	s.span, s.entries, s.given = token.Span{Start: first.Start, End: first.End}, s.entries[:0], 0
	if s.firstOnly || s.list.opts.Mode != strand.Overlapping {
		s.entries = append(s.entries, uint32(first.Pattern))
		s.done++
		return
	}
	for ; s.done < len(s.hits) && s.hits[s.done].Start == first.Start && s.hits[s.done].End == first.End; s.done++ {
		switch h := &s.hits[s.done]; h.kind {
		case nameHit:
			s.entries = x.names.appendEntries(s.entries, h.key)
		case digestHit:
			s.entries = x.digests.appendEntries(s.entries, h.key)
		case v4Hit:
			s.entries = x.v4.appendEntries(s.entries, h.key)
		case v6Hit:
			s.entries = x.v6.appendEntries(s.entries, h.key)
		}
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

func (s *scanner) add(at token.Span, first, key uint32, kind hitKind) {
	s.hits = append(s.hits, hit{strand.Match{Pattern: int(first), Start: at.Start, End: at.End}, key, kind})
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
			s.add(a.Span, n.first(key), key, kind)
		}
	}
}
