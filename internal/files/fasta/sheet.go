package fasta

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// An Entry is a named sequence. Its name may be empty.
type Entry struct{ Name, Sequence string }

const (
	minOligo  = 8  // bases are no word
	maxTitles = 10 // lines may stand above the header of a single column
)

var (
	plainRun       = regexp.MustCompile(`[ACGT]{4}`)
	decoration     = regexp.MustCompile(`^\s*5['′’]\s*-?|-?\s*3['′’]\s*$|[\s\x{a0}]`)
	sequenceHeader = regexp.MustCompile(`(?i)^(\w+[ _-]?)?seq(uence)?s?[ _]*(\(?5\D.*)?$`)
	oligoHeader    = regexp.MustCompile(`(?i)seq|primer|oligo|probe|^(forward|reverse|fwd|rev)$`)
	listHeader     = regexp.MustCompile(`(?i)^(\w+[ _-])?(seq|sequence|primer|oligo|probe|barcode|index|guide|adapter)(e?s)?[ _]*(\(?5\D.*)?$`)
	nameHeader     = regexp.MustCompile(`(?i)name|^id$`)
)

// A sheet is a table of names and sequences, such as primers are ordered with.
type sheet struct {
	rows  [][]string // all of one length
	lines []int64    // of each row
	extra string     // what counts as a base besides the usual
}

// ReadSheet reads a table whose cells are separated by tabs, commas or
// semicolons, or a single column with a header. It returns nil if text is no
// table. The columns of sequences are known by their header or else by their
// cells, and their names come from the column that is headed so, or else from
// the first other one.
func ReadSheet(text, extra string) ([]Entry, error) {
	separator, most := rune(0), 0
	for _, c := range "\t;," {
		// Cells hold commas more often than semicolons, and those more often than tabs.
		if n := linesWith(text, c); n > most+most/2 && !strings.ContainsRune(extra, c) {
			separator, most = c, n
		}
	}
	s := &sheet{extra: extra}
	if most == 0 {
		if !s.isColumn(text) {
			return nil, nil
		}
		separator = '\t'
	}
	if err := s.split(text, separator); err != nil {
		return nil, err
	}
	return s.entries()
}

// isColumn reports whether a list starts with a header. Most words are peptides
// too, so only a few count, and only above DNA or RNA.
func (s *sheet) isColumn(text string) bool {
	headed, n := false, 0
	for line := range strings.FieldsFuncSeq(text, func(c rune) bool { return c == '\n' || c == '\r' }) {
		cell := strings.Trim(line, `" `)
		switch n++; {
		case cell == "":
		case headed || n > maxTitles:
			return headed && s.nucleotides(cell) > 0
		case listHeader.MatchString(cell):
			headed = true
		case s.nucleotides(cell) > 0:
			return false
		}
	}
	return false
}

func linesWith(text string, c rune) (n int) {
	for line := range strings.Lines(text) {
		if strings.ContainsRune(line, c) {
			n++
		}
	}
	return n
}

func (s *sheet) split(text string, separator rune) error {
	r := csv.NewReader(strings.NewReader(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)))
	r.Comma, r.FieldsPerRecord, r.Comment = separator, -1, '#'
	r.LazyQuotes = separator == '\t' // of which few writers quote anything
	width := 0
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
			return &SyntaxError{int64(syntax.StartLine), "a quote is out of place"}
		} else if err != nil {
			return err
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		if strings.Join(cells, "") != "" {
			line, _ := r.FieldPos(0)
			s.rows, s.lines, width = append(s.rows, cells), append(s.lines, int64(line)), max(width, len(cells))
		}
	}
	for i, cells := range s.rows {
		s.rows[i] = append(cells, make([]string, width-len(cells))...)
	}
	return nil
}

// bases returns a cell without blanks and without the marks of its ends, as in 5'-ACG TAC-3'.
func bases(cell string) string {
	if strings.Trim(cell, "ACGT") == "" { // spares most cells the expression
		return cell
	}
	return decoration.ReplaceAllString(cell, "")
}

// nucleotides returns about the number of plain bases in a cell that looks like DNA or RNA, and else 0.
func (s *sheet) nucleotides(cell string) (n int) {
	cell = strings.ToUpper(bases(cell))
	others := 0 // such as a label, or a slip
	for _, c := range cell {
		if strings.ContainsRune("ACGTUN", c) || strings.ContainsRune(s.extra, c) {
			n++
		} else if !strings.ContainsRune(Degenerate, c) {
			others++
		}
	}
	if others == 0 && len(cell) >= minOligo { // however degenerate
		return max(n, minOligo)
	}
	if 4*n < len(cell) || others > 0 && !plainRun.MatchString(cell) {
		return 0
	}
	return n
}

// layout returns the columns of sequences, and the first row below any title and header.
func (s *sheet) layout() (columns []int, first int) {
	for i, cells := range s.rows {
		if slices.ContainsFunc(cells, func(cell string) bool { return plainRun.MatchString(cell) || s.nucleotides(cell) >= minOligo }) {
			break
		}
		for column, cell := range cells {
			if sequenceHeader.MatchString(cell) || len(cells) == 1 && listHeader.MatchString(cell) {
				columns = append(columns, column)
			}
		}
		if columns != nil && i+1 < len(s.rows) && !slices.ContainsFunc(s.rows[i+1], sequenceHeader.MatchString) {
			return s.withSiblings(columns, i), i + 1
		}
		columns = nil
	}
	// A name or a pool may look like bases too, but is much shorter.
	lengths := make([]int, len(s.rows[0]))
	for column := range lengths {
		total, nucleic, filled := 0, 0, 0
		for _, cells := range s.rows {
			n := s.nucleotides(cells[column])
			total, nucleic, filled = total+n, nucleic+min(n, 1), filled+min(len(cells[column]), 1)
		}
		if nucleic > 0 && 2*nucleic+2 > filled {
			lengths[column] = total / nucleic
		}
	}
	longest := slices.Max(lengths)
	for column, n := range lengths {
		if n > 0 && (2*n > longest || n >= minOligo) {
			columns = append(columns, column)
		}
	}
	return columns, slices.IndexFunc(s.rows, func(cells []string) bool {
		return slices.ContainsFunc(columns, func(column int) bool { return s.nucleotides(cells[column]) > 0 })
	})
}

// withSiblings adds to "Forward sequence" such a column as "Reverse primer". One
// that is headed just "Sequence" has no siblings.
func (s *sheet) withSiblings(columns []int, header int) (all []int) {
	if isHeader(s.rows[header]) {
		return columns
	}
	for column, cell := range s.rows[header] {
		holdsOligo := func(cells []string) bool { return s.nucleotides(cells[column]) >= minOligo }
		if slices.Contains(columns, column) ||
			oligoHeader.MatchString(cell) && !nameHeader.MatchString(cell) && slices.ContainsFunc(s.rows[header+1:], holdsOligo) {
			all = append(all, column)
		}
	}
	return all
}

func isHeader(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return strings.EqualFold(cell, "sequence") })
}

func (s *sheet) entries() (entries []Entry, err error) {
	if len(s.rows) == 0 || len(s.rows) == 1 && isHeader(s.rows[0]) {
		return []Entry{}, nil
	}
	columns, first := s.layout()
	if len(columns) == 0 {
		return nil, &SyntaxError{s.lines[0], `no column of the table holds sequences; head one with "sequence"`}
	}
	header := make([]string, len(s.rows[0]))
	if first > 0 {
		header = s.rows[first-1]
	}
	names := slices.IndexFunc(header, nameHeader.MatchString)
	for column, cell := range s.rows[first] {
		if names < 0 && cell != "" && !slices.Contains(columns, column) {
			names = column
		}
	}
	if len(columns) > 1 {
		columns = slices.DeleteFunc(columns, func(column int) bool { return column == names })
	}
	for i := first; i < len(s.rows); i++ {
		cells, before := s.rows[i], len(entries)
		if slices.Equal(cells, header) { // as in sheets that were joined
			continue
		}
		for _, column := range columns {
			e := Entry{Sequence: bases(cells[column])}
			if names >= 0 {
				e.Name = cells[names]
			}
			if len(columns) > 1 && e.Name != "" && header[column] != "" {
				e.Name += " " + header[column]
			}
			for _, c := range e.Sequence {
				if (c > '~' || !IsBase(byte(c))) && !strings.ContainsRune(s.extra, c) {
					return nil, &SyntaxError{s.lines[i], fmt.Sprintf("%q in the sequence %q is not a base", c, cells[column])}
				}
			}
			if e.Sequence != "" {
				entries = append(entries, e)
			}
		}
		if len(entries) == before {
			return nil, &SyntaxError{s.lines[i], "the row has no sequence"}
		}
	}
	return entries, nil
}
