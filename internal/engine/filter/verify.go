package filter

import (
	"slices"

	"github.com/strand/strand/internal/engine/kernel"
)

// maxProposals is the size of a batch: far more cache misses than a CPU can
// overlap, in 4 KB.
const maxProposals = 256

// The price of each kind of work, in rough CPU cycles. kernel.Verifier adds that
// of long comparisons.
const (
	siftCost     = 2  // testing one more q-gram
	pairCost     = 20 // testing the key of a position that shift-or passes
	bucketCost   = 12 // opening a bucket
	entryCost    = 2  // passing over an entry of a bucket
	proposalCost = 8  // comparing the ends of a pattern
	matchCost    = 16 // recording and ordering a match
)

func (s *Scanner) propose(id uint32, start int) {
	if s.proposed >= maxProposals {
		s.verify()
	}
	s.proposals[s.proposed] = kernel.Proposal{ID: id, Start: int32(start)}
	s.proposed++
}

// verify turns the true proposals into matches.
func (s *Scanner) verify() {
	batch, set, v := s.proposals[:s.proposed], s.filter.set, &s.verifier
	s.proposed = 0
	if s.Budget -= int64(len(batch)) * proposalCost; s.Budget < 0 {
		return
	}
	if length := uint32(set.MaxLen); int64(length)*int64(set.Len()) == int64(len(set.Bytes())) {
		for i := range batch { // digests and k-mers are all of one length, which saves a cache miss
			p := &batch[i]
			p.From, p.To = p.ID*length, (p.ID+1)*length
		}
	} else {
		offsets := set.Offsets
		for i := range batch {
			p := &batch[i]
			p.To, p.From = offsets[int(p.ID)+1], offsets[p.ID]
		}
	}

	earlier := len(s.Matches)
	s.Matches, v.Budget = slices.Grow(s.Matches, len(batch)), s.Budget
	found := len(v.Verify(s.Matches[earlier:earlier+len(batch)], batch))
	s.Matches, s.Budget = s.Matches[:earlier+found], v.Budget-int64(found)*matchCost
	if len(s.Matches)-v.Limit > maxMatches && s.Budget < Unlimited/2 {
		s.Budget = -1
	}
}
