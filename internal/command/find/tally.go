package find

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"sync"
)

// A Tally adds up matches over all files. It is safe for concurrent use.
type Tally struct {
	patterns int // how many have a count of their own: all or none

	mu     sync.Mutex
	total  int64
	spares [][]int64 // the counts by pattern are the sum of these
}

// NewTally returns a tally for s. Without byPattern it keeps only the total.
func NewTally(s Searcher, byPattern bool) *Tally {
	if byPattern {
		return &Tally{patterns: s.Len()}
	}
	return new(Tally)
}

// Add calls count, which has counts to itself meanwhile. If counts is not nil,
// count adds the matches of each pattern to it, and what it returns is ignored.
// Otherwise it returns their total.
func (t *Tally) Add(count func(counts []int64) (total int64)) {
	counts := t.take()
	total := count(counts)
	t.mu.Lock()
	defer t.mu.Unlock()
	if counts == nil {
		t.total += total
	} else {
		t.spares = append(t.spares, counts)
	}
}

func (t *Tally) take() []int64 {
	if t.patterns == 0 {
		return nil
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	last := len(t.spares) - 1
	if last < 0 {
		return make([]int64, t.patterns)
	}
	counts := t.spares[last]
	t.spares = t.spares[:last]
	return counts
}

// Sum returns the count of each pattern, if those are kept, and the total. It
// ends the tally.
func (t *Tally) Sum() (counts []int64, total int64) {
	counts = t.take()
	for _, spare := range t.spares {
		for id, n := range spare {
			if n != 0 { // leaves most pages of a long list untouched
				counts[id] += n
			}
		}
	}
	for _, n := range counts {
		t.total += n
	}
	return counts, t.total
}

// WriteCounts writes a record for each of s's patterns that has at least least matches.
// If s has a method Names, the records end with what that returns.
func (f Format) WriteCounts(w io.Writer, s Searcher, counts []int64, least int64) error {
	buffered := bufio.NewWriterSize(w, 64<<10)
	var names []string
	if named, ok := s.(interface{ Names() []string }); ok {
		names = named.Names()
	}
	for id, n := range counts {
		if n < least {
			continue
		}
		out := buffered.AvailableBuffer()
		if f.JSON {
			out = f.Number(out, `{"id":`, int64(id))
			out = f.Number(Text(f, out, `,"pattern":`, s.Pattern(id)), `,"count":`, n)
		} else {
			out = Text(f, strconv.AppendInt(out, n, 10), "", s.Pattern(id))
		}
		if names != nil {
			out = Text(f, out, `,"name":`, names[id])
		}
		buffered.Write(f.End(out))
	}
	return buffered.Flush()
}

// WriteTotal writes the number of all matches.
func (f Format) WriteTotal(w io.Writer, total int64) error {
	layout := "%d\n"
	if f.JSON {
		layout = `{"total":%d}` + "\n"
	}
	_, err := fmt.Fprintf(w, layout, total)
	return err
}
