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
	bucketCost   = 12 // opening a bucket, with a branch that is often mispredicted
	entryCost    = 2  // passing over an entry of a bucket
	proposalCost = 8  // comparing the first eight bytes
	matchCost    = 16 // recording and ordering a match
	compareBytes = 4  // bytes compared per cycle after the first eight
)

func (s *Scanner) propose(id uint32, start int) {
	s.proposals[s.proposed] = proposal{id: id, start: int32(start)}
	if s.proposed++; s.proposed == maxProposals {
		s.verify()
	}
}

// verify turns the true proposals into matches. It takes the whole batch
// through one stage after the other, and the first two have no branch that
// depends on memory, so the cache misses of different proposals overlap.
func (s *Scanner) verify() {
	batch, set, text := s.proposals[:s.proposed], s.filter.set, s.text
	s.proposed = 0
	if s.Budget -= int64(len(batch)) * proposalCost; s.Budget < 0 {
		return
	}
	var capitals uint64 // the bits that turn capitals into small letters
	if s.filter.fold {
		capitals = 0x2020202020202020
	}

	for i := range batch {
		p := &batch[i]
		p.from, p.to = set.Offsets[p.id], set.Offsets[p.id+1]
	}

	kept := 0
	for _, p := range batch {
		differ := load(set.Data, int(p.from)) ^ lower(load(text, max(0, int(p.start))), capitals)
		batch[kept] = p
		if differ<<((64-8*min(8, p.to-p.from))&63) == 0 {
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
		if n <= 8 || s.equalAfter8(set.Data[p.from:p.to], text[start:start+n], capitals) {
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

// equalAfter8 compares all but the first eight bytes of two strings of the same
// length. The end comes first: patterns that share a long prefix differ there.
func (s *Scanner) equalAfter8(pattern, text []byte, capitals uint64) bool {
	last := len(pattern) - 8
	if load(pattern, last) != lower(load(text, last), capitals) {
		return false
	}
	i := 8
	for i < last && load(pattern, i) == lower(load(text, i), capitals) {
		i += 8
	}
	s.Budget -= int64(i / compareBytes)
	return i >= last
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
