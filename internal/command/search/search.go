// Package search is the one search behind find, count, grep and replace. Three
// things vary in it, each without regard to the others:
//
//   - a [Finder] (finder_*.go) knows the occurrences in a slice, and how far one can reach;
//   - a source (source_*.go) cuts a file into chunks, and turns an offset into a place;
//   - a report (report_*.go, and package grep) says what is printed.
//
// Each chunk is searched on a thread of its own. What depends on earlier
// matches (select_*.go) is then done chunk by chunk, in the order of the file.
package search

import (
	"cmp"
	"iter"
	"math"
	"sync"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/scan"
	"github.com/strand/strand/internal/text/word"
)

// A Match says that a pattern matches text[Start:End], with Cost differences.
type Match struct{ Pattern, Start, End, Cost int }

// A Finder finds occurrences in a slice. It is safe for concurrent use.
type Finder interface {
	// All yields every occurrence, ordered by End, then Start, then Pattern.
	// None holds a line end.
	All(text []byte) iter.Seq[Match]
	// Reach returns how many bytes before its End can matter to an occurrence,
	// or Unbounded.
	Reach() int
}

// A peeker is a Finder to which the character after an occurrence matters too.
type peeker interface{ peeks() }

// Unbounded is the reach of a finder that must see whole lines, or whole records.
const Unbounded = math.MaxInt

// A Dictionary holds patterns as they were given.
type Dictionary interface {
	Len() int
	Pattern(id int) string
}

// A Column is a fact about each pattern, which ends the records of find and count.
type Column struct {
	Key   string // in JSON
	Value func(id int) string
}

// A Search is a finder with the rules that select among its occurrences. It is
// safe for concurrent use.
//
// It looks for targets: each pattern, followed by its reverse complement if
// both strands are searched.
type Search struct {
	Dictionary
	query   Query
	columns []Column
	finder  Finder   // of the targets, or of the parts of globs
	globs   *globSet // nil without Glob
	twins   twins    // if not nil, the finder knows groups of patterns in their place
	overrun int      // see circular
	// exact is the finder if that is exact and finds targets. It applies Words
	// and Mode by itself, and offers short cuts.
	exact        *exact
	crossesLines func() bool // that of exact, asked once
}

// New returns the search for what f finds of d's patterns.
func New(f Finder, d Dictionary, q Query, columns ...Column) *Search {
	s := &Search{Dictionary: d, query: q, columns: columns, finder: f}
	if e, ok := f.(*exact); ok && !q.Glob && !q.Circular {
		s.exact, s.crossesLines = e, sync.OnceValue(e.crossesLines)
	} else if q.Words {
		s.finder = wholeWords{f}
	}
	if q.Circular {
		s.overrun = f.Reach()
		s.finder = circular{f, s.overrun}
	}
	if q.Best && q.K > 0 {
		s.finder = cheapest{s.finder}
	}
	return s
}

// Query returns the rules of the search.
func (s *Search) Query() Query { return s.query }

// wholeWords keeps the occurrences that no word character touches.
type wholeWords struct{ Finder }

func (w wholeWords) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		for m := range w.Finder.All(text) {
			if !word.Before(text, m.Start) && !word.After(text, m.End) && !yield(m) {
				return
			}
		}
	}
}

// A Selection gives the matches in a text of whole lines that is in memory.
type Selection interface {
	All(text []byte) iter.Seq[Match]
	// First returns what All yields first.
	First(text []byte) (Match, bool)
}

// Select returns the search's matches in a mode, which need not be its own. Of
// patterns that match alike, it may give only the first.
func (s *Search) Select(mode strand.Mode) Selection {
	if s.exact != nil {
		return s.exact.in(mode)
	}
	if l, ok := s.finder.(list); ok {
		return l.in(mode)
	}
	if x, ok := s.finder.(*kmers); ok && mode == strand.Overlapping {
		return x
	}
	all := s.finder.All
	if s.globs != nil {
		all = s.allGlobs
	}
	if s.twins != nil {
		all = s.firstTwins(all)
	}
	if mode != strand.Overlapping {
		return leftmost(all, mode)
	}
	return selection(all)
}

// A selection is a Selection with no short cut to the first match.
type selection func(text []byte) iter.Seq[Match]

func (all selection) All(text []byte) iter.Seq[Match] { return all(text) }

func (all selection) First(text []byte) (Match, bool) {
	for m := range all(text) {
		return m, true
	}
	return Match{}, false
}

// A report takes the matches of one file. Calls for different chunks may overlap.
type report interface {
	// places reports whether take uses the chunks' layouts.
	places() bool
	// take gets a match that ends in c. far is nil if it starts there too.
	take(c *chunk, m Match, far *farStart) error
	// flush follows each series of calls of take.
	flush(c *chunk) error
}

// run gives r the matches in f.
func (s *Search) run(f *scan.File, r report) error {
	search := func(c *chunk) error { return s.takeAll(c, r) }
	switch {
	case s.globs != nil:
		search = s.newGlobPass(r).search
	case s.isList(): // which selects by itself
	case s.query.Mode != strand.Overlapping && (s.exact == nil || s.query.FASTA):
		search = (&leftmostPass{Search: s, report: r}).search
	}
	if e, ok := s.finder.(edits); ok {
		search = e.stitch(search)
	}
	return s.eachChunk(f, r.places(), func(c *chunk) error {
		return flushed(c, r, search(c))
	})
}

// occurrences yields what the finder finds in c, at least from a reach before its own text.
func (s *Search) occurrences(c *chunk) iter.Seq[Match] {
	if c.found != nil {
		return c.found
	}
	return s.finder.All(c.text)
}

// overlap returns how many bytes a chunk needs before its own text, or Unbounded.
func (s *Search) overlap() int {
	if e, ok := s.finder.(edits); ok {
		return e.overlap()
	}
	return s.finder.Reach()
}

// takeAll gives r what the finder finds in c's own text.
func (s *Search) takeAll(c *chunk, r report) error {
	if c.long != nil {
		return s.exact.stream(c, r)
	}
	for m := range s.occurrences(c) {
		if m.End > c.to {
			break
		}
		if m.End > c.from {
			if err := r.take(c, m, nil); err != nil {
				return err
			}
		}
	}
	return nil
}

// maxHeld is how many matches a chunk keeps for its turn while its thread goes
// on to another. With more, the thread waits for that turn.
const maxHeld = 16 << 10

// then has step run in c's turn, after its thread has gone on.
func then(c *chunk, r report, step func() error) {
	c.Then(func() error { return flushed(c, r, step()) })
}

// flushed ends a series of calls of take, whose outcome is err.
func flushed(c *chunk, r report, err error) error { return cmp.Or(err, r.flush(c)) }
