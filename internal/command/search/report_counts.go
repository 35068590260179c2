package search

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"sync"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/scan"
)

// countBatch makes the tally's lock rare.
const countBatch = 4 << 10

// A Tally is the report that adds up matches over all files. It is safe for concurrent use.
type Tally struct {
	search  *Search
	targets int                                           // how many have a count of their own: all or none
	count   func(c *chunk, counts []int64) (int64, error) // see counter
	small   smallTexts

	mu     sync.Mutex
	total  int64
	spares [][]int64 // the counts by target are the sum of these
}

// NewTally returns an empty tally. Without byPattern it keeps only the total.
func (s *Search) NewTally(byPattern bool) *Tally {
	t := &Tally{search: s, count: s.counter()}
	if byPattern || s.twins != nil {
		t.targets = s.Len() * s.query.strands()
	}
	return t
}

// Count adds the matches in f.
func (t *Tally) Count(f *scan.File) error {
	if t.count == nil {
		return t.search.run(f, t)
	}
	return t.search.eachChunk(f, false, func(c *chunk) error { return t.add(t.gather(c)) })
}

// counter returns what counts a chunk's matches without listing them, or nil.
func (s *Search) counter() func(c *chunk, counts []int64) (int64, error) {
	if l, ok := s.finder.(list); ok {
		return l.count
	} else if rings, ok := s.finder.(circular); ok && rings.isExact() {
		return rings.count
	} else if s.exact == nil || s.query.FASTA && s.query.Mode != strand.Overlapping {
		return nil
	}
	return s.exact.count
}

func (t *Tally) add(c *chunk) error {
	if c == nil {
		return nil
	}
	counts := t.borrow()
	total, err := t.count(c, counts)
	t.giveBack(counts, total)
	return err
}

func (*Tally) places() bool { return false }

func (t *Tally) take(c *chunk, m Match, _ *farStart) error {
	if c.counted = append(c.counted, m.Pattern); len(c.counted) == countBatch {
		return t.flush(c)
	}
	return nil
}

func (t *Tally) flush(c *chunk) error {
	if len(c.counted) == 0 {
		return nil
	}
	counts := t.borrow()
	if counts != nil {
		for _, target := range c.counted {
			counts[target]++
		}
	}
	t.giveBack(counts, int64(len(c.counted)))
	c.counted = c.counted[:0]
	return nil
}

// borrow returns counts for one thread to add to, or nil if only the total is kept.
func (t *Tally) borrow() []int64 {
	if t.targets == 0 {
		return nil
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	last := len(t.spares) - 1
	if last < 0 {
		return make([]int64, t.targets)
	}
	counts := t.spares[last]
	t.spares = t.spares[:last]
	return counts
}

// giveBack follows borrow. total is used only if counts is nil.
func (t *Tally) giveBack(counts []int64, total int64) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if counts == nil {
		t.total += total
	} else {
		t.spares = append(t.spares, counts)
	}
}

// Sum returns the count of each pattern, if those are kept, and the total. It
// ends the tally.
func (t *Tally) Sum() (counts []int64, total int64) {
	if len(t.small.joined) > 0 {
		_ = t.add(t.small.drain()) // only a stream can fail
	}
	counts = t.borrow()
	for _, spare := range t.spares {
		for target, n := range spare {
			if n != 0 { // leaves most pages of a long list untouched
				counts[target] += n
			}
		}
	}
	if t.search.query.BothStrands {
		for id := range len(counts) / 2 {
			counts[id] = counts[2*id] + counts[2*id+1]
		}
		counts = counts[:len(counts)/2]
	}
	if s := t.search; s.twins != nil {
		byGroup := counts
		counts = make([]int64, s.Len())
		for group := range s.twins {
			for _, id := range s.credited(group) {
				counts[id] = byGroup[group]
			}
		}
	}
	for _, n := range counts {
		t.total += n
	}
	return counts, t.total
}

// WriteCounts writes a record for each of s's patterns that has at least least matches.
func (f *Format) WriteCounts(w io.Writer, s *Search, counts []int64, least int64) error {
	buffered := bufio.NewWriterSize(w, 64<<10)
	for id, n := range counts {
		if n < least {
			continue
		}
		out := buffered.AvailableBuffer()
		if f.JSON {
			out = f.number(out, `{"id":`, "", int64(id))
			out = f.number(field(f, out, `,"pattern":`, "", s.Pattern(id)), `,"count":`, "", n)
		} else {
			out = field(f, strconv.AppendInt(out, n, 10), "", "", s.Pattern(id))
		}
		buffered.Write(f.end(out, s.columns, id))
	}
	return buffered.Flush()
}

// WriteTotal writes the number of all matches.
func (f *Format) WriteTotal(w io.Writer, total int64) error {
	layout := "%d\n"
	if f.JSON {
		layout = `{"total":%d}` + "\n"
	}
	_, err := fmt.Fprintf(w, layout, total)
	return err
}
