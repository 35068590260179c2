package common

import (
	"fmt"
	"strconv"

	"github.com/strand/strand/internal/command/textindex"
	"github.com/strand/strand/internal/files/output"
)

// label returns the name of a file as records have it.
func (r *Report) label(name string) []byte {
	if r.JSON {
		return output.AppendJSON(nil, name)
	}
	return output.AppendField(nil, name, r.Terminal)
}

// A printer writes the records of one file.
type printer struct {
	*Report
	a, b []byte // the labels of the two files
}

func (p *printer) passage(out []byte, s passage) []byte {
	x := p.Index
	end, _ := x.shifts.original(int64(s.normal + x.text.Skip(x.text.Data[s.normal:], min(s.length, p.ExcerptLen))))
	head := x.original[s.a.Start:end]
	if p.JSON {
		out = strconv.AppendInt(append(out, `{"type":"passage","length":`...), int64(s.length), 10)
		out = s.a.AppendJSON(append(append(append(out, `,"a":{"file":`...), p.a...), ','))
		out = s.b.AppendJSON(append(append(append(out, `},"b":{"file":`...), p.b...), ','))
		return append(output.AppendJSON(append(out, `},"excerpt":`...), head), "}\n"...)
	}
	out = appendPlace(appendPlace(out, p.a, s.a), p.b, s.b)
	out = append(strconv.AppendInt(out, int64(s.length), 10), '\t')
	return append(textindex.AppendExcerpt(out, head, s.length > p.ExcerptLen, p.Terminal), '\n')
}

func appendPlace(out, label []byte, p textindex.Place) []byte {
	out = strconv.AppendInt(append(append(out, label...), ':'), p.Line, 10)
	return append(strconv.AppendInt(append(out, ':'), p.Start, 10), '\t')
}

func (p *printer) coverage(out []byte, c coverage) []byte {
	share := float64(c.covered) / float64(max(1, c.symbols))
	if p.JSON {
		return fmt.Appendf(out, `{"type":"summary","file":%s,"passages":%d,"covered":%d,"symbols":%d,"share":%g}`+"\n",
			p.b, c.passages, c.covered, c.symbols, share)
	}
	percent := 100 * share
	if 0 < c.covered && c.covered < c.symbols { // rounding must not claim none or all
		percent = min(max(percent, 0.1), 99.9)
	}
	subject := "passages cover"
	if c.passages == 1 {
		subject = "passage covers"
	}
	return fmt.Appendf(out, "%s: %d %s %d of %d symbols (%.1f%%)\n", p.b, c.passages, subject, c.covered, c.symbols, percent)
}
