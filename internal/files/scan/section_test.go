package scan

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"sync/atomic"
	"testing"

	"github.com/strand/strand/internal/files/input"
)

func writeAt(path, text string, offset int64) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = f.WriteAt([]byte(text), offset)
	return errors.Join(err, f.Close())
}

func TestGrowingFileIsReadOn(t *testing.T) {
	for i, lines := range []int{slowToPrint / 4, BlockSize / 8, BlockSize / 2, BlockSize / 2} {
		start := append(bytes.Repeat([]byte("a line\n"), lines), "half a "...)
		more, threads := "line\n"+string(start), 4-i
		for _, byLines := range []bool{true, false} {
			path := writeFile(t, start, false)
			// echo prints part, and has the file grow just before its first end.
			echo := func(b *Block, part []byte, offset int64) error {
				b.Out = append(b.Out, part...)
				if near := int64(len(start) - 20); offset <= near && near < offset+int64(len(part)) {
					b.Then(func() error { return writeAt(path, more, int64(len(start))) })
				}
				return nil
			}
			got := runFiles(t, threads, func(f *File) error {
				if !byLines {
					return f.Windows(WindowRules{Behind: 9}, func(w *Window) error {
						return echo(w.Block, w.Text[w.From:w.To], w.Offset+int64(w.From))
					})
				}
				return f.Lines(LineRules{End: '\n'}, func(l *Lines) error {
					if bytes.HasPrefix(l.Text, []byte("line")) {
						t.Error("a line is cut where the file first ended")
					}
					return echo(l.Block, l.Text, l.Offset)
				})
			}, path)
			if string(got) != string(start)+more {
				t.Errorf("%d threads, by lines %v: got %d bytes, want %d", threads, byLines, len(got), len(start)+len(more))
			}
		}
	}
}

func TestHolesAreSkipped(t *testing.T) {
	const second, third, size = 50<<20 - 2, 80 << 20, 128 << 20
	path := writeFile(t, append(bytes.Repeat([]byte("\n"), BlockSize), "word"...), false)
	if err := errors.Join(os.Truncate(path, size), writeAt(path, "word\n", second), writeAt(path, "word", third)); err != nil {
		t.Fatal(err)
	}
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	if !newSection(input.Span{File: f, End: size}).sparse {
		t.Skip("the file system has no holes")
	}

	var seen atomic.Int64
	// note prints the line and offset of each word that ends in p.Text[from:to].
	note := func(p *Piece, from, to int) error {
		seen.Add(int64(len(p.Text)))
		if i := bytes.Index(p.Text, []byte("word")); i >= 0 && from < i+4 && i+4 <= to {
			p.Out = fmt.Appendln(p.Out, p.Line()+int64(countByte(p.Text[from:max(from, i)], '\n')), p.Offset+int64(i))
		}
		return nil
	}
	lines := func(f *File) error {
		return f.Lines(LineRules{End: '\n', NULEnds: true, Numbers: true, SkipHoles: true}, func(l *Lines) error {
			if l.number == 0 && l.NUL != 0 {
				t.Error("the file is not binary from its start")
			}
			return note(&l.Piece, 0, len(l.Text))
		})
	}
	windows := func(skip bool) func(*File) error {
		return func(f *File) error {
			return f.Windows(WindowRules{Behind: 4, Numbers: true, SkipHoles: skip}, func(w *Window) error { return note(&w.Piece, w.From, w.To) })
		}
	}
	for i, c := range []struct {
		search func(*File) error
		lines  [2]int
		most   int64
	}{
		{lines, [2]int{second - 3, third - 7}, size / 50},
		{windows(true), [2]int{BlockSize + 1, BlockSize + 2}, size / 50},
		{windows(false), [2]int{BlockSize + 1, BlockSize + 2}, 2 * size},
	} {
		seen.Store(0)
		want := fmt.Sprintln(BlockSize+1, BlockSize) + fmt.Sprintln(c.lines[0], second) + fmt.Sprintln(c.lines[1], third)
		if got := runFiles(t, 3, c.search, path); string(got) != want || seen.Load() > c.most {
			t.Errorf("case %d: got %q from %d bytes, want %q", i, got, seen.Load(), want)
		}
	}
}
