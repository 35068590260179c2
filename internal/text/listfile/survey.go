package listfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// ColumnError says that a table has no such column as was asked for, or that
// none was asked for and not just one holds entries.
type ColumnError struct {
	Asked      string
	Columns    []string // their names, or else their first cells
	Candidates []int    // those that hold entries, from 0
}

func (e *ColumnError) Error() string {
	const maxShown = 40 // characters of a name
	columns := make([]string, len(e.Columns))
	for i, name := range e.Columns {
		columns[i] = fmt.Sprintf("%d %.*q", i+1, maxShown, name)
	}
	cause := "no column holds names, addresses, digests or URLs"
	if e.Asked != "" {
		cause = fmt.Sprintf("there is no column %q", e.Asked)
	} else if last := len(e.Candidates) - 1; last > 0 {
		numbers := make([]string, last)
		for i := range numbers {
			numbers[i] = strconv.Itoa(e.Candidates[i] + 1)
		}
		cause = fmt.Sprintf("columns %s and %d could hold the entries", strings.Join(numbers, ", "), e.Candidates[last]+1)
	}
	return cause + "; the columns are " + strings.Join(columns, ", ")
}

// A survey is the start of a list, cut with one separator.
type survey struct {
	table
	rows     [][]string // those of several cells
	numbers  []int      // their lines
	comments []string   // before the first row
}

// findTable returns nil if the list is no table.
func findTable(all lines, column string) (*table, error) {
	separators := "\t,;|"
	if first := all; isDeclaration(first.next()) {
		separators = trim(all.rest)[4:5]
	} else if n, _ := strconv.Atoi(column); n > 0 {
		separators += string(blanks)
	}
	var doubt error
	for _, separator := range []byte(separators) {
		s := takeSurvey(all, separator)
		if s == nil {
			continue
		}
		s.findHeader(column)
		found, err := s.findColumn(column)
		if found {
			return &s.table, nil
		}
		doubt = cmp.Or(doubt, err)
	}
	return nil, doubt
}

// takeSurvey returns nil unless half the rows have several cells.
func takeSurvey(l lines, separator byte) *survey {
	s := &survey{table: table{separator: separator}}
	var rows [][]string
	var numbers []int
	widths := make(map[int]int)
	for l.more() && len(rows) < sampleLines {
		number := l.number + 1
		cells, line := l.row(separator, nil)
		if isComment(trim(line)) && (len(cells) == 2 || !startsWithEmptyCell(line, separator)) {
			if len(rows) == 0 {
				s.comments = append(s.comments, trim(line))
			}
			continue
		}
		if filled(cells) == 0 || number == 1 && isDeclaration(line) {
			continue
		}
		if text := uncommented(line); text != "" && separator != blanks && !strings.ContainsAny(text, `"`+string(separator)) && cells[0] != "" {
			cells = cells[:1] // the separators are in a comment
		}
		rows, numbers = append(rows, cells), append(numbers, number)
		if widths[len(cells)]++; len(cells) > 1 && widths[len(cells)] >= widths[s.width] {
			s.width = len(cells)
		}
	}
	if s.width == 0 || 2*widths[1] > len(rows) {
		return nil
	}
	for i, cells := range rows {
		if len(cells) > 1 {
			s.rows, s.numbers = append(s.rows, cells), append(s.numbers, numbers[i])
		}
	}
	return s
}

// isDeclaration reports whether line names the separator, in Excel's way.
func isDeclaration(line string) bool {
	line = trim(line)
	return len(line) == len("sep=;") && strings.EqualFold(line[:4], "sep=")
}

// startsWithEmptyCell tells a row from a comment where semicolons part the cells.
func startsWithEmptyCell(line string, separator byte) bool {
	return separator == ';' && strings.HasPrefix(line, ";") && !strings.HasPrefix(line, "; ")
}

// findHeader takes the fullest row above the first that has an entry or a
// number, or else the last comment that has as many cells as the rows.
func (s *survey) findHeader(column string) {
	names := func(cells []string) bool { return column != "" && indexOf(cells, column) >= 0 }
	isData := func(cell string) bool { return cell != "" && (cell[0]-'0' <= 9 || cellEntry(cell).telling()) }
	at := -1
	for i, cells := range s.rows {
		if names(cells) && !isNumber(column) && (i == 0 || !slices.ContainsFunc(cells, isData)) {
			at = i
			break
		}
		if slices.ContainsFunc(cells, isData) {
			break
		}
		if at < 0 || filled(cells) > filled(s.rows[at]) {
			at = i
		}
		if i == len(s.rows)-1 && !slices.ContainsFunc(s.rows[at], isHeading) {
			at = -1 // all rows are words, and nothing marks one out
		}
	}
	if at >= 0 {
		s.header, s.headerAt, s.rows = s.rows[at], s.numbers[at], s.rows[at+1:]
		return
	}
	for _, comment := range slices.Backward(s.comments) {
		l := lines{rest: strings.TrimPrefix(strings.TrimLeft(comment, "#;! "), "fields\t")}
		if cells, _ := l.row(s.separator, nil); len(cells) == s.width && (s.header == nil || names(cells) && !names(s.header)) {
			s.header = cells
		}
	}
}

func indexOf(header []string, name string) int {
	if i := slices.Index(header, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(cell, name) })
}

// findColumn sets the column to read. With neither that nor an error, the
// separators are part of the text, and the list is no table.
func (s *survey) findColumn(asked string) (found bool, err error) {
	width := max(s.width, len(s.header))
	var candidates []int
	for column := range width {
		if s.holdsEntries(column) {
			candidates = append(candidates, column)
		}
	}
	if n, _ := strconv.Atoi(asked); 1 <= n && n <= width {
		s.column = n - 1
		// The commas in a note must not cut up a line whose entries are elsewhere.
		return len(candidates) > 0 || !s.startsWithEntries(), nil
	}
	if s.column = indexOf(s.header, asked); asked != "" && s.column >= 0 {
		return true, nil
	}
	switch {
	case asked == "" && len(candidates) == 1:
		s.column = candidates[0]
		return true, nil
	case asked == "" && len(s.rows) == 0:
		s.column = 0
		return true, nil
	case len(candidates) == 0 && (s.startsWithEntries() || s.separator != ',' && s.header == nil):
		return false, nil
	}
	columns := s.header
	if columns == nil {
		columns = s.rows[0]
	}
	return false, &ColumnError{asked, columns, candidates}
}

// holdsEntries reports whether half the cells of a column that say anything
// are surely entries.
func (s *survey) holdsEntries(column int) bool {
	telling, others := 0, 0
	for _, cells := range s.rows {
		if column >= len(cells) {
			continue
		}
		e := cellEntry(cells[column])
		if _, note := cutField(cells[column]); e.telling() && (note == "" || note[0] == '-' || isComment(note)) {
			telling++
		} else if e.Kind != invalid {
			others++
		}
	}
	return telling > 0 && telling >= others
}

// startsWithEntries reports whether most rows start with an entry and a blank.
func (s *survey) startsWithEntries() bool {
	n := 0
	for _, cells := range s.rows {
		if firstEntry(cells[0]).telling() {
			n++
		}
	}
	return 2*n > len(s.rows)
}
