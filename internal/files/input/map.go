package input

import (
	"fmt"
	"strings"

	"github.com/strand/strand/internal/text/symbol"
)

// Header says whether a map begins with the names of its columns.
type Header uint8

const (
	HeaderUnknown Header = iota // taken for HeaderAbsent, with a warning if the row looks like names
	HeaderPresent
	HeaderAbsent
)

// MapOptions say how to read a map.
type MapOptions struct {
	PatternOptions
	Header     Header
	IgnoreCase bool // patterns that differ only in case count as one
}

// Map holds patterns, none of them empty, and a replacement for each.
type Map struct{ Patterns, Replacements []string }

// ReadMap reads a map from a file, or from standard input if path is [Stdin].
// See [Reader.Map].
func ReadMap(path string, opts MapOptions) (Map, []Warning, error) {
	r, err := Open(path, opts.Options)
	if err != nil {
		return Map{}, nil, err
	}
	defer r.Close()
	return r.Map(opts)
}

// Map reads a table of two columns, TSV or CSV: a pattern and its replacement.
// It warns as [Reader.Patterns] does, and of a pattern with two replacements.
func (r *Reader) Map(opts MapOptions) (Map, []Warning, error) {
	text, err := r.readString(maxPatternFile)
	if err != nil {
		return Map{}, nil, err
	}
	check := checker{file: r.name}
	if !r.opts.Raw {
		if check.survey(text); check.cause != "" {
			return Map{}, nil, r.fail(fmt.Errorf("%s; %s", check.cause, check.remedy))
		}
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
		text = strings.ReplaceAll(text, "\n"+utf8Mark, "\n") // where files were joined
	}
	s, err := table{text: text, trim: opts.Trim, header: opts.Header}.read(r.name)
	if err != nil {
		return Map{}, nil, r.fail(err)
	}
	rows := s.rows
	check.headed, check.doubled, check.reversed, check.noted = s.headed, s.doubled, s.reversed, s.noted

	m := Map{make([]string, len(rows)), make([]string, len(rows))}
	first, total := make(map[string]int, len(rows)), int64(0)
	for i, row := range rows {
		total += int64(len(row.pattern))
		if err := checkLimits(row.line, i, len(row.pattern), total); err != nil {
			return Map{}, nil, r.fail(err)
		}
		m.Patterns[i], m.Replacements[i] = row.pattern, row.replacement
		key := row.pattern
		if opts.IgnoreCase {
			key = symbol.FoldKey(key)
		}
		if j, seen := first[key]; !seen {
			first[key] = i
		} else if rows[j].replacement != row.replacement {
			check.repeated.add(row.line)
		}
		check.row(row)
	}
	if r.opts.Raw {
		return m, nil, nil
	}
	return m, check.warnings(), nil
}

func (c *checker) row(r row) {
	c.spaces(r.pattern, r.line)
	if strings.HasPrefix(r.replacement, " ") && trimSpace(r.replacement) != "" && !strings.HasPrefix(r.pattern, " ") {
		c.padded.add(r.line)
	}
	if c.unusual {
		c.characters(r.pattern+"\t"+r.replacement, r.line)
	}
}
