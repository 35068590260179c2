package locate

import (
	"iter"
	"sync/atomic"

	"github.com/strand/strand"
	"github.com/strand/strand/approx"
	"github.com/strand/strand/internal/command/find"
	"github.com/strand/strand/internal/files/scan"
	"github.com/strand/strand/internal/text/word"
)

// maxHeld is how many matches a chunk keeps for its turn while its thread goes
// on to another. With more, the thread waits for that turn.
const maxHeld = 16 << 10

// A pass is the search of one file. It either prints matches or counts them.
type pass struct {
	*Searcher
	printer *find.Printer
	found   atomic.Bool
	tally   *find.Tally
}

// Find prints a record for each match in f, and reports whether there was one.
func (s *Searcher) Find(f *scan.File, format find.Format) (bool, error) {
	p := &pass{Searcher: s, printer: format.Printer(f.Name)}
	err := p.run(f)
	return p.found.Load(), err
}

// Count adds the matches in f to t.
func (s *Searcher) Count(f *scan.File, t *find.Tally) error {
	return (&pass{Searcher: s, tally: t}).run(f)
}

func (p *pass) counting() bool { return p.tally != nil }

func (p *pass) run(f *scan.File) error {
	search := p.overlapping
	switch {
	case p.globs != nil:
		search = newGlobPass(p).search
	case p.query.Mode != strand.Overlapping:
		search = (&leftmostPass{pass: p}).search
	}
	return p.eachChunk(f, !p.counting(), func(c *chunk) error {
		defer p.addCounted(c)
		return search(c)
	})
}

// then has step run in c's turn, after its thread has gone on.
func (p *pass) then(c *chunk, step func() error) {
	c.Then(func() error {
		defer p.addCounted(c)
		return step()
	})
}

func (p *pass) overlapping(c *chunk) error {
	for m := range p.matches(c) {
		if m.End > c.from {
			if err := p.report(c, m); err != nil {
				return err
			}
		}
	}
	return nil
}

// matches yields what the finder finds up to the end of the chunk's own text.
func (p *pass) matches(c *chunk) iter.Seq[approx.Match] {
	text := c.text
	if p.query.nucleic() {
		text = asDNA(text)
	}
	return func(yield func(approx.Match) bool) {
		for m := range p.finder.All(text) {
			if p.query.Words && (word.Before(text, m.Start) || word.After(text, m.End)) {
				continue
			}
			if m.End > c.to || !yield(m) {
				return
			}
		}
	}
}
