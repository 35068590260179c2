package blocklist

import (
	"bytes"
	"math/bits"
	"slices"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/engine"
	"github.com/strand/strand/internal/saved"
	"github.com/strand/strand/internal/saved/tables"
	"github.com/strand/strand/internal/text/listfile"
)

// This file has the lasting part of a saved list, which docs/format.md
// describes. Every release must read what an earlier one wrote.

// encode returns the contents of l's file, in parts that share l's memory.
func (l *List) encode() ([][]byte, error) {
	var contents, cache tables.Writer
	l.entries.save(&contents)
	tables.Put(&contents, l.kinds)
	tables.Put(&contents, littleEndian(l.lines))
	l.exemptions.save(&contents)
	l.sources.save(&contents)
	tables.Put(&contents, littleEndian(l.sourceEnds))

	layout := uint32(0)
	if tables.Native {
		layout = tablesLayout
		if err := l.saveTables(&cache); err != nil {
			return nil, err
		}
	}
	o := l.opts
	rules := saved.ListRules{
		Mode: engine.Mode(o.Mode), Case: engine.Case(o.Case), Words: tables.Flag(o.Words), NoSubdomains: tables.Flag(o.NoSubdomains),
	}
	return saved.EncodeList(rules, &contents, layout, &cache)
}

// decode returns the list of a file, unless reading that has failed.
func decode(file *saved.List, err error) (*List, error) {
	if err != nil {
		return nil, err
	}
	l := &List{opts: Options{
		Mode: strand.Mode(file.Mode), Case: strand.Case(file.Case), Words: file.Words == 1, NoSubdomains: file.NoSubdomains == 1,
	}}
	if l.contents = loadContents(file.Contents); file.Contents.Close() != nil {
		return nil, saved.Damaged("the entries are inconsistent")
	}
	if file.Layout == tablesLayout && tables.Native {
		err = l.loadTables(file.Tables)
	}
	if err == nil && l.index == nil {
		if l.index, err = newIndex(l.contents); err == nil {
			err = l.compileFixed()
		}
	}
	if err != nil {
		return nil, saved.Damaged(err.Error())
	}
	return l, nil
}

func loadContents(r *tables.Reader) *contents {
	c := &contents{
		entries: loadTexts(r, 1), kinds: tables.Get[listfile.Kind](r), lines: littleEndian(tables.Get[uint32](r)),
		exemptions: loadTexts(r, 1), sources: loadTexts(r, 0), sourceEnds: littleEndian(tables.Get[uint32](r)),
	}
	n := c.entries.len()
	r.Check(n+c.exemptions.len() <= strand.MaxPatterns && len(c.kinds) == n && len(c.lines) == n &&
		len(c.sourceEnds) == c.sources.len() && ascendTo(c.sourceEnds, 0, n) &&
		(n == 0 || slices.Max(c.kinds) < listfile.Exemption) && bytes.IndexByte(c.entries.data, '\n') < 0)
	return c
}

func (t *texts) save(w *tables.Writer) {
	tables.Put(w, littleEndian(t.ends))
	tables.Put(w, t.data)
}

// loadTexts reads strings of minLen bytes or more.
func loadTexts(r *tables.Reader, minLen uint32) texts {
	t := texts{ends: littleEndian(tables.Get[uint32](r)), data: tables.Get[byte](r)}
	r.Check(ascendTo(t.ends, minLen, len(t.data)))
	return t
}

// ascendTo reports whether ends goes from 0 to total in steps of minStep or more.
func ascendTo(ends []uint32, minStep uint32, total int) bool {
	last := uint32(0)
	for _, end := range ends {
		if end < last || end-last < minStep {
			return false
		}
		last = end
	}
	return int64(last) == int64(total)
}

// littleEndian converts between numbers and their images in a file, either way.
func littleEndian(s []uint32) []uint32 {
	if !tables.Native {
		s = slices.Clone(s)
		for i := range s {
			s[i] = bits.ReverseBytes32(s[i])
		}
	}
	return s
}
