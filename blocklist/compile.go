package blocklist

import (
	"bytes"
	"errors"
	"fmt"
	"math"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/engine"
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/sys/hugepage"
	"github.com/strand/strand/internal/sys/memory"
	"github.com/strand/strand/internal/text/listfile"
	"github.com/strand/strand/internal/text/view"
)

// Source is one published list.
type Source struct {
	Name string // for messages, and for [List.Source]
	Text []byte // in UTF-8
	// Column is the name, or the number from 1, of the column to read if the list
	// is a table. It is needed unless just one column holds entries.
	Column string
}

// Warning sums up the lines of one source that were not understood. If Count is
// 0, the source has nothing but comments, as after a failed download.
type Warning struct {
	Source string
	Count  int
	Line   int    // the first of them, from 1
	Text   string // and its text
}

// String returns the warning as one line.
func (w Warning) String() string {
	const maxShown = 100 // characters
	switch w.Count {
	case 0:
		return w.Source + ": the list has no entries"
	case 1:
		return fmt.Sprintf("%s: 1 line was not understood, and is left out: line %d, %.*q", w.Source, w.Line, maxShown, w.Text)
	}
	return fmt.Sprintf("%s: %d lines were not understood, and are left out; the first is line %d, %.*q", w.Source, w.Count, w.Line, maxShown, w.Text)
}

// ErrColumn is wrapped by the error for a table whose column is in doubt, or
// does not exist. That error lists the columns.
var ErrColumn = errors.New("choose a column")

// Compile reads the sources, and builds a list from a copy of their entries.
// There is one warning for each source that is empty or has lines which were left
// out. An error names its source. The limits are those of [strand.Compile].
func Compile(sources []Source, opts Options) (*List, []Warning, error) {
	if err := opts.check(); err != nil {
		return nil, nil, fmt.Errorf("blocklist: %w", err)
	}
	c, err := newContents(sources)
	if err != nil {
		return nil, nil, fmt.Errorf("blocklist: %w", err)
	}
	var warnings []Warning
	for _, source := range sources {
		before := c.len()
		skipped, err := c.read(source)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", source.Name, err)
		}
		if skipped.Count > 0 || c.len() == before {
			warnings = append(warnings, Warning{source.Name, skipped.Count, skipped.Line, skipped.Text})
		}
	}
	x, err := newIndex(c)
	if err != nil {
		return nil, nil, fmt.Errorf("blocklist: %w", err)
	}
	l := &List{opts: opts, contents: c, index: x}
	if err := l.compileFixed(); err != nil {
		return nil, nil, fmt.Errorf("blocklist: %w", err)
	}
	return l, warnings, nil
}

// contents is what the sources hold, and the lasting part of a saved list.
type contents struct {
	entries    texts
	kinds      []listfile.Kind
	lines      []uint32
	exemptions texts
	sources    texts    // their names
	sourceEnds []uint32 // the number of entries up to the end of each
}

// len counts the exemptions too.
func (c *contents) len() int { return c.entries.len() + c.exemptions.len() }

// newContents makes room for an entry on each line.
func newContents(sources []Source) (*contents, error) {
	size, lines := 0, 0
	for _, source := range sources {
		size += min(len(source.Text), strand.MaxTotalLen-size)
		lines += min(bytes.Count(source.Text, []byte{'\n'})+1, len(source.Text)/len("a.b\n"), strand.MaxPatterns-lines)
	}
	const bytesPerLine = 4 + 1 + 4
	if err := checkMemory(int64(size) + bytesPerLine*int64(lines)); err != nil {
		return nil, err
	}
	return &contents{
		entries: texts{hugepage.Make[byte](size)[:0], hugepage.Make[uint32](lines)[:0]},
		kinds:   make([]listfile.Kind, 0, lines),
		lines:   hugepage.Make[uint32](lines)[:0],
	}, nil
}

func checkMemory(need int64) error {
	if err := memory.CheckBlock(need); err != nil {
		return fmt.Errorf("the list %w", err)
	}
	return nil
}

func (c *contents) read(source Source) (listfile.Skipped, error) {
	var full error
	skipped, err := listfile.Read(view.String(source.Text), source.Column, func(e listfile.Entry, line int) {
		switch {
		case full != nil:
		case len(e.Text) > strand.MaxPatternLen:
			full = fmt.Errorf("line %d: the entry has %d bytes, and the limit is %d", line, len(e.Text), strand.MaxPatternLen)
		case len(c.entries.data)+len(c.exemptions.data) > strand.MaxTotalLen-len(e.Text):
			full = fmt.Errorf("line %d: the entries pass the limit of %d bytes in all", line, int64(strand.MaxTotalLen))
		case c.len() == strand.MaxPatterns || int64(line) > math.MaxUint32:
			full = fmt.Errorf("line %d: more entries than the limit of %d", line, strand.MaxPatterns)
		case e.Kind == listfile.Exemption:
			c.exemptions.add(e.Text)
		default:
			c.entries.add(e.Text)
			c.kinds, c.lines = append(c.kinds, e.Kind), append(c.lines, uint32(line))
		}
	})
	if errors.As(err, new(*listfile.ColumnError)) {
		err = fmt.Errorf("%w; %w", err, ErrColumn)
	}
	c.sources.add(source.Name)
	c.sourceEnds = append(c.sourceEnds, uint32(c.entries.len()))
	return skipped, errors.Join(err, full)
}

func (l *List) compileFixed() (err error) {
	if len(l.fixedEntries) == 0 {
		return nil
	}
	patterns, total := make([]string, len(l.fixedEntries)), 0
	for i, entry := range l.fixedEntries {
		patterns[i] = l.entries.at(int(entry))
		total += len(patterns[i])
	}
	if err := engine.CheckCopy(len(patterns), total); err != nil {
		return err
	}
	l.fixed, err = engine.New(dict.New(patterns, total), l.opts.forFixed(), engine.Tuning{})
	return err
}

// texts is a list of strings, end to end.
type texts struct {
	data []byte
	ends []uint32
}

func (t *texts) len() int { return len(t.ends) }

func (t *texts) add(s string) {
	t.data = append(t.data, s...)
	t.ends = append(t.ends, uint32(len(t.data)))
}

func (t *texts) at(i int) string {
	start, end := uint32(0), t.ends[i]
	if i > 0 {
		start = t.ends[i-1]
	}
	return view.String(t.data[start:end])
}
