package common

import (
	"sync"

	"github.com/strand/strand/internal/command/textindex"
)

// A window is a piece of a text in normal form, which splits no symbol. It
// starts with the end of the last, as many bytes as Index.least symbols can have.
type window struct {
	text   []byte
	base   int64  // the offset of text
	from   int    // where its own text starts
	shifts shifts // of its own text

	// These are of its own text too.
	symbols, lines int
	form           form

	// matches are maximal within the window, and in order.
	matches []match
	hits    []int32
	walker  walker // nil until it is needed
}

var windows = sync.Pool{New: func() any { return new(window) }}

// search fills in what can be known of w without the other windows.
func (x *Index) search(w *window) error {
	own := w.text[w.from:]
	w.lines, w.form = textindex.Lines(own), lineEndsOf(own)
	w.symbols, w.form.stray = x.text.Count(own)
	w.matches = w.matches[:0]
	w.walker = nil // it may be that of another index

	if x.seeds == nil {
		return x.walk(w, 0, len(w.text))
	}
	// Every x.least bytes of a long match have a hit within their first period. So
	// the stretches around the hits take in all such matches, each in one piece.
	w.hits = x.seeds.probe(w.hits, w.text)
	period := x.seeds.period()
	for hits := w.hits; len(hits) > 0; {
		n := 1
		for n < len(hits) && int(hits[n]-hits[n-1]) <= period {
			n++
		}
		from, to := max(0, int(hits[0])-period+1), min(int(hits[n-1])+x.least, len(w.text))
		c := comparison{budget: x.budget(to - from), text: w.text}
		if all, ok := c.compare(w.matches, from, to); ok {
			w.matches = all
		} else if err := x.walk(w, from, to); err != nil {
			return err
		}
		hits = hits[n:]
	}
	return nil
}

// walk adds the matches in w.text[from:to], as the automaton finds them.
func (x *Index) walk(w *window, from, to int) error {
	if w.walker == nil {
		a, err := x.automaton()
		if err != nil {
			return err
		}
		w.walker = a()
	}
	for x.text.Splits(w.text, from) {
		from++
	}
	for x.text.Splits(w.text, to) {
		to--
	}
	w.walker.restart()
	w.matches = w.walker.read(w.matches, w.text[:to], from)
	return nil
}
