package output

import (
	"bytes"
	"io"
	"strings"

	"github.com/rivo/uniseg"
)

// Width returns the number of terminal columns that s fills.
func Width(s string) int { return uniseg.StringWidth(s) }

// Table lines up cells by their width on a terminal. The zero value is empty.
type Table struct {
	// Align has 'r' for each column that is set flush right. Others, and those
	// past its end, are set flush left.
	Align string
	// Gap is the number of spaces between columns. Zero means two.
	Gap  int
	rows [][]string
}

// Row adds a row. Cells are shown as they are: pass users' text through [Field].
func (t *Table) Row(cells ...string) { t.rows = append(t.rows, append([]string(nil), cells...)) }

// WriteTo writes the table. No line ends in padding.
func (t *Table) WriteTo(w io.Writer) (int64, error) {
	var widths []int
	for _, row := range t.rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], Width(cell))
		}
	}
	gap := t.Gap
	if gap == 0 {
		gap = 2
	}
	var out bytes.Buffer
	for _, row := range t.rows {
		owed := 0 // spaces before the next cell that has text
		for i, cell := range row {
			before, after := 0, widths[i]-Width(cell)
			if i < len(t.Align) && t.Align[i] == 'r' {
				before, after = after, before
			}
			if owed += before; cell != "" {
				out.WriteString(strings.Repeat(" ", owed))
				out.WriteString(cell)
				owed = 0
			}
			owed += after + gap
		}
		out.WriteByte('\n')
	}
	return out.WriteTo(w)
}
