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
	if len(s.rest) > 0 {
		return s.rest[0], true
	}
	return s.refill()
}

func (s *source) refill() (byte, bool) {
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
	n := set.prefix(text)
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
