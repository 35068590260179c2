package command

import (
	"bufio"
	"fmt"

	"github.com/strand/strand/internal/command/textindex"
	"github.com/strand/strand/internal/files/output"
)

// commonPrinter writes the results of strand common.
type commonPrinter struct {
	out      *bufio.Writer
	flags    *commonFlags
	terminal bool
	a        string // the name of the indexed file
}

func (p *commonPrinter) passage(b string, s textindex.Shared) (err error) {
	if p.flags.json {
		_, err = fmt.Fprintf(p.out, `{"type":"passage","length":%d,"a":{"file":%s,%s},"b":{"file":%s,%s},"excerpt":%s}`+"\n",
			s.Length, output.AppendJSON(nil, p.a), placeJSON(s.Place), output.AppendJSON(nil, b), placeJSON(s.Other),
			output.AppendJSON(nil, s.Head(p.flags.excerptLen)))
		return err
	}
	_, err = fmt.Fprintf(p.out, "%s:%d:%d\t%s:%d:%d\t%d\t%s\n",
		output.Field(p.a, p.terminal), s.Line, s.Start, output.Field(b, p.terminal), s.Other.Line, s.Other.Start,
		s.Length, excerpt(s.Passage, p.flags.excerptLen, p.terminal))
	if err == nil && p.terminal {
		return p.out.Flush()
	}
	return err
}

func (p *commonPrinter) coverage(b string, c textindex.Coverage) (err error) {
	if p.flags.json {
		_, err = fmt.Fprintf(p.out, `{"type":"summary","file":%s,"passages":%d,"covered":%d,"symbols":%d,"share":%g}`+"\n",
			output.AppendJSON(nil, b), c.Passages, c.Covered, c.Symbols, c.Share())
		return err
	}
	percent := 100 * c.Share()
	if 0 < c.Covered && c.Covered < c.Symbols { // rounding must not claim none or all
		percent = min(max(percent, 0.1), 99.9)
	}
	subject := "passages cover"
	if c.Passages == 1 {
		subject = "passage covers"
	}
	_, err = fmt.Fprintf(p.out, "%s: %d %s %d of %d symbols (%.1f%%)\n",
		output.Field(b, p.terminal), c.Passages, subject, c.Covered, c.Symbols, percent)
	return err
}
