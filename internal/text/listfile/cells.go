package listfile

import "strings"

// blanks is the separator of a table whose columns are parted by any blanks.
const blanks = ' '

// row returns the cells of the next row, trimmed and in the memory of cells, and
// its first line. A quoted cell may go on over several lines. Quotes that do not
// enclose a cell are its text, so a stray one swallows nothing.
func (l *lines) row(separator byte, cells []string) (_ []string, line string) {
	start := l.rest
	line = l.next()
	if separator == blanks {
		return append(cells, strings.FieldsFunc(uncommented(line), isBlank)...), line
	}
	// The row so far ends at start[end].
	for at, end := 0, len(line); ; at++ {
		cell, size := quotedCell(start[at:], separator)
		if size == 0 || at+size > end && isComment(trim(line)) {
			if size = strings.IndexByte(start[at:end], separator); size < 0 {
				size = end - at
			}
			cell = start[at : at+size]
		}
		cells = append(cells, trim(cell))
		for at += size; at > end && l.more(); {
			end = len(start) - len(l.rest)
			end += len(l.next())
		}
		if at >= end {
			return cells, line
		}
	}
}

// quotedCell returns the cell at the start of s, and the bytes up to the next
// separator or line end. Those are 0 unless the cell is well quoted.
func quotedCell(s string, separator byte) (cell string, size int) {
	body, ok := strings.CutPrefix(strings.TrimLeft(s, " \ufeff"), `"`)
	if !ok {
		return "", 0
	}
	for end := 0; ; end += len(`""`) {
		n := strings.IndexByte(body[end:], '"')
		if n < 0 {
			return "", 0
		}
		end += n
		if after := body[end+1:]; !strings.HasPrefix(after, `"`) {
			if after = strings.TrimLeft(after, " "); after != "" && after[0] != separator && after[0] != '\n' && after[0] != '\r' {
				return "", 0
			}
			return strings.ReplaceAll(body[:end], `""`, `"`), len(s) - len(after)
		}
	}
}

// filled returns the number of cells that are not empty.
func filled(cells []string) (n int) {
	for _, cell := range cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// cellEntry returns the entry in a cell, which is invalid if it stands for none.
func cellEntry(cell string) Entry {
	e := classify(cell)
	if e.Kind != Fixed {
		return e
	}
	if strings.HasPrefix(cell, "# ") {
		return Entry{cell, invalid}
	}
	switch strings.ToLower(cell) {
	case "-", "--", "?", "n/a", "na", "#n/a", "none", "null", "unknown":
		return Entry{cell, invalid}
	}
	if first := firstEntry(uncommented(cell)); first.Kind != Fixed && first.Kind != invalid {
		if _, rest := cutField(cell); strings.ContainsFunc(rest, isBlank) || !classify(rest).telling() {
			return first // with a note or a count after it
		}
		return Entry{cell, invalid} // two entries
	}
	return e
}
