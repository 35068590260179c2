package engine

import (
	"bytes"
	"math"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
)

// First returns the first match in text. For one pattern it seldom needs a
// Search, which takes as long to set up as a thousand bytes take to scan.
func (e *Engine) First(mode Mode, text []byte) (match dict.Match, found bool) {
	start, sure := 0, false
	switch {
	case e.only == nil:
	case len(text) >= e.indexLen:
		start, sure = e.filter.Load().Index(text)
	case len(e.only) == 1:
		start, sure = bytes.IndexByte(text, e.only[0]), true
	default:
		start, sure = bytes.Index(text, e.only), true
	}
	if sure && start < 0 {
		return match, false
	}
	if sure && !e.words {
		return dict.Match{Start: start, End: start + len(e.only)}, true
	}
	var few Few
	if batch, s := e.Begin(&few, mode, text, EagerBlock); len(batch) > 0 {
		match, found = batch[0], true
		s.Release()
	}
	return match, found
}

// noteOnly sets up the short cuts for one pattern.
func (e *Engine) noteOnly() {
	if e.set.Len() != 1 || e.folder != nil || e.tuning.fixed() {
		return
	}
	e.only = e.set.At(0)
	switch {
	case e.fold:
	case len(e.only) == 1:
		e.indexLen = math.MaxInt
	case kernel.BytesWidth() == 0:
		e.indexLen = 512
	default:
		e.indexLen = len(e.only) - 1 + kernel.MinFirst
	}
}
