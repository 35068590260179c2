package grep

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"unicode/utf8"

	"github.com/strand/strand/internal/files/scan"
)

var errNoRoom = errors.New("too much output before its turn")

// verbatim reports whether selected lines are printed just as they are.
func (p *printer) verbatim(lines []byte) bool {
	return !p.showsName() && !p.LineNumbers && !p.ByteOffsets && !p.showsMatches() && p.printable(lines)
}

func (p *printer) showsName() bool { return p.FileNames || p.MemberNames && p.file.Member() }

func (p *printer) printable(text []byte) bool {
	return !p.OnlyUTF8 || p.Binary == BinaryText || utf8.Valid(text)
}

// printLine prints a line, given without its end, that starts at offset.
func (p *printer) printLine(line []byte, number, offset int64, selected bool) {
	c := &p.Colors
	mark, matchColor, lineColor := "-", c.ContextMatch, c.ContextLine
	if selected {
		mark, matchColor = ":", c.SelectedMatch
	}
	if selected != (p.Invert && c.Reverse) {
		lineColor = c.SelectedLine
	}
	hasMatches := selected != p.Invert

	switch {
	case !p.OnlyMatching:
		if !p.printHead(line, number, offset, mark) {
			return
		}
		rest := line
		if hasMatches && matchColor != "" {
			rest = p.highlight(line, lineColor, matchColor)
		}
		if body := bytes.TrimSuffix(rest, []byte("\r")); lineColor != "" && len(body) > 0 {
			p.writeIn(lineColor, body)
			rest = rest[len(body):]
		}
		p.write(rest)
		p.piece.Out = append(p.piece.Out, p.selector.end)
	case hasMatches:
		p.printMatches(line, number, offset, mark, matchColor)
	}
	p.printed = offset + int64(len(line)) + 1
}

// highlight prints line as far as its last match, and returns the rest.
func (p *printer) highlight(line []byte, lineColor, matchColor string) []byte {
	pos := 0
	p.matches(line, func(start, end int) bool {
		p.piece.Out = p.Colors.Start(p.piece.Out, lineColor)
		p.write(line[pos:start])
		p.writeIn(matchColor, line[start:end])
		pos = end
		return p.err == nil
	})
	return line[pos:]
}

// printMatches prints each match in line on a line of its own.
func (p *printer) printMatches(line []byte, number, offset int64, mark, color string) {
	p.matches(line, func(start, end int) bool {
		if !p.printHead(line[start:end], number, offset+int64(start), mark) {
			return false
		}
		p.writeIn(color, line[start:end])
		p.piece.Out = append(p.piece.Out, p.selector.end)
		return p.err == nil
	})
}

// printHead prints what goes before text, or reports that text is withheld as binary data.
func (p *printer) printHead(text []byte, number, offset int64, mark string) bool {
	if !p.printable(text) {
		p.withheld = true
		return false
	}
	out := p.piece.Out
	if p.showsName() {
		out = p.appendName(out, mark)
	}
	if p.LineNumbers {
		out = p.appendNumber(out, p.Colors.Number, number, mark)
	}
	if p.ByteOffsets {
		out = p.appendNumber(out, p.Colors.Offset, offset, mark)
	}
	if p.InitialTab && len(text) > 0 && (p.showsName() || p.LineNumbers || p.ByteOffsets) {
		out = append(out, '\t')
	}
	p.piece.Out = out
	return true
}

func (p *printer) appendName(out []byte, mark string) []byte {
	out = p.Colors.Paint(out, p.Colors.Name, p.file.Name)
	if p.NullNames {
		return append(out, 0)
	}
	return p.Colors.Paint(out, p.Colors.Mark, mark)
}

// appendListed appends a name for -l or -L.
func (p *printer) appendListed(out []byte, name string) []byte {
	if out = p.Colors.Paint(out, p.Colors.Name, name); p.NullNames {
		return append(out, 0)
	}
	return append(out, '\n')
}

func (p *printer) appendNumber(out []byte, color string, n int64, mark string) []byte {
	c := &p.Colors
	if out = c.Start(out, color); p.InitialTab {
		out = fmt.Appendf(out, "%*d", p.width, n)
	} else {
		out = strconv.AppendInt(out, n, 10)
	}
	return c.Paint(c.Stop(out, color), c.Mark, mark)
}

// numberWidth returns the digits of the largest number that f can give.
func (s *Search) numberWidth(f *scan.File) int {
	info, err := os.Stat(f.Name)
	if err != nil {
		info, err = os.Stdin.Stat()
	}
	most := int64(math.MaxInt64)
	if err == nil && info.Mode().IsRegular() {
		if most = info.Size(); s.LineNumbers {
			most++
		}
	}
	return len(strconv.FormatInt(most, 10))
}

func (p *printer) writeIn(color string, text []byte) {
	p.piece.Out = p.Colors.Start(p.piece.Out, color)
	p.write(text)
	p.piece.Out = p.Colors.Stop(p.piece.Out, color)
}

// write prints text, in parts so that a long line is not held twice.
func (p *printer) write(text []byte) {
	for p.err == nil {
		n := min(len(text), scan.BlockSize)
		p.piece.Out = append(p.piece.Out, text[:n]...)
		if p.early && p.piece.Full() {
			p.err = errNoRoom
		} else {
			p.err = p.piece.Spill()
		}
		if text = text[n:]; len(text) == 0 {
			return
		}
	}
	p.piece.Out = p.piece.Out[:0]
}
