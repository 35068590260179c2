package search

import (
	"bytes"
	"cmp"
	"iter"
	"slices"

	"github.com/strand/strand/internal/files/scan"
)

// maxGlobText is the longest match of a glob whose text is reported. A star can
// span a line or a chromosome, which need not fit in memory.
const maxGlobText = 16 << 20

// A globSet holds globs as lists of parts, each distinct part numbered once, so
// that one search finds the parts of all.
type globSet struct {
	parts  [][]int // by glob
	starts [][]int // by part: the globs that start with it
}

// newGlobSet also returns the text of each part.
func newGlobSet(globs [][]string) (set *globSet, words []string) {
	set = &globSet{parts: make([][]int, len(globs))}
	numbers := map[string]int{}
	for g, parts := range globs {
		for _, part := range parts {
			n, ok := numbers[part]
			if !ok {
				n = len(words)
				numbers[part], words, set.starts = n, append(words, part), append(set.starts, nil)
			}
			set.parts[g] = append(set.parts[g], n)
		}
		first := set.parts[g][0]
		set.starts[first] = append(set.starts[first], g)
	}
	return set, words
}

// A globPass finds in each line what approx.Glob.All would, for all globs at
// once and without holding the line: each glob takes the first occurrence of
// its next part that starts after the part before.
type globPass struct {
	*Search
	report report

	progress map[int]*progress // by glob, for those that have begun in this line
	waiting  map[int][]int     // by part: the globs that need it next, but not first
	open     int               // how many globs are waiting
	seen     int64             // the offset up to which line ends have been looked for

	done []ending // the matches that end together, before they are sorted
	far  farStart // of the one being reported

	// The line's text up to the chunk's own, from where an open glob starts or
	// for at least maxGlobText bytes.
	history []byte
}

// progress is how far a glob has come.
type progress struct {
	taken       int   // parts
	next        int64 // the offset at which the next part may start
	start, line int64
}

// An ending is a glob's match.
type ending struct {
	glob        int
	start, line int64
	end         int // in the chunk
}

// A farStart is the start of a match that may lie before the chunk in which it ends.
type farStart struct {
	start int64 // in that chunk, so perhaps negative
	line  int64
	text  []byte // of the whole match
}

func (s *Search) newGlobPass(r report) *globPass {
	return &globPass{Search: s, report: r, progress: map[int]*progress{}, waiting: map[int][]int{}}
}

// allGlobs yields the matches of the globs in a whole text.
func (s *Search) allGlobs(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		p, c := s.newGlobPass(yielder(yield)), &chunk{text: text}
		for m := range s.finder.All(text) {
			if p.feed(c, m) != nil {
				return
			}
		}
		_ = p.reportDone(c) // it fails only when yield has had enough
	}
}

// A yielder is the report that passes on the matches of a single chunk.
type yielder func(Match) bool

func (yielder) places() bool { return false }

func (yielder) flush(*chunk) error { return nil }

func (yield yielder) take(_ *chunk, m Match, _ *farStart) error {
	if !yield(m) {
		return scan.ErrDone
	}
	return nil
}

func (p *globPass) search(c *chunk) error {
	var held []Match
	for m := range p.finder.All(c.text) {
		if m.End <= c.from || m.End > c.to {
			continue
		}
		if held = append(held, m); len(held) == maxHeld {
			if err := c.Flush(); err != nil {
				return err
			}
			if err := p.feed(c, held...); err != nil {
				return err
			}
			held = held[:0]
		}
	}
	then(c, p.report, func() error {
		if err := p.feed(c, held...); err != nil {
			return err
		}
		err := p.reportDone(c)
		p.passTo(c, c.to)
		p.remember(c)
		return err
	})
	return nil
}

// feed advances the globs by some occurrences of parts. It runs in c's turn.
func (p *globPass) feed(c *chunk, parts ...Match) error {
	for _, m := range parts {
		if len(p.done) > 0 && p.done[0].end < m.End {
			if err := p.reportDone(c); err != nil {
				return err
			}
		}
		p.passTo(c, m.End)
		start := c.offset + int64(m.Start)

		// A glob that needs this part again joins the list behind those being read.
		if waiting := p.waiting[m.Pattern]; len(waiting) > 0 {
			p.waiting[m.Pattern] = waiting[:0]
			for _, g := range waiting {
				if at := p.progress[g]; start >= at.next {
					p.open--
					p.take(c, g, at, m)
				} else {
					p.waiting[m.Pattern] = append(p.waiting[m.Pattern], g)
				}
			}
		}
		for _, g := range p.globs.starts[m.Pattern] {
			at := p.progress[g]
			if at == nil {
				at = new(progress)
				p.progress[g] = at
			}
			if at.taken == 0 && start >= at.next {
				if at.start = start; p.report.places() {
					at.line = c.layout.line(m.Start)
				}
				p.take(c, g, at, m)
			}
		}
	}
	return nil
}

// take has glob g take m for its next part.
func (p *globPass) take(c *chunk, g int, at *progress, m Match) {
	at.taken, at.next = at.taken+1, c.offset+int64(m.End)
	if parts := p.globs.parts[g]; at.taken < len(parts) {
		p.waiting[parts[at.taken]] = append(p.waiting[parts[at.taken]], g)
		p.open++
		return
	}
	at.taken = 0
	p.done = append(p.done, ending{g, at.start, at.line, m.End})
}

// passTo moves on to an offset of c, and drops all progress if a line ends on the way.
func (p *globPass) passTo(c *chunk, to int) {
	from := int(p.seen - c.offset)
	if p.seen = c.offset + int64(to); len(p.progress) > 0 && hasLineEnd(c.text[from:to]) {
		p.progress, p.waiting, p.open = emptied(p.progress), emptied(p.waiting), 0
	}
}

// hasLineEnd reports whether text holds a byte that no match may cross.
func hasLineEnd(text []byte) bool {
	return bytes.IndexByte(text, '\n') >= 0 || bytes.IndexByte(text, '\r') >= 0
}

// emptied returns an empty map in time proportional to m's entries. Clearing
// takes as long as the most that a map ever had.
func emptied[V *progress | []int](m map[int]V) map[int]V {
	if len(m) > 8 {
		return map[int]V{}
	}
	clear(m)
	return m
}

// reportDone passes on the matches that end together.
func (p *globPass) reportDone(c *chunk) error {
	done := p.done
	p.done = done[:0]
	slices.SortFunc(done, func(a, b ending) int { return cmp.Or(cmp.Compare(a.start, b.start), a.glob-b.glob) })
	for _, e := range done {
		start := e.start - c.offset
		if p.report.places() {
			p.far = farStart{start, e.line, p.text(c, start, e.end)}
		}
		if err := p.report.take(c, Match{Pattern: e.glob, Start: int(max(start, 0)), End: e.end}, &p.far); err != nil {
			return err
		}
	}
	return nil
}

// text returns the text between two offsets of c, of which start may be negative.
func (p *globPass) text(c *chunk, start int64, end int) []byte {
	switch {
	case int64(end)-start > maxGlobText:
		return nil
	case start >= 0:
		return c.layout.shown()[start:end]
	}
	return slices.Concat(p.history[len(p.history)-c.from+int(start):], c.layout.shown()[c.from:end])
}

// remember brings the history up to the end of c's own text.
func (p *globPass) remember(c *chunk) {
	if p.open == 0 || !p.report.places() {
		p.history = p.history[:0]
		return
	}
	if len(p.history) == 0 {
		p.history = append(p.history, c.layout.shown()[:c.from]...)
	}
	// Dropping a quarter at a time keeps the copying linear.
	if len(p.history) > maxGlobText+maxGlobText/4 {
		p.history = slices.Delete(p.history, 0, len(p.history)-maxGlobText)
	}
	p.history = append(p.history, c.layout.shown()[c.from:c.to]...)
}
