package search

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/strand/strand/approx"
)

// edits is the finder for --edits. Whether an end is a match can depend on text
// any distance before it, so its chunks go through [edits.stitch].
type edits struct{ *approx.EditMatcher }

func newEdits(words []string, opts approx.Options, q Query) (Finder, error) {
	for target := 0; target < len(words); target += q.strands() {
		n := len(words[target])
		if opts.Runes {
			n = utf8.RuneCountInString(words[target])
		}
		if n <= q.K {
			return nil, fmt.Errorf("--edits %d is too many for pattern %.60q of length %d, which would match anywhere", q.K, words[target], n)
		}
	}
	m, err := approx.CompileEdits(words, opts)
	if q.Words || q.WholeLines {
		return wholeEdits{m, q.WholeLines}, err
	}
	return edits{m}, err
}

func (f edits) Reach() int { return f.MaxMatchLen() + utf8.UTFMax }

func (f edits) peeks() {}

func (f edits) All(text []byte) iter.Seq[Match] { return withCosts(f.EditMatcher.All(text)) }

// dropRising mends the matches of a ring, in which from and to are one place. A
// cost that is level at from seems to have fallen, and only the ring's end can tell
// if it rose. That is so seldom, so the ring is searched again only then.
func (f edits) dropRising(found []Match, text []byte, from, to int) []Match {
	level := false
	f.Seam(text, from, from+1, func() approx.Seam { level = true; return approx.Seam{} })
	if !level {
		return found
	}
	return slices.AppendSeq(found[:0], withCosts(f.Part(text, from, to, func() approx.Seam { return f.Seam(text, from, to, nil) })))
}

// seamSlack is how far a chunk looks back by itself. Only a cost that is level
// for longer makes it wait for the chunk before.
const seamSlack = 256

// overlap returns how much text a chunk needs before its own: a reach in which
// leftmost selection finds matches again, the slack, and a reach for those.
func (f edits) overlap() int { return 2*f.Reach() + seamSlack }

// stitch returns search for the chunks of one file, which hand on their seams.
func (f edits) stitch(search func(*chunk) error) func(*chunk) error {
	var handed approx.Seam // at the next chunk's from, less a reach and the slack
	return func(c *chunk) error {
		back := func(at, n int) int { return max(0, at-n) }
		seamAt, from := back(c.from, f.Reach()+seamSlack), back(c.from, f.Reach())
		var waitErr error
		inTurn := func() approx.Seam {
			if seamAt == 0 { // the start of the file or of a record
				return approx.Seam{}
			}
			if waitErr = cmp.Or(waitErr, c.Flush()); waitErr != nil {
				return approx.Seam{}
			}
			return handed
		}
		c.found = withCosts(f.Part(c.text, from, c.to, func() approx.Seam { return f.Seam(c.text, seamAt, from, inTurn) }))
		var next approx.Seam
		if c.shared < len(c.text) {
			next = f.Seam(c.text, seamAt, back(c.to, f.Reach()+seamSlack), inTurn)
		}
		c.Then(func() error { handed = next; return nil })
		err := search(c)
		return cmp.Or(waitErr, err)
	}
}
