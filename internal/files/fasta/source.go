package fasta

import (
	"errors"
	"fmt"
	"io"
)

// bufferSize makes reads rare, and is what a pipe holds.
const bufferSize = 64 << 10

// A source gives the bytes of a file, and counts lines that end in LF, CRLF or CR.
type source struct {
	r       io.Reader
	buf     []byte
	rest    []byte // read, but not yet taken
	err     error  // what comes after rest
	line    int64  // of rest[0], from 1
	afterCR bool   // the last byte taken was a CR, so an LF may still belong to it
}

// peek returns the next byte. It is false at the end or after a read error.
func (s *source) peek() (byte, bool) {
	for len(s.rest) == 0 {
		if s.err != nil {
			return 0, false
		}
		var n int
		n, s.err = s.r.Read(s.buf)
		s.rest = s.buf[:n]
		s.finishCRLF()
	}
	return s.rest[0], true
}

func (s *source) finishCRLF() {
	if s.afterCR && len(s.rest) > 0 {
		if s.afterCR = false; s.rest[0] == '\n' {
			s.rest = s.rest[1:]
		}
	}
}

// span takes and returns up to limit bytes of a set, without reading.
func (s *source) span(set *byteSet, limit int) []byte {
	text := s.rest[:min(limit, len(s.rest))]
	n := len(text) - len(set.trim(text))
	s.rest = s.rest[n:]
	return text[:n]
}

// skip takes all the next bytes that are in a set, and returns their number.
func (s *source) skip(set *byteSet) (n int64) {
	for c, ok := s.peek(); ok && set.has(c); c, ok = s.peek() {
		n += int64(len(s.span(set, bufferSize)))
	}
	return n
}

// endLine takes a line end if one is next, without reading.
func (s *source) endLine() bool {
	if len(s.rest) == 0 || inLine.has(s.rest[0]) {
		return false
	}
	s.afterCR, s.rest = s.rest[0] == '\r', s.rest[1:]
	s.line++
	s.finishCRLF()
	return true
}

// skipLine takes the rest of the line, with its end.
func (s *source) skipLine() {
	s.skip(inLine)
	s.endLine()
}

// malformed returns an error about a line, unless a failed read is the true cause.
func (s *source) malformed(line int64, format string, args ...any) error {
	if len(s.rest) == 0 && s.err != nil && !errors.Is(s.err, io.EOF) {
		return s.err
	}
	return &SyntaxError{line, fmt.Sprintf(format, args...)}
}

// A byteSet has 1 for each member, so that several can be tested with one branch.
type byteSet [256]byte

func newByteSet(has func(c byte) bool) *byteSet {
	set := new(byteSet)
	for c := range set {
		if has(byte(c)) {
			set[c] = 1
		}
	}
	return set
}

func (set *byteSet) has(c byte) bool { return set[c] != 0 }

// trim returns text without the members at its start.
func (set *byteSet) trim(t []byte) []byte {
	for len(t) > 8 && set[t[0]]&set[t[1]]&set[t[2]]&set[t[3]]&set[t[4]]&set[t[5]]&set[t[6]]&set[t[7]] != 0 {
		t = t[8:]
	}
	for len(t) > 0 && set.has(t[0]) {
		t = t[1:]
	}
	return t
}

var (
	inLine    = newByteSet(func(c byte) bool { return c != '\n' && c != '\r' })
	blanks    = newByteSet(func(c byte) bool { return c == ' ' || c == '\t' })
	inName    = newByteSet(func(c byte) bool { return inLine.has(c) && !blanks.has(c) })
	qualities = newByteSet(func(c byte) bool { return '!' <= c && c <= '~' })
)
