package input

import (
	"slices"
	"strings"
	"unicode"
)

// maxHeading is how many rows the titles and the header of a map may take.
const maxHeading = 10

// A heading is what the top of a map says about the rest.
type heading struct {
	skipped int // the rows of titles and header
	margin  int // the empty columns left of the table
	width   int // the cells of a header that allows notes, or else 0

	headed, doubled, reversed tally // see checker.warnings
}

// findHeading looks for titles and a header in the first rows. It skips a title
// only above a header that it knows by its words; any other could be a pair.
func (t table) findHeading(top []record) (h heading, err *rowError) {
	at := slices.IndexFunc(top, record.isHeader)
	titled := at >= 0 && !slices.ContainsFunc(top[:at], func(r record) bool { return !r.isTitle() })
	switch {
	case t.header == HeaderPresent && titled:
		h.skipped = at + 1
	case t.header == HeaderPresent:
		if first := top[0]; first.isLone() && !isColumnName(first.cells[first.first]) && len(first.cells) > 1 &&
			slices.ContainsFunc(top[1:], func(r record) bool { return !r.isLone() }) {
			return h, &rowError{first.line, "the row looks like a title, not a header; remove it, or name both columns in it"}
		}
		if h.skipped = 1; at == 1 {
			h.doubled.add(top[at].line)
		}
	case t.header == HeaderUnknown && at == 0 && t.notes:
		h.skipped = 1 // as a pair, the row would be refused
	case t.header == HeaderUnknown && titled && at+1 < len(top):
		h.headed.add(top[at].line)
	}

	first := top[max(h.skipped-1, 0)]
	if first.first+1 < len(first.cells) && first.cells[first.first+1] != "" {
		h.margin = first.first
	}
	if h.skipped == 0 {
		return h, nil
	}
	return h, h.useHeader(first, t.notes)
}

func (h *heading) useHeader(r record, notes bool) *rowError {
	if err := r.fits(h.margin); err != nil {
		return err
	}
	cells := r.cells[h.margin:]
	if names(cells[0], replacementNames) && names(cells[1], patternNames) {
		h.reversed.add(r.line)
	}
	// In "id,old,new" the pair is not the first two columns.
	if notes && (r.isHeader() || !slices.ContainsFunc(cells[2:], func(cell string) bool { return names(cell, patternNames, replacementNames) })) {
		h.width = len(r.cells)
	} else if r.hasText(h.margin + 2) {
		return &rowError{r.line, manyColumns}
	}
	return nil
}

func (r record) isHeader() bool {
	cells := r.cells[r.first:]
	return len(cells) >= 2 && isColumnName(cells[0]) && isColumnName(cells[1])
}

// isLone reports whether only one cell has text.
func (r record) isLone() bool { return !r.hasText(r.first + 1) }

// isTitle reports whether r is a lone cell, a comment, a label with its value, or
// a line with a year.
func (r record) isTitle() bool {
	cell := trimSpace(r.cells[r.first])
	numbers := strings.FieldsFunc(strings.Join(r.cells, " "), func(c rune) bool { return !unicode.IsDigit(c) })
	return r.isLone() || strings.HasPrefix(cell, "# ") || strings.HasSuffix(cell, ":") ||
		slices.ContainsFunc(numbers, func(n string) bool { return len(n) == 4 && "1900" < n && n < "2100" })
}

// The words that people head a map's columns with.
var (
	patternNames = []string{
		"before", "find", "from", "incorrect", "key", "match", "misspelling", "old", "original", "pattern", "search", "source", "typo", "wrong",
	}
	replacementNames = []string{
		"after", "correct", "correction", "fix", "new", "replace", "replacement", "right", "substitute", "target", "to", "value", "with",
	}
	fillerWords = []string{"by", "for", "name", "spelling", "string", "term", "text", "what", "word"}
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
