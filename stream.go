package strand

import (
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/strand/strand/internal/engine"
	"github.com/strand/strand/internal/text/symbol"
)

// StreamMatch is a match in a stream, with offsets from the stream's start.
type StreamMatch struct {
	Pattern    int
	Start, End int64
	// Text is the matched text. It is valid only until the callback or the
	// body of the loop that receives it returns, and must not be changed.
	Text []byte
}

// Stream searches text that is written to it in chunks. It reports the same
// matches as [Matcher.All] does on the whole text, however that is cut. Its
// memory depends on the longest pattern, not on the text. It is not safe for
// concurrent use.
//
// A match is reported by the Write that settles it. An ASCII byte that is in no
// pattern, such as the end of a line, settles all before it. Only when patterns
// are far longer than the chunks may a report come later than that.
type Stream struct {
	search  *engine.Search
	matcher Matcher
	consume func(s *Stream) error // takes the matches of search
	err     error

	// buffer holds the text from offset base on. All blocks before pos are
	// done, and the first spent bytes are needed no more.
	buffer []byte
	base   int64
	pos    int
	spent  int

	separators *engine.Separators
	separated  int // the index in buffer just after the last separator, or 0
	settled    int64
	credit     int // see extend
}

// streamChunk is the most new text that a stream buffers before it searches.
const streamChunk = 2 * engine.FullBlock

var errClosed = errors.New("strand: the stream is closed")

// NewStream returns a stream that calls found for each match. If found returns
// an error, the search is cancelled, and Write and Close return that error.
func (m *Matcher) NewStream(found func(StreamMatch) error) *Stream {
	return m.newStream(func(s *Stream) error {
		for s.search.Next() {
			for _, match := range s.search.Matches {
				start, end := s.spent+match.Start, s.spent+match.End
				if err := found(StreamMatch{match.Pattern, s.base + int64(start), s.base + int64(end), s.buffer[start:end:end]}); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

func (m *Matcher) newStream(consume func(*Stream) error) *Stream {
	return &Stream{search: m.start(nil), matcher: *m, consume: consume, separators: m.engine.Separators()}
}

// Write searches the next chunk of the text.
func (s *Stream) Write(p []byte) (n int, err error) {
	for n < len(p) && s.err == nil {
		added := copy(s.room(min(len(p)-n, streamChunk)), p[n:])
		s.extend(added)
		n += added
	}
	return n, s.err
}

// Close ends the text, and reports the matches that were waiting for more of it.
// Closing again does nothing.
func (s *Stream) Close() error {
	if s.err == nil {
		s.scan(len(s.buffer))
	}
	if s.err == nil {
		s.settled, s.err = s.base+int64(len(s.buffer)), errClosed
		s.release()
	}
	if errors.Is(s.err, errClosed) {
		return nil
	}
	return s.err
}

// Settled returns an offset before which no match still to be reported starts.
// A caller that rewrites the stream can pass on the text up to there.
func (s *Stream) Settled() int64 { return s.settled }

func (s *Stream) release() {
	if s.search != nil {
		s.search.Release()
		s.search = nil
	}
}

// room returns space for n more bytes. It drops the spent ones first if they
// are no fewer than the rest, which bounds both the memory and the copying.
func (s *Stream) room(n int) []byte {
	if spent := s.spent; spent > 0 && 2*spent >= len(s.buffer) {
		s.buffer = s.buffer[:copy(s.buffer, s.buffer[spent:])]
		s.base += int64(spent)
		s.pos, s.separated, s.spent = s.pos-spent, max(0, s.separated-spent), 0
	}
	s.buffer = slices.Grow(s.buffer, n)
	return s.buffer[len(s.buffer):][:n]
}

// extend takes in n bytes that were put in the room, and searches if that is
// affordable. Each search reads again the text that may yet be part of a match,
// and doing so for every byte written would be quadratic. So new bytes earn
// credit, and reading again spends it.
func (s *Stream) extend(n int) {
	const (
		freeReread    = 256 // bytes; so little is always read again
		creditPerByte = 4
		maxDebt       = 1 << 20 // lets a stream begin promptly whatever the patterns
	)
	maxMatch, old := s.matcher.MaxMatchLen(), len(s.buffer)
	s.buffer = s.buffer[:old+n]
	separated := false
	for i := len(s.buffer); i > max(old, len(s.buffer)-maxMatch-engine.Margin) && !separated; i-- {
		if c := s.buffer[i-1]; c < utf8.RuneSelf && s.separators[c] {
			s.separated, separated = i, true
		}
	}
	s.credit = min(s.credit+creditPerByte*n, maxMatch)
	if reread := min(old-s.spent, maxMatch); reread > freeReread && !separated {
		if s.credit-reread < -maxDebt {
			return
		}
		s.credit -= reread
	}
	s.advance()
}

// advance reports the matches that no further text can change.
func (s *Stream) advance() {
	opts := s.matcher.opts
	// The last byte of a match must lie before known: in a whole character
	// where characters matter, and with Words, before another whole character.
	known := len(s.buffer)
	if opts.Words || s.matcher.engine.Rewrites() {
		known = symbol.Whole(s.buffer)
	}
	if opts.Words {
		known--
	}
	open := known - max(0, s.matcher.MaxMatchLen()-1) // matches from here on may reach further
	if opts.Mode != Overlapping {
		s.scan(max(open, s.separated))
		s.settle(s.pos)
	} else {
		s.scan(max(known, s.separated))
		s.settle(max(min(open, s.pos), s.separated))
	}
}

// scan reports the matches of the blocks up to end.
func (s *Stream) scan(end int) {
	if end <= s.pos {
		return
	}
	s.search.Resume(s.buffer[s.spent:], s.pos-s.spent, end-s.spent)
	s.err = s.consume(s)
	s.pos = s.search.Pos() + s.spent
}

// settle notes that no match to come starts before offset i of the buffer.
func (s *Stream) settle(i int) {
	if s.err == nil {
		s.settled, s.spent = max(s.settled, s.base+int64(i)), max(s.spent, i-engine.Margin)
	}
}
