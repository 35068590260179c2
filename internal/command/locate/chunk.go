package locate

import (
	"bytes"
	"unicode/utf8"

	"github.com/strand/strand/internal/files/scan"
)

// A chunk is the text that one thread searches at a time: plain text, or the
// sequences of FASTA records with a line end after each.
type chunk struct {
	*scan.Block
	text   []byte
	offset int64 // of text among all the file's chunks
	// text[from:to] is the chunk's own. A match that ends there is whole in text,
	// and so are the characters around it.
	from, to int
	last     bool
	layout   layout

	counted []int // the patterns of matches that the tally does not have yet
}

// A layout knows where a chunk's text stands in the file.
type layout interface {
	// line returns the number of the line that holds text[i].
	line(i int) int64
	// record returns the name of the record that holds text[i], and the offset
	// from which its positions count, which may lie before the chunk.
	record(i int) (name []byte, origin int64)
}

// eachChunk calls search, in parallel, for the chunks of a file. Their layouts
// may be used only if places is set.
func (s *Searcher) eachChunk(f *scan.File, places bool, search func(*chunk) error) error {
	reach := s.finder.MaxMatchLen()
	if s.query.FASTA {
		return f.Each(newSequenceCutter(f, reach, search).cut)
	}
	// A window may start inside a character, and the word test needs a whole one.
	rules := scan.WindowRules{Behind: reach + 2*utf8.UTFMax, Ahead: true, Numbers: places}
	return f.Windows(rules, func(w *scan.Window) error {
		return search(&chunk{
			Block: w.Block, text: w.Text, offset: w.Offset,
			from: w.From, to: w.To, last: w.Shared == len(w.Text),
			layout: &plainLayout{window: w, at: w.From},
		})
	})
}

// plainLayout counts lines from the place asked for last, which is near the next.
type plainLayout struct {
	window *scan.Window
	at     int
	number int64 // of the line at at, or 0 before the first call
}

func (l *plainLayout) line(i int) int64 {
	if l.number == 0 {
		l.number = l.window.Line()
	}
	ends := int64(bytes.Count(l.window.Text[min(i, l.at):max(i, l.at)], []byte{'\n'}))
	if i < l.at {
		ends = -ends
	}
	l.at, l.number = i, l.number+ends
	return l.number
}

func (l *plainLayout) record(int) ([]byte, int64) { return nil, -l.window.Offset }

// hasLineEnd reports whether text holds a byte that no match may cross.
func hasLineEnd(text []byte) bool {
	return bytes.IndexByte(text, '\n') >= 0 || bytes.IndexByte(text, '\r') >= 0
}
