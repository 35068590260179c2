package input

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// A row is one entry of a map.
type row struct {
	line                 int
	pattern, replacement string
}

// A table is the text of a map, with LF for line ends.
type table struct {
	text   string
	trim   bool
	header Header
	notes  bool // a header may allow columns after the first two
}

// A sheet is what a table holds.
type sheet struct {
	heading
	rows  []row
	noted tally // the rows that have text in further columns
}

// firstLine returns the line of the first pair, or 0 if there is none.
func (s *sheet) firstLine() int {
	if len(s.rows) == 0 {
		return 0
	}
	return s.rows[0].line
}

// A rowError says why a table cannot be read with some separator.
type rowError struct {
	line  int
	cause string
}

func (e *rowError) Error() string { return fmt.Sprintf("line %d: %s", e.line, e.cause) }

// further reports whether e's separator fits the table better than other's.
func (e *rowError) further(other *rowError) bool {
	return e.line > other.line || e.line == other.line && other.cause == oneColumn
}

// read returns what the table holds. A reading with two columns comes before one
// with notes, which would take a comma in a cell for a separator.
func (t table) read(name string) (sheet, error) {
	s, err := t.readAnySeparator(name)
	if err != nil && t.header != HeaderAbsent {
		t.notes = true
		return t.readAnySeparator(name)
	}
	return s, err
}

// readAnySeparator takes the separator that fits every row. Tabs are rare in
// cells, so they win a tie unless the file is named as CSV; a tie between commas
// and semicolons is an error.
func (t table) readAnySeparator(name string) (sheet, error) {
	text := t.text
	if first, _, _ := strings.Cut(text, "\n"); len(first) == len("sep=;") && strings.EqualFold(first[:4], "sep=") {
		// Excel's way to declare the separator. The line stays, empty, to be counted.
		t.text = text[len(first):]
		s, err := t.parse(first[4])
		if err != nil {
			return sheet{}, err
		}
		return s, nil
	}
	separators := "\t,;"
	switch strings.ToLower(filepath.Ext(name)) {
	case ".tsv", ".tab":
		separators = "\t"
	case ".csv":
		separators = ",;\t"
	}
	var nearest *rowError // of the separator that got furthest
	for _, separator := range []byte(separators) {
		s, err := t.parse(separator)
		if err != nil {
			if nearest == nil || err.further(nearest) {
				nearest = err
			}
			continue
		}
		if separator == ',' && s.firstLine() > 0 {
			if _, err := t.parse(';'); err == nil {
				return sheet{}, &rowError{s.firstLine(), `commas and semicolons both give two columns; put "sep=," or "sep=;" on a line at the top`}
			}
		}
		return s, nil
	}
	if separators == "\t" && nearest.cause == oneColumn {
		nearest.cause = "the row has one column; in a TSV file, a tab goes between the pattern and its replacement"
	}
	return sheet{}, nearest
}

// parse reads the table with one separator. Some programs quote the cells of a
// TSV file and some do not: its quotes are plain text unless they all are valid.
func (t table) parse(separator byte) (sheet, *rowError) {
	s, err := t.collect(t.quotedCells(separator), separator)
	if err != nil && separator == '\t' {
		plain, plainErr := t.collect(t.plainCells(), separator)
		if plainErr == nil || plainErr.line >= err.line {
			return plain, plainErr
		}
	}
	return s, err
}

// A cellReader returns the next row's line and cells, which are nil at the end.
type cellReader func() (line int, cells []string, err *rowError)

func (t table) quotedCells(separator byte) cellReader {
	r := csv.NewReader(strings.NewReader(t.text))
	r.Comma, r.FieldsPerRecord, r.ReuseRecord = rune(separator), -1, true
	r.TrimLeadingSpace = t.trim && separator > ' '
	return func() (int, []string, *rowError) {
		cells, err := r.Read()
		if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
			return 0, nil, &rowError{syntax.StartLine, `a quote is out of place; quote the whole cell, and write "" for each quote in it`}
		}
		switch {
		case err == io.EOF:
			return 0, nil, nil
		case err != nil:
			return 0, nil, &rowError{1, fmt.Sprintf("%q cannot be a separator", separator)}
		}
		line, _ := r.FieldPos(0)
		return line, cells, nil
	}
}

func (t table) plainCells() cellReader {
	lines := lineScanner{text: t.text}
	return func() (int, []string, *rowError) {
		if !lines.more() {
			return 0, nil, nil
		}
		cells := strings.Split(lines.next(), "\t")
		return lines.number, cells, nil
	}
}

const oneColumn = "the row has one column; put a tab (TSV), or a comma or semicolon (CSV), between the pattern and its replacement"

// A record is a row that is not empty, with all its cells.
type record struct {
	line  int
	cells []string
	first int // the first cell that is not empty
}

// nextRecord passes over the empty rows that spreadsheets save. The cells are nil
// at the end.
func (t table) nextRecord(next cellReader) (record, *rowError) {
	for {
		line, cells, err := next()
		if cells == nil {
			return record{}, err
		}
		for i, cell := range cells {
			if t.trim || len(cells) == 1 {
				cells[i] = trimSpace(cell)
			}
		}
		if first := slices.IndexFunc(cells, func(cell string) bool { return cell != "" }); first >= 0 {
			return record{line, cells, first}, nil
		}
	}
}

func (t table) collect(next cellReader, separator byte) (s sheet, err *rowError) {
	var top []record
	r, readErr := t.nextRecord(next)
	for ; r.cells != nil && len(top) < maxHeading; r, readErr = t.nextRecord(next) {
		top = append(top, record{r.line, slices.Clone(r.cells), r.first})
	}
	if len(top) > 0 {
		if s.heading, err = t.findHeading(top); err != nil {
			return s, err
		}
	}
	for _, r := range top[s.skipped:] {
		if err := s.add(r, separator); err != nil {
			return s, err
		}
	}
	for ; r.cells != nil; r, readErr = t.nextRecord(next) {
		if err := s.add(r, separator); err != nil {
			return s, err
		}
	}
	return s, readErr
}

func (s *sheet) add(r record, separator byte) *rowError {
	if err := r.fits(s.margin); err != nil {
		return err
	}
	if r.hasText(s.margin + 2) {
		// Where the header has no column, "a,b, c" and "a,1,000" are cells cut in two.
		cut := separator != '\t' && r.hasText(s.width) && strings.IndexAny(r.cells[max(s.width, s.margin+2)], " 0123456789") == 0
		if s.width == 0 || cut {
			return &rowError{r.line, manyColumns}
		}
		s.noted.add(r.line)
	}
	s.rows = append(s.rows, row{r.line, r.cells[s.margin], r.cells[s.margin+1]})
	return nil
}

const manyColumns = "the row has more than two columns; remove the others, quote a cell that holds the separator, " +
	"or put the pattern and its replacement first, under a header"

// fits checks that r has a pattern and a replacement after margin empty columns.
func (r record) fits(margin int) *rowError {
	switch {
	case len(r.cells) < margin+2:
		return &rowError{r.line, oneColumn}
	case r.first > margin:
		return &rowError{r.line, "the pattern is empty"}
	case r.first < margin:
		return &rowError{r.line, manyColumns}
	}
	return nil
}

// hasText reports whether any cell from the given one on is more than spaces.
func (r record) hasText(from int) bool {
	return slices.ContainsFunc(r.cells[min(from, len(r.cells)):], func(cell string) bool { return trimSpace(cell) != "" })
}
