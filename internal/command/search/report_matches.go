package search

import (
	"sync/atomic"

	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/files/scan"
)

// maxBEDScore is the most that the format allows.
const maxBEDScore = 1000

// A listing is the report that prints a record for each match.
type listing struct {
	*Search
	format  *Format
	head    []byte // what each record starts with
	costKey string
	found   atomic.Bool
}

// Find prints a record for each match in f, and reports whether there was one.
func (s *Search) Find(f *scan.File, format *Format) (found bool, err error) {
	l := &listing{Search: s, format: format}
	if c := &format.Colors; format.JSON {
		l.head, l.costKey = output.AppendJSON([]byte(`{"file":`), f.Name), `,"`+s.query.Cost+`":`
	} else {
		l.head = c.Stop(output.AppendField(c.Start(nil, c.Name), f.Name, format.Terminal), c.Name)
	}
	if s.twins != nil {
		err = s.run(f, twinListing{l})
	} else {
		err = s.run(f, l)
	}
	return l.found.Load(), err
}

func (*listing) places() bool { return true }

func (*listing) flush(*chunk) error { return nil }

func (l *listing) take(c *chunk, m Match, far *farStart) error {
	if !l.found.Load() { // a store for each match would make the threads fight over it
		l.found.Store(true)
	}
	if far == nil {
		far = &farStart{int64(m.Start), c.layout.line(m.Start), c.layout.shown()[m.Start:m.End]}
	}
	f, q, colors := l.format, &l.query, &l.format.Colors
	id, sign := m.Pattern, "+"
	if q.BothStrands {
		id, sign = id/2, "+-"[id%2:][:1]
	}
	record, origin := c.layout.record(m.End - 1)
	start, end := far.start-origin, int64(m.End)-origin

	if f.BED {
		out := output.AppendField(c.Out, record, f.Terminal)
		out = f.number(f.number(out, "", "", start), "", "", end)
		out = field(f, out, "", "", l.name(id))
		out = f.number(out, "", "", int64(min(m.Cost, maxBEDScore)))
		c.Out = f.end(field(f, out, "", "", sign), nil, id)
		return c.Spill()
	}
	out := f.number(append(c.Out, l.head...), `,"line":`, colors.Number, far.line)
	out = f.number(out, `,"start":`, colors.Offset, start)
	out = f.number(out, `,"end":`, colors.Offset, end)
	if f.JSON {
		out = f.number(out, `,"id":`, "", int64(id))
	}
	out = field(f, out, `,"pattern":`, colors.Mark, l.Pattern(id))
	out = field(f, out, `,"text":`, colors.SelectedMatch, far.text)
	if q.Cost != "" {
		out = f.number(out, l.costKey, "", int64(m.Cost))
	}
	if q.FASTA {
		out = field(f, out, `,"record":`, colors.Name, record)
	}
	if q.BothStrands {
		out = field(f, out, `,"strand":`, "", sign)
	}
	c.Out = f.end(out, l.columns, id)
	return c.Spill()
}

// name returns what BED calls a pattern.
func (s *Search) name(id int) string {
	if len(s.columns) > 0 {
		return s.columns[0].Value(id)
	}
	return s.Pattern(id)
}
