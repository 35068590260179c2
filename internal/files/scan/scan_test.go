package scan

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func writeFile(t *testing.T, text []byte, compress bool) string {
	t.Helper()
	if compress { // which also makes the file a stream
		var packed bytes.Buffer
		w, _ := gzip.NewWriterLevel(&packed, gzip.NoCompression)
		if _, err := w.Write(text); err != nil || w.Close() != nil {
			t.Fatal("cannot compress")
		}
		text = packed.Bytes()
	}
	path := filepath.Join(t.TempDir(), "text")
	if err := os.WriteFile(path, text, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func listed(paths ...string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for _, path := range paths {
			if !yield(path, nil) {
				return
			}
		}
	}
}

// runFiles returns the output of a run, with a "!" for each failed file.
func runFiles(t *testing.T, threads int, search func(*File) error, paths ...string) []byte {
	t.Helper()
	var out bytes.Buffer
	r := &Run{Threads: threads, Out: &out, Failed: func(error) { out.WriteByte('!') }}
	if err := r.Files(listed(paths...), search); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// randomLines returns lines with lengths on both sides of each threshold.
func randomLines(rng *rand.Rand) (text []byte) {
	lengths := []int{0, 1, 80, lookBack - 1, lookBack, BlockSize - 1, BlockSize, longLine + BlockSize}
	for range rng.IntN(12) {
		text = append(append(text, bytes.Repeat([]byte{byte('a' + rng.IntN(26))}, lengths[rng.IntN(len(lengths))])...), '\n')
	}
	return append(text, "end"[:rng.IntN(2)]...)
}

func TestPiecesMakeUpTheFile(t *testing.T) {
	rng, rounds := rand.New(rand.NewPCG(1, 1)), 40
	if testing.Short() {
		rounds = 6
	}
	for round := range rounds {
		text := randomLines(rng)
		path := writeFile(t, text, round%2 == 0)
		// echo checks that part lies at offset, and prints it.
		echo := func(p *Piece, part []byte, offset int64) error {
			if len(part) > 0 && (!bytes.HasPrefix(text[offset:], part) || p.Line() != int64(1+countByte(text[:offset], '\n'))) {
				t.Errorf("round %d: wrong text or line at %d", round, offset)
			}
			p.Out = append(p.Out, part...)
			return p.Spill()
		}
		lines := func(f *File) error {
			return f.Lines(LineRules{End: '\n', Numbers: true, Stream: round%3 == 0}, func(l *Lines) (err error) {
				part := l.Text
				if l.Long != nil {
					part, err = io.ReadAll(l.Long)
				}
				if len(part) > 0 && l.Offset > 0 && text[l.Offset-1] != '\n' {
					t.Errorf("round %d: a piece starts inside a line, at %d", round, l.Offset)
				}
				return errors.Join(err, echo(&l.Piece, part, l.Offset))
			})
		}
		windows := func(f *File) error {
			return f.Windows(WindowRules{Behind: 100, Ahead: true, Numbers: true}, func(w *Window) error {
				if w.From < 100 && w.Offset > 0 {
					t.Errorf("round %d: only %d bytes of context", round, w.From)
				}
				return echo(&w.Piece, w.Text[w.From:w.To], w.Offset+int64(w.From))
			})
		}
		for _, search := range []func(*File) error{lines, windows} {
			if got := runFiles(t, 1+round%5, search, path, "missing", path); !bytes.Equal(got, slices.Concat(text, []byte("!"), text)) {
				t.Fatalf("round %d: the output is not the text", round)
			}
		}
	}
}

func TestFilesKeepTheirOrder(t *testing.T) {
	var paths []string
	var want strings.Builder
	path := writeFile(t, nil, false)
	result := func(n int64) string { return strings.Repeat(fmt.Sprintln(n), 1+int(n%100/99)*maxHeld/20) }
	for n := range int64(spareFiles + 200) {
		paths = append(paths, path)
		if n <= spareFiles+100 {
			want.WriteString(result(n))
		}
	}
	got := runFiles(t, 7, func(f *File) error {
		_, err := io.WriteString(f, result(f.number))
		if f.number == spareFiles+100 {
			return ErrStop
		}
		return err
	}, paths...)
	if string(got) != want.String() {
		t.Error("the results are out of order, or go on after ErrStop")
	}
}

func TestShrinkingFileEndsEarly(t *testing.T) {
	text := bytes.Repeat([]byte("a line\n"), BlockSize)
	const left = 7 * 60_000
	for _, threads := range []int{1, 4} {
		path := writeFile(t, text, false)
		got := runFiles(t, threads, func(f *File) error {
			return errors.Join(os.Truncate(path, left), f.Lines(LineRules{End: '\n'}, func(l *Lines) error {
				l.Out = append(l.Out, l.Text...)
				return nil
			}), f.Windows(WindowRules{Behind: 9}, func(w *Window) error {
				w.Out = append(w.Out, w.Text[w.From:w.To]...)
				return nil
			}))
		}, path)
		if !bytes.Equal(got, text[:2*left]) {
			t.Errorf("%d threads: got %d bytes, want %d", threads, len(got), 2*left)
		}
	}
}

type fullDisk struct{}

var errFull = errors.New("no space left")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteErrorEndsTheRun(t *testing.T) {
	for _, size := range []int{1, 10 * BlockSize} {
		path := writeFile(t, make([]byte, size), false)
		r := &Run{Threads: 3, Out: fullDisk{}, Failed: func(err error) { t.Errorf("blamed on a file: %v", err) }}
		err := r.Files(listed(path, path), func(f *File) error {
			return f.Windows(WindowRules{}, func(w *Window) error {
				w.Out = append(w.Out, w.Text...)
				return nil
			})
		})
		if !errors.Is(err, errFull) {
			t.Errorf("%d bytes: got %v", size, err)
		}
	}
}
