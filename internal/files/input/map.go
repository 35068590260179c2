package input

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Header says whether the first row of a map holds the names of its columns.
type Header uint8

const (
	HeaderUnknown Header = iota // taken for HeaderAbsent, with a warning if the row looks like names
	HeaderPresent
	HeaderAbsent
)

// MapOptions say how to read a map.
type MapOptions struct {
	PatternOptions
	Header Header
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
	return r.Map(opts.Trim, opts.Header)
}

// Map reads a table of two columns, TSV or CSV: a pattern and its replacement.
// It warns as [Reader.Patterns] does, and of a pattern with two replacements.
func (r *Reader) Map(trim bool, header Header) (Map, []Warning, error) {
	text, err := r.readString(maxPatternFile)
	if err != nil {
		return Map{}, nil, err
	}
	check := checker{file: r.name}
	if !r.opts.Raw {
		if check.survey(text); check.utf16 != "" {
			return Map{}, nil, r.fail(fmt.Errorf("%s; use --pattern-encoding %s", unmarkedUTF16, check.utf16))
		}
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
		text = strings.ReplaceAll(text, "\n"+utf8Mark, "\n") // where files were joined
	}
	rows, err := parseTable(text, r.name, trim)
	if err != nil {
		return Map{}, nil, r.fail(err)
	}
	switch {
	case header == HeaderPresent && len(rows) > 0:
		if names(rows[0].pattern, replacementNames) && names(rows[0].replacement, patternNames) {
			check.reversed.add(rows[0].line)
		}
		rows = rows[1:]
	case header == HeaderUnknown && len(rows) > 1 && isColumnName(rows[0].pattern) && isColumnName(rows[0].replacement):
		check.headed.add(rows[0].line)
	}

	m := Map{make([]string, len(rows)), make([]string, len(rows))}
	first, total := make(map[string]int, len(rows)), int64(0)
	for i, row := range rows {
		total += int64(len(row.pattern))
		if err := checkLimits(row.line, i, len(row.pattern), total); err != nil {
			return Map{}, nil, r.fail(err)
		}
		m.Patterns[i], m.Replacements[i] = row.pattern, row.replacement
		if j, seen := first[row.pattern]; !seen {
			first[row.pattern] = i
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

// The words that people head a map's columns with.
var (
	patternNames     = []string{"before", "find", "from", "key", "match", "old", "original", "pattern", "search", "source"}
	replacementNames = []string{"after", "new", "replace", "replacement", "target", "to", "value", "with"}
	fillerWords      = []string{"by", "for", "name", "string", "term", "text", "what", "word"}
)

// names reports whether cell is made of words in lists, and of fillers.
func names(cell string, lists ...[]string) bool {
	words := strings.FieldsFunc(strings.ToLower(cell), func(c rune) bool { return !unicode.IsLetter(c) })
	words = slices.DeleteFunc(words, func(w string) bool { return slices.Contains(fillerWords, w) })
	known := slices.Concat(lists...)
	return len(words) > 0 && !slices.ContainsFunc(words, func(w string) bool { return !slices.Contains(known, w) })
}

func isColumnName(cell string) bool {
	return names(cell, patternNames, replacementNames) || slices.Contains(fillerWords, strings.ToLower(cell))
}
