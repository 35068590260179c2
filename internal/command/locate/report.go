package locate

import (
	"github.com/strand/strand/approx"
	"github.com/strand/strand/internal/command/find"
	"github.com/strand/strand/internal/files/output"
)

const (
	// countBatch makes the tally's lock rare.
	countBatch = 4 << 10
	// maxBEDScore is the most that the format allows.
	maxBEDScore = 1000
)

// A hit is a match to print.
type hit struct {
	target     int
	line       int64
	start      int64 // in the chunk; that of a glob may lie before it
	end        int
	mismatches int
	text       []byte
}

// report prints or counts the match of a target that is whole in c.
func (p *pass) report(c *chunk, m approx.Match) error {
	if p.counting() {
		p.count(c, m.Pattern)
		return nil
	}
	return p.print(c, &hit{m.Pattern, c.layout.line(m.Start), int64(m.Start), m.End, m.Mismatches, c.text[m.Start:m.End]})
}

func (p *pass) count(c *chunk, target int) {
	if c.counted = append(c.counted, target/p.strands); len(c.counted) == countBatch {
		p.addCounted(c)
	}
}

func (p *pass) addCounted(c *chunk) {
	if len(c.counted) == 0 {
		return
	}
	p.tally.Add(func(counts []int64) int64 {
		if counts != nil {
			for _, id := range c.counted {
				counts[id]++
			}
		}
		return int64(len(c.counted))
	})
	c.counted = c.counted[:0]
}

func (p *pass) print(c *chunk, h *hit) error {
	if !p.found.Load() { // a store for each match would make the threads fight over it
		p.found.Store(true)
	}
	id, sign := h.target/p.strands, "+"
	if h.target%p.strands == 1 {
		sign = "-"
	}
	record, origin := c.layout.record(h.end - 1)
	r := find.Record{Line: h.line, Start: h.start - origin, End: int64(h.end) - origin, ID: id, Pattern: p.Pattern(id), Text: h.text}
	f := p.printer.Format

	if p.query.BED {
		out := output.AppendField(c.Out, record, f.Terminal)
		out = f.Number(f.Number(out, "", r.Start), "", r.End)
		out = find.Text(f, out, "", p.patterns.name(id))
		out = f.Number(out, "", int64(min(h.mismatches, maxBEDScore)))
		c.Out = f.End(find.Text(f, out, "", sign))
		return c.Spill()
	}
	out := f.Number(p.printer.Begin(c.Out, &r), `,"mismatches":`, int64(h.mismatches))
	if p.query.FASTA {
		out = find.Text(f, out, `,"record":`, record)
	}
	if p.query.BothStrands {
		out = find.Text(f, out, `,"strand":`, sign)
	}
	if p.patterns.Names != nil {
		out = find.Text(f, out, `,"name":`, p.patterns.Names[id])
	}
	c.Out = f.End(out)
	return c.Spill()
}
