package strandbeam

import (
	"bytes"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
)

// A lineCounter reads a text, and keeps of it what it has not yet counted.
type lineCounter struct {
	buffer   []byte
	pending  []byte // the end of buffer, from offset pos of the text on
	pos      int64
	lineEnds int64 // before pos
}

func (c *lineCounter) reset() { *c = lineCounter{buffer: c.buffer} }

// read returns the next chunk of the text, which is valid until the next call.
func (c *lineCounter) read(text io.Reader) ([]byte, error) {
	const chunkSize = 256 << 10 // stays in the second-level cache
	kept := len(c.pending)
	room := max(chunkSize, kept) // so that moving what is kept takes linear time
	c.buffer = slices.Grow(append(c.buffer[:0], c.pending...), room)
	n, err := text.Read(c.buffer[kept : kept+room])
	c.pending = c.buffer[:kept+n]
	return c.pending[kept:], err
}

// before counts up to offset, unless it is past it, and returns the line ends so far.
func (c *lineCounter) before(offset int64) int64 {
	if n := offset - c.pos; n > 0 {
		c.lineEnds += countLineEnds(c.pending[:n])
		c.pending, c.pos = c.pending[n:], offset
	}
	return c.lineEnds
}

func countLineEnds(text []byte) int64 { return int64(bytes.Count(text, []byte{'\n'})) }

// A tally is the number of line ends in the part with the given Start.
type tally struct{ Start, LineEnds int64 }

// partKey names a part of a file.
func partKey(file string, start int64) string {
	return strconv.Quote(file) + strconv.FormatInt(start, 10)
}

// renumber adds the lines of a file's earlier parts to each match, so that no
// file is read twice. batches are keyed by part and tallies by file.
func renumber(s beam.Scope, batches, tallies beam.PCollection) beam.PCollection {
	s = s.Scope("renumber")
	earlier := beam.ParDo(s, sumEarlierLines, beam.GroupByKey(s, tallies))
	return beam.ParDo(s, addEarlierLines, beam.CoGroupByKey(s, earlier, batches))
}

func init() {
	register.Function3x0(sumEarlierLines)
	register.Function4x0(addEarlierLines)
	register.Iter1[tally]()
	register.Iter1[int64]()
	register.Iter1[batch]()
	register.Emitter2[string, int64]()
}

func sumEarlierLines(file string, tallies func(*tally) bool, emit func(string, int64)) {
	lineEnds := make(map[int64]int64) // a file that two globs name has each tally twice
	for t := (tally{}); tallies(&t); {
		lineEnds[t.Start] = t.LineEnds
	}
	var sum int64
	for _, start := range slices.Sorted(maps.Keys(lineEnds)) {
		emit(partKey(file, start), sum)
		sum += lineEnds[start]
	}
}

func addEarlierLines(_ string, earlier func(*int64) bool, batches func(*batch) bool, emit func(Match)) {
	var lines int64
	earlier(&lines) // there is none if the file is not split
	for b := (batch{}); batches(&b); {
		for _, m := range b.Matches {
			m.Line += lines
			emit(m)
		}
	}
}
