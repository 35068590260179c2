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
	text string
	trim bool
}

// A rowError says why a table cannot be read with some separator.
type rowError struct {
	line  int
	cause string
}

func (e *rowError) Error() string { return fmt.Sprintf("line %d: %s", e.line, e.cause) }

// parseTable returns the rows of a table. The separator is the one that gives
// two columns in every row. Tabs are rare in cells, so they win a tie unless the
// file is named as CSV; a tie between commas and semicolons is an error.
func parseTable(text, name string, trim bool) ([]row, error) {
	t := table{text, trim}
	if first, _, _ := strings.Cut(text, "\n"); len(first) == len("sep=;") && strings.EqualFold(first[:4], "sep=") {
		// Excel's way to declare the separator. The line stays, empty, to be counted.
		t.text = text[len(first):]
		rows, err := t.parse(first[4])
		if err != nil {
			return nil, err
		}
		return rows, nil
	}
	separators := "\t,;"
	switch strings.ToLower(filepath.Ext(name)) {
	case ".tsv", ".tab":
		separators = "\t"
	case ".csv":
		separators = ",;\t"
	case ".xlsx", ".xls", ".ods", ".numbers":
		if strings.Contains(text, "\x00") {
			return nil, errors.New("this is a workbook; save the sheet as CSV or TSV")
		}
	}
	var nearest *rowError // of the separator that got furthest
	for _, separator := range []byte(separators) {
		rows, err := t.parse(separator)
		if err != nil {
			if nearest == nil || err.line > nearest.line || err.line == nearest.line && nearest.cause == oneColumn {
				nearest = err
			}
			continue
		}
		if separator == ',' && len(rows) > 0 {
			if _, err := t.parse(';'); err == nil {
				return nil, &rowError{rows[0].line, `commas and semicolons both give two columns; put "sep=," or "sep=;" on a line at the top`}
			}
		}
		return rows, nil
	}
	if separators == "\t" && nearest.cause == oneColumn {
		nearest.cause = "the row has one column; in a TSV file, a tab goes between the pattern and its replacement"
	}
	return nil, nearest
}

// parse reads the table with one separator. Some programs quote the cells of a
// TSV file and some do not: its quotes are plain text unless they all are valid.
func (t table) parse(separator byte) ([]row, *rowError) {
	rows, err := t.collect(t.quotedCells(separator))
	if err != nil && separator == '\t' {
		plain, plainErr := t.collect(t.plainCells())
		if plainErr == nil || plainErr.line >= err.line {
			return plain, plainErr
		}
	}
	return rows, err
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

func (t table) collect(next cellReader) ([]row, *rowError) {
	var rows []row
	margin := 0 // the empty columns left of the table
	for {
		line, cells, err := next()
		if err != nil {
			return nil, err
		}
		if cells == nil {
			return rows, nil
		}
		for i, cell := range cells {
			if t.trim || len(cells) == 1 {
				cells[i] = trimSpace(cell)
			}
		}
		first := slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
		if first < 0 { // spreadsheets save empty rows and columns too
			continue
		}
		if len(rows) == 0 && first+1 < len(cells) && cells[first+1] != "" {
			margin = first
		}
		switch {
		case len(cells) < margin+2:
			return nil, &rowError{line, oneColumn}
		case first > margin:
			return nil, &rowError{line, "the pattern is empty"}
		case first < margin, trimSpace(strings.Join(cells[margin+2:], "")) != "":
			return nil, &rowError{line, "the row has more than two columns; remove the others, or quote a cell that holds the separator"}
		}
		rows = append(rows, row{line, cells[margin], cells[margin+1]})
	}
}
