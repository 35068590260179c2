package input

import "bytes"

// A shifter joins bytes of a source with new ones. In ISO-2022-JP, escape sequences
// shift between character sets, so each stretch must begin in the set it was in.
type shifter struct {
	shifts bool   // the encoding has escape sequences
	code   []byte // the output

	source, output string // the last escape sequence in each; "" stands for toASCII
	pending        []byte // the source's escape sequences since its last character
}

const toASCII = "\x1b(B"

// keep appends bytes of the source.
func (s *shifter) keep(code []byte) {
	if !s.shifts {
		s.code = append(s.code, code...)
		return
	}
	for len(code) > 0 {
		var stretch []byte
		if stretch, code = s.next(code); len(stretch) > 0 {
			s.end()
			s.code = append(s.code, stretch...)
		}
	}
}

// drop passes over bytes of the source.
func (s *shifter) drop(code []byte) {
	for s.shifts && len(code) > 0 {
		var stretch []byte
		if stretch, code = s.next(code); len(stretch) > 0 {
			s.pending = s.pending[:0]
		}
	}
}

// next takes an escape sequence, or else the stretch before one, from the source.
func (s *shifter) next(code []byte) (stretch, rest []byte) {
	if n := escapeLen(code); n > 0 {
		s.source, s.pending = setOf(code[:n]), append(s.pending, code[:n]...)
		return nil, code[n:]
	}
	n := 1 + bytes.IndexByte(code[1:], 0x1b)
	if n == 0 {
		n = len(code)
	}
	return code[:n], code[n:]
}

// insert appends new bytes, which begin and end in ASCII as an encoder leaves them.
func (s *shifter) insert(code []byte) {
	if !s.shifts {
		s.code = append(s.code, code...)
		return
	}
	code = bytes.TrimSuffix(code, []byte(toASCII)) // the next stretch decides
	if n := escapeLen(code); n == 0 {
		s.shiftTo("")
	} else if setOf(code[:n]) == s.output {
		code = code[n:]
	}
	s.code = append(s.code, code...)
	if i := bytes.LastIndexByte(code, 0x1b); i >= 0 && escapeLen(code[i:]) > 0 {
		s.output = setOf(code[i:][:escapeLen(code[i:])])
	}
}

// end puts the output in the source's set.
func (s *shifter) end() {
	if len(s.pending) > 0 {
		s.code, s.output, s.pending = append(s.code, s.pending...), s.source, s.pending[:0]
	}
	s.shiftTo(s.source)
}

func (s *shifter) shiftTo(set string) {
	switch set {
	case s.output:
	case "":
		s.code = append(s.code, toASCII...)
	default:
		s.code = append(s.code, set...)
	}
	s.output = set
}

// escapeLen returns the size of the escape sequence that code begins with, or 0.
func escapeLen(code []byte) int {
	for _, escape := range []string{toASCII, "\x1b(J", "\x1b(I", "\x1b$@", "\x1b$B", "\x1b$(D"} {
		if len(code) >= len(escape) && string(code[:len(escape)]) == escape {
			return len(escape)
		}
	}
	return 0
}

func setOf(escape []byte) string {
	if string(escape) == toASCII {
		return ""
	}
	return string(escape)
}
