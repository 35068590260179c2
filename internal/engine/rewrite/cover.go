package rewrite

import (
	"unicode/utf8"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/text/symbol"
	"github.com/strand/strand/internal/text/view"
)

// A run is a stretch of text that occurrences cover. The runs that wait to be
// hidden are in order, and no two overlap. Masking also joins those that touch,
// since one character may lie in both.
type run struct{ start, end int64 }

// reach is such that an occurrence joins a run if it starts before end+reach.
func (r *Rule) reach() int64 {
	if r.kind == masking {
		return 1
	}
	return 0
}

// join adds occurrences to the runs. They come ordered by End, so each can only
// join the last runs, and each run is swallowed at most once.
func (p *Pass) join(matches []dict.Match) {
	runs, reach := p.runs, p.Rule.reach()
	for _, m := range matches {
		joined := run{p.Base + int64(m.Start), p.Base + int64(m.End)}
		for len(runs) > 0 && joined.start < runs[len(runs)-1].end+reach {
			joined.start = min(joined.start, runs[len(runs)-1].start)
			runs = runs[:len(runs)-1]
		}
		runs = append(runs, joined)
	}
	if p.runs = runs; len(matches) > 0 {
		p.hideRuns(runs[len(runs)-1].end - int64(p.MaxMatch))
	}
}

// hideRuns hides what the runs cover before an offset, given that no occurrence
// to come starts before it. It reports false if a run goes on past the offset, or may.
func (p *Pass) hideRuns(offset int64) bool {
	n, reach := 0, p.Rule.reach()
	for ; n < len(p.runs) && p.runs[n].end+reach <= offset; n++ {
		p.hide(p.runs[n])
	}
	if n == len(p.runs) {
		p.runs = p.runs[:0]
		return true
	}
	p.runs = p.runs[n:]
	open := p.runs[0]
	if open.start >= offset {
		return true
	}
	// A run can be as long as the text, so its whole characters go out now.
	if from := max(open.start, p.done); from < offset {
		p.hide(run{open.start, from + int64(symbol.Whole(p.Text[from-p.Base:offset-p.Base]))})
	}
	return false
}

// hide writes the text before r, and what hides the part of r that is not yet done.
func (p *Pass) hide(r run) {
	p.keep(r.start)
	if r.end <= p.done {
		return
	}
	from, cover := len(p.Out), p.Rule.cover
	if p.Rule.kind == masking {
		for range utf8.RuneCountInString(view.String(p.Text[p.done-p.Base : r.end-p.Base])) {
			if len(cover) == 1 {
				p.Out = append(p.Out, cover[0])
			} else {
				p.Out = append(p.Out, cover...)
			}
		}
	} else if p.done == r.start {
		p.Out = append(p.Out, cover...)
	}
	if p.dst != nil {
		p.spliced(from, int(r.end-p.done))
	}
	p.done = r.end
}
