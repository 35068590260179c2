package data

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/strand/strand/bench/internal/must"
)

// A Workload is a dictionary and a text to search with it. README.md describes the fields.
type Workload struct {
	Name, Set string

	List string // a file with a pattern on each line, in hexadecimal if its name ends in .hex
	Hex  []string

	Text                  string // a file
	Prepend, Body, Append string
	Repeat                *int

	Fold  bool   // ASCII case is ignored
	Piece int    // bytes searched in each call; 0 is the whole text
	First *int64 // the number of leftmost-first matches, if it is known
}

// ReadWorkloads reads a file with a workload on each line, in JSON. The files
// that it names are relative to its own folder.
func ReadWorkloads(path string) (all []Workload) {
	folder := filepath.Dir(must.Get(filepath.Abs(path)))
	contents := bytes.TrimPrefix(must.Get(os.ReadFile(path)), byteOrderMark)
	if !utf8.Valid(contents) || bytes.IndexByte(contents, 0) >= 0 {
		must.Do(fmt.Errorf("%s: it is not UTF-8", path))
	}
	for i, line := range bytes.Split(contents, []byte("\n")) {
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		var w Workload
		decoder := json.NewDecoder(bytes.NewReader(line))
		decoder.DisallowUnknownFields()
		err := cmp.Or(decoder.Decode(&w), w.check())
		if err == nil && decoder.More() {
			err = errors.New("more follows its workload")
		}
		if err != nil {
			must.Do(fmt.Errorf("%s: line %d: %w", path, i+1, err))
		}
		for _, file := range []*string{&w.List, &w.Text} {
			if *file != "" && !filepath.IsAbs(*file) {
				*file = filepath.Join(folder, *file)
			}
		}
		all = append(all, w)
	}
	return all
}

func (w *Workload) check() error {
	switch {
	case w.Name == "":
		return errors.New("it has no name")
	case (w.List == "") == (len(w.Hex) == 0):
		return errors.New("it needs either list or hex")
	case (w.Text == "") == (w.Prepend+w.Body+w.Append == ""):
		return errors.New("it needs either text or body")
	case w.Piece < 0 || w.Repeat != nil && *w.Repeat < 0:
		return errors.New("piece or repeat is negative")
	}
	return nil
}

// Patterns returns the dictionary.
func (w Workload) Patterns() (patterns [][]byte) {
	if w.List != "" && !strings.HasSuffix(w.List, ".hex") {
		return Lines(w.List)
	}
	if w.List != "" {
		w.Hex = strings.Fields(string(Read(w.List)))
	}
	for _, digits := range w.Hex {
		patterns = append(patterns, must.Get(hex.DecodeString(digits)))
	}
	return patterns
}

// Contents returns the text, and the number of bytes for each call.
func (w Workload) Contents() (text []byte, piece int) {
	body := []byte(w.Body)
	if w.Text != "" {
		body = Read(w.Text)
	}
	if text = body; w.Repeat != nil {
		text = bytes.Repeat(body, *w.Repeat)
	}
	if w.Prepend+w.Append != "" {
		text = append(append([]byte(w.Prepend), text...), w.Append...)
	}
	if len(text) == 0 {
		must.Do(errors.New("the text is empty"))
	}
	return text, cmp.Or(w.Piece, len(text))
}
