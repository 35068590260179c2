package strandbeam

import (
	"bufio"
	"context"
	"errors"
	"io"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strand/strand/internal/files/input"
)

// A part is what one worker searches at a time: a whole file, or if Split is
// set, a stretch of its text.
//
// The stretch begins after the first separator at or past Start (the first part
// begins at 0), and ends after the first separator at or past End (the last
// ends with the file). So neighbours agree on their border without talking, and
// since no match and no word crosses a separator, the matches of the parts are
// those of the file, in every mode.
type part struct {
	File        string
	Split, Last bool
	Mark        int64 // bytes of byte-order mark before the text
	Start, End  int64 // offsets in the text
}

// separators marks the ASCII bytes that are in no pattern and are no word
// characters. Leaving out the letters also makes case irrelevant.
type separators [256]bool

func findSeparators(patterns int, pattern func(id int) string) *separators {
	var is separators
	for c := range rune(utf8.RuneSelf) {
		is[c] = c != '_' && !unicode.IsLetter(c) && !unicode.IsDigit(c)
	}
	for id := range patterns {
		for _, c := range []byte(pattern(id)) {
			is[c] = false
		}
	}
	return &is
}

func (is *separators) index(text []byte) int {
	return slices.IndexFunc(text, func(c byte) bool { return is[c] })
}

// read calls search with the part's text and its offset in the file's text.
func (p part) read(ctx context.Context, dict *dictionary, opts FileOptions, search func(text io.Reader, offset int64) error) error {
	f, err := openFile(ctx, p.File)
	if err != nil {
		return err
	}
	defer f.Close()
	if !p.Split {
		decoding, err := dict.decoding(opts)
		if err != nil {
			return err
		}
		text := input.NewReader(f, p.File, decoding)
		defer text.Close()
		return search(text, 0)
	}
	r := &partReader{part: p, separators: dict.separators(), src: bufio.NewReader(f), pos: p.Start}
	if err = f.skip(p.Mark + p.Start); err == nil {
		err = r.begin()
	}
	if errors.Is(err, io.EOF) {
		err = errShrunk
	}
	if err == nil {
		err = search(r, r.pos)
	}
	return named(p.File, err)
}

var errShrunk = errors.New("the file has shrunk since it was split")

// A partReader gives the text of a split part.
type partReader struct {
	part
	separators *separators
	src        *bufio.Reader
	pos        int64 // the offset of src in the text
	done       bool
}

// begin passes over the text that belongs to earlier parts, which may be all.
func (r *partReader) begin() error {
	if r.Start == 0 {
		return nil
	}
	for r.pos < r.End || r.Last {
		c, err := r.src.ReadByte()
		if errors.Is(err, io.EOF) && r.pos >= r.End {
			break
		}
		if err != nil {
			return err
		}
		if r.pos++; r.separators[c] {
			return nil
		}
	}
	r.done = true
	return nil
}

func (r *partReader) Read(p []byte) (int, error) {
	if r.done {
		return 0, io.EOF
	}
	n, err := r.src.Read(p)
	if !r.Last && r.pos+int64(n) > r.End {
		from := int(max(0, r.End-r.pos))
		if i := r.separators.index(p[from:n]); i >= 0 {
			n, err, r.done = from+i+1, nil, true
		}
	}
	if r.pos += int64(n); errors.Is(err, io.EOF) && r.pos < r.End {
		err = errShrunk
	}
	return n, err
}
