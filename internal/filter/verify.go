package filter

import (
	"encoding/binary"

	"github.com/strand/strand/internal/dict"
)

// A proposal says that a pattern may start at a position of Scanner.text.
type proposal struct {
	id       uint32
	start    int32
	from, to uint32 // the pattern's place in the set, filled in by verify
}

// maxProposals is the size of a batch: far more cache misses than a CPU can
// overlap, in 4 KB.
const maxProposals = 256

// The price of each kind of work, in rough CPU cycles.
const (
	siftCost     = 2  // testing one more q-gram
	pairCost     = 20 // testing the key of a position that shift-or passes
	bucketCost   = 12 // opening a bucket, with a branch that is often mispredicted
	entryCost    = 2  // passing over an entry of a bucket
	proposalCost = 8  // comparing the last eight bytes
	matchCost    = 16 // recording and ordering a match
	compareBytes = 4  // bytes compared per cycle before the last eight
)

func (s *Scanner) propose(id uint32, start int) {
	if s.proposed >= maxProposals {
		s.verify()
	}
	s.proposals[s.proposed] = proposal{id: id, start: int32(start)}
	s.proposed++
}

// verify turns the true proposals into matches. It takes the whole batch
// through one stage after the other, and only the last has branches that depend
// on memory, so the cache misses of different proposals overlap.
func (s *Scanner) verify() {
	batch, set, text := s.proposals[:s.proposed], s.filter.set, s.text
	s.proposed = 0
	if s.Budget -= int64(len(batch)) * proposalCost; s.Budget < 0 {
		return
	}
	offsets, data := set.Offsets, set.Data
	if length := uint32(set.MaxLen); int64(length)*int64(set.Len()) == int64(len(set.Bytes())) {
		for i := range batch { // digests and k-mers are all of one length, which saves a cache miss
			p := &batch[i]
			p.from, p.to = p.id*length, (p.id+1)*length
		}
	} else {
		for i := range batch {
			p := &batch[i]
			p.to, p.from = offsets[int(p.id)+1], offsets[p.id]
		}
	}
	if set.Len() > nearPatterns {
		var sum byte
		for i := range batch {
			sum += data[batch[i].from] + data[batch[i].to]
		}
		s.touched = uint32(sum)
	}

	capitals := s.filter.capitals()
	// The end comes first: words with one stem, and URLs of one site, differ there.
	kept, last := 0, uint(len(text)-8)
	for i := range batch {
		p := batch[i]
		n := int(p.to - p.from)
		skip := max(n, 8) - 8
		tail := load(text, int(min(uint(int(p.start)+skip), last)))
		if capitals != 0 {
			tail = lower(tail, capitals)
		}
		batch[kept] = p
		if (tail^load(data, int(p.from)+skip))<<((skip-n)*8&63) == 0 {
			kept++
		}
	}

	for _, p := range batch[:kept] {
		start, n := int(p.start), int(p.to-p.from)
		owner := start + n - 1
		if s.window.ByStart {
			owner = start
		}
		if start < 0 || n > s.limit-start || owner < s.window.Lo || owner >= s.window.Hi {
			continue
		}
		i, head := 0, n-8
		for i < head && load(data, int(p.from)+i) == lower(load(text, start+i), capitals) {
			i += 8
		}
		if s.Budget -= int64(uint(i) / compareBytes); i >= head {
			s.Budget -= matchCost
			s.Matches = append(s.Matches, dict.Match{Pattern: int(p.id), Start: s.base + start, End: s.base + start + n})
		}
		if s.Budget < 0 {
			return
		}
	}
	if len(s.Matches)-s.limit > maxMatches && s.Budget < Unlimited/2 {
		s.Budget = -1
	}
}

// capitals returns the bits that turn capitals into small letters, if they match.
func (f *Filter) capitals() uint64 {
	if f.fold {
		return 0x2020202020202020
	}
	return 0
}

func load(b []byte, i int) uint64 { return binary.LittleEndian.Uint64(b[i : i+8]) }

// lower sets the bits of capitals in those bytes of x that are from 'A' to 'Z'.
// Adding to the low seven bits of a byte carries into the eighth exactly when
// they reach a bound.
func lower(x, capitals uint64) uint64 {
	const ones = 0x0101010101010101
	low := x & (0x7f * ones)
	inRange := (low + (0x80-'A')*ones) &^ (low + (0x7f-'Z')*ones) &^ x
	return x | inRange>>2&capitals
}
