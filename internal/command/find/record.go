// Package find reports where patterns occur in files, and how often.
package find

import (
	"strconv"

	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/files/scan"
)

// A Searcher finds one dictionary's patterns. It is safe for concurrent use.
type Searcher interface {
	// Find prints a record for each match in f, and reports whether there was one.
	Find(f *scan.File, format Format) (found bool, err error)
	// Count adds the matches in f to t.
	Count(f *scan.File, t *Tally) error
	// Len returns the number of patterns, and Pattern one of them.
	Len() int
	Pattern(id int) string
}

// Format says how records are written. The zero value separates fields by tabs.
type Format struct {
	JSON     bool
	Terminal bool // whether control characters must be escaped
}

// A Record is one match.
type Record struct {
	Line       int64 // in which it starts, from 1
	Start, End int64
	ID         int
	Pattern    string
	Text       []byte
}

// A Printer writes the records of one file.
type Printer struct {
	Format
	head []byte // what each starts with
}

// Printer returns the printer for a file.
func (f Format) Printer(file string) *Printer {
	if f.JSON {
		return &Printer{f, output.AppendJSON([]byte(`{"file":`), file)}
	}
	return &Printer{f, output.AppendField(nil, file, f.Terminal)}
}

// Begin appends r's fields. More may follow before [Format.End].
func (p *Printer) Begin(out []byte, r *Record) []byte {
	out = append(out, p.head...)
	out = p.Number(out, `,"line":`, r.Line)
	out = p.Number(out, `,"start":`, r.Start)
	out = p.Number(out, `,"end":`, r.End)
	if p.JSON {
		out = p.Number(out, `,"id":`, int64(r.ID))
	}
	out = Text(p.Format, out, `,"pattern":`, r.Pattern)
	return Text(p.Format, out, `,"text":`, r.Text)
}

// Number appends a field that is not the first. key is what precedes it in JSON.
func (f Format) Number(out []byte, key string, n int64) []byte {
	if f.JSON {
		return strconv.AppendInt(append(out, key...), n, 10)
	}
	return strconv.AppendInt(append(out, '\t'), n, 10)
}

// Text is [Format.Number] for a user's text.
func Text[T output.Text](f Format, out []byte, key string, text T) []byte {
	if f.JSON {
		return output.AppendJSON(append(out, key...), text)
	}
	return output.AppendField(append(out, '\t'), text, f.Terminal)
}

// End appends the end of a record.
func (f Format) End(out []byte) []byte {
	if f.JSON {
		out = append(out, '}')
	}
	return append(out, '\n')
}
