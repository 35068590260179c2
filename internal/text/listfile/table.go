package listfile

import (
	"slices"
)

// A table says how to read a list in CSV or TSV.
type table struct {
	separator byte
	width     int      // the cells of a usual row
	header    []string // nil if there is none
	headerAt  int      // the line of a header that is no comment, or 0
	column    int
}

func (r *reader) readTable(t *table) {
	var cells []string
	for r.more() {
		number := r.number + 1
		var line string
		cells, line = r.row(t.separator, cells[:0])
		e := Entry{Kind: invalid}
		if t.column < len(cells) {
			e = cellEntry(cells[t.column])
		}
		switch {
		case isComment(trim(line)) && (len(cells) != t.width || !startsWithEmptyCell(line, t.separator)):
		case filled(cells) == 0 || slices.Equal(cells, t.header) || number == 1 && isDeclaration(line):
		case number < t.headerAt && !e.telling(), e.Kind == invalid:
			r.skip(number, line)
		case len(cells) != t.width && len(cells) != len(t.header) && !e.telling():
			r.skip(number, line) // its cells may have slipped
		default:
			r.add(e, number)
		}
	}
}
