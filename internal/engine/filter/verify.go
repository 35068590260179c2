package filter

import (
	"slices"

	"github.com/strand/strand/internal/engine/kernel"
)

// maxProposals is the size of a batch: far more cache misses than a CPU can
// overlap, in 4 KB.
const maxProposals = 256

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
	s.Matches, v.Budget, v.Distant = slices.Grow(s.Matches, len(batch)), s.Budget, set.Len() > nearPatterns
	v.Data, v.Capitals = set.Data, kernel.Capitals(s.filter.fold)
	found := len(v.Verify(s.Matches[earlier:earlier+len(batch)], batch))
	s.Budget, v.Data = v.Budget, nil
	s.record(found)
}

// record takes in so many matches, which stand just after s.Matches.
func (s *Scanner) record(found int) {
	s.Matches = s.Matches[:len(s.Matches)+found]
	s.Budget -= int64(found) * matchCost
	if len(s.Matches)-s.verifier.Limit > maxMatches && s.Budget < Unlimited/2 {
		s.Budget = -1
	}
}
