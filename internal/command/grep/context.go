package grep

import (
	"io"

	"github.com/strand/strand/internal/files/scan"
)

// A printer prints the selected lines of a file and their context, piece by piece.
type printer struct {
	*Search
	file  *scan.File
	early bool // whether it runs before its piece's turn
	width int  // of numbers, with InitialTab

	selected  int64 // lines so far
	afterLast int64 // offset after the last of them
	printed   int64 // offset after the last line printed, or -1
	pending   int   // lines of context still due after the last selected line
	withheld  bool  // whether binary data was kept from the output

	held      []byte // the unprinted lines before the piece, Before at most
	heldLines int

	piece *scan.Lines
	text  []byte
	pos   int   // lines before text[pos] are printed or passed over
	line  int64 // the number of the line at pos
	err   error
}

// print prints the runs of text, which starts l.Text.
func (p *printer) print(l *scan.Lines, text []byte, runs []run) error {
	p.piece, p.text, p.pos = l, text, 0
	if p.LineNumbers && p.Report == Lines {
		p.line = l.Line()
	}
	for _, r := range runs {
		if p.selected == p.limit || p.err != nil {
			break
		}
		p.printAfter(r.start)
		p.printBefore(r.start)
		p.printSelected(r.end)
	}
	p.printAfter(len(text))
	p.hold()
	return p.err
}

// printSelected prints the lines up to end as selected ones.
func (p *printer) printSelected(end int) {
	if lines := p.text[p.pos:end]; p.MaxCount < 0 && p.verbatim(lines) {
		p.write(lines)
		if lines[len(lines)-1] != p.selector.end {
			p.piece.Out = append(p.piece.Out, p.selector.end)
		}
		p.selected++ // only -m needs the true number
		p.pos, p.printed = end, p.offset(end)
	}
	for p.pos < end && p.selected < p.limit && p.err == nil {
		p.printNext(true)
		p.selected++
	}
	p.afterLast, p.pending = p.offset(p.pos), p.After
}

// printAfter prints the context that is due, up to end.
func (p *printer) printAfter(end int) {
	for ; p.pending > 0 && p.pos < end; p.pending-- {
		p.printNext(false)
	}
}

// printBefore moves on to the line at start, and prints the context that leads up to it.
func (p *printer) printBefore(start int) {
	from, n := p.back(p.text[p.pos:start], p.Before)
	p.passOver(p.pos + from)
	heldFrom, heldLines := p.back(p.held, p.Before-n)
	held := p.held[heldFrom:]
	p.held, p.heldLines = p.held[:0], 0

	offset := p.offset(p.pos) - int64(len(held))
	if offset != p.printed {
		p.separate()
	}
	for line := p.line - int64(heldLines); len(held) > 0; line++ {
		end := p.lineEnd(held, 0)
		p.printLine(held[:end], line, offset, false)
		held, offset = held[end+1:], offset+int64(end+1)
	}
	for p.pos < start {
		p.printNext(false)
	}
}

// hold keeps the lines at the end of the text that the next piece may need as context.
func (p *printer) hold() {
	from, n := p.back(p.text[p.pos:], p.Before)
	p.held = append(p.held, p.text[p.pos+from:]...)
	for p.heldLines += n; p.heldLines > p.Before; p.heldLines-- {
		p.held = p.held[p.lineEnd(p.held, 0)+1:]
	}
}

// back returns where the last want lines of text start, and how many there are.
func (p *printer) back(text []byte, want int) (start, lines int) {
	for start = len(text); lines < want && start > 0; lines++ {
		start = p.lineStart(text, start-1)
	}
	return start, lines
}

func (p *printer) passOver(end int) {
	if p.LineNumbers {
		p.line += int64(p.count(p.text[p.pos:end]))
	}
	p.pos = end
}

func (p *printer) printNext(selected bool) {
	end := p.lineEnd(p.text, p.pos)
	if p.Report == Lines {
		p.printLine(p.text[p.pos:end], p.line, p.offset(p.pos), selected)
	}
	p.pos = min(end+1, len(p.text))
	p.line++
}

func (p *printer) offset(pos int) int64 { return p.piece.Offset + int64(pos) }

// separate starts a group of lines.
func (p *printer) separate() {
	if p.Separator == nil || p.Report != Lines {
		return
	}
	line := append(p.Colors.Paint(nil, p.Colors.Mark, *p.Separator), '\n')
	if p.selected == 0 {
		p.startGroups(line)
	} else {
		p.piece.Out = append(p.piece.Out, line...)
	}
}

// startGroups prints separator, before anything else of this file, if an earlier file had lines.
func (p *printer) startGroups(separator []byte) {
	s := p.Search // p may serve another file by then
	p.file.InTurn(func(w io.Writer) {
		if s.grouped {
			_, _ = w.Write(separator) // a later write reports the error
		}
		s.grouped = true
	})
}
