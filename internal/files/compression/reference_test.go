package compression

import (
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

// A reference is a library that reads what one of our own decoders does.
type reference struct {
	name string
	pack func(tb testing.TB, text []byte) []byte
	ours func(packed []byte) result
	open func(src io.Reader) (io.Reader, error)
}

func referenceFor(kind Kind, open func(io.Reader) (io.Reader, error)) reference {
	return reference{
		name: kind.String(), open: open,
		pack: func(tb testing.TB, text []byte) []byte { return pack(tb, Format{Kind: kind}, text) },
		ours: func(packed []byte) result { return unpackFrom(bytes.NewReader(packed), kind, 1) },
	}
}

const testWindow = 4096

var (
	gzipReference  = referenceFor(Gzip, func(src io.Reader) (io.Reader, error) { return gzip.NewReader(src) })
	bzip2Reference = referenceFor(Bzip2, func(src io.Reader) (io.Reader, error) { return bzip2.NewReader(src), nil })
	xzReference    = referenceFor(XZ, func(src io.Reader) (io.Reader, error) { return xz.NewReader(src) })

	// Without xz around it, no checksum stops a changed stream early.
	lzma2Reference = reference{
		name: "LZMA2",
		open: func(src io.Reader) (io.Reader, error) { return lzma.Reader2Config{DictCap: testWindow}.NewReader2(src) },
		pack: func(tb testing.TB, text []byte) []byte {
			var packed bytes.Buffer
			properties := lzma.Properties{LC: len(text) % 3, LP: len(text) / 3 % 3, PB: len(text) % 5}
			w, err := lzma.Writer2Config{DictCap: testWindow, Properties: &properties}.NewWriter2(&packed)
			if err != nil {
				tb.Fatal(err)
			}
			_, _ = w.Write(text[:len(text)/2]) // a bytes.Buffer does not fail
			_ = w.Flush()
			_, _ = w.Write(text[len(text)/2:])
			w.Close()
			return packed.Bytes()
		},
		ours: func(packed []byte) result {
			var text bytes.Buffer
			_, _, err := decodeLZMA2(&text, inMemory(packed), testWindow)
			return result{text: text.Bytes(), err: err}
		},
	}
)

// check wants the same text as far as both go, and an error or a warning wherever
// the library has an error. Ours may be stricter only if the data has been changed.
func (r reference) check(t *testing.T, packed []byte, intact bool) {
	t.Helper()
	const most = 1 << 20
	var want []byte
	text, err := r.open(bytes.NewReader(packed))
	if err == nil {
		want, err = io.ReadAll(io.LimitReader(text, most))
	}
	if len(want) == most {
		return
	}
	got := r.ours(packed)
	n := min(len(got.text), len(want))
	padded := err != nil && strings.Contains(err.Error(), "continuation file") // compress/bzip2 takes no zeros after a stream
	switch {
	case intact && (err != nil || !got.is(want)),
		!bytes.Equal(got.text[:n], want[:n]) && (err == nil || got.err == nil),
		got.err == nil && len(got.text) < len(want),
		err != nil && got.err == nil && got.warnings == nil && !padded:
		t.Fatalf("%s %.60x: got %v; want %d bytes, %v", r.name, packed, got, len(want), err)
	}
}

func TestAgainstLibraries(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, r := range []reference{gzipReference, bzip2Reference, xzReference, lzma2Reference} {
		for range 10 {
			packed := r.pack(t, sample(rng.IntN(1<<(4+rng.IntN(12)))))
			r.check(t, packed, true)
			for range 10 {
				changed := bytes.Clone(packed)
				changed[rng.IntN(len(changed))] ^= 1 << rng.IntN(8)
				r.check(t, changed, false)
			}
		}
	}
}

// fuzz takes its input both as compressed data and as a text.
func (r reference) fuzz(f *testing.F) {
	for _, n := range []int{0, 20, 700, 9000} {
		f.Add(r.pack(f, sample(n)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		r.check(t, data, false)
		r.check(t, r.pack(t, data), true)
	})
}

func FuzzBzip2(f *testing.F) { bzip2Reference.fuzz(f) }
func FuzzLZMA2(f *testing.F) { lzma2Reference.fuzz(f) }
