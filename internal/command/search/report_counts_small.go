package search

import "sync"

// smallTexts joins the texts of small files. A count by pattern may take a step for
// each pattern, as when thousands of duplicates match, and a small file must not pay that.
type smallTexts struct {
	mu     sync.Mutex
	seen   int
	joined []byte // each text, and a line end
}

const (
	stepsPerByte = 16 // that a text may pay
	fewSmall     = 64 // texts are counted as they come
)

// gather returns the chunk to count in place of c, or nil if c is kept for later.
func (t *Tally) gather(c *chunk) *chunk {
	s, small, enough := t.search, &t.small, t.targets/stepsPerByte
	if len(c.text) >= enough || c.long != nil || c.shared < len(c.text) || s.query.FASTA {
		return c
	}
	small.mu.Lock()
	defer small.mu.Unlock()
	if small.seen++; small.seen <= fewSmall || s.exact != nil && s.crossesLines() {
		return c
	}
	if small.joined = append(append(small.joined, c.text...), '\n'); len(small.joined) < enough {
		return nil
	}
	return small.drain()
}

func (s *smallTexts) drain() *chunk {
	c := &chunk{text: s.joined, to: len(s.joined), shared: len(s.joined)}
	s.joined = nil
	return c
}
