package compression

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/iotest"
)

var sniffed = []Kind{Gzip, BGZF, Bzip2, XZ, Zstd, LZ4}

// sample returns n bytes of lines, with some noise and some long runs.
func sample(n int) []byte {
	rng := rand.New(rand.NewPCG(1, uint64(n)))
	var text []byte
	for len(text) < n {
		switch rng.IntN(200) {
		case 0:
			text = append(text, bytes.Repeat([]byte{byte(rng.Uint32())}, rng.IntN(600))...)
		case 1:
			for range rng.IntN(300) {
				text = append(text, byte(rng.Uint32()))
			}
		default:
			text = fmt.Appendf(text, "%d GET /page/%x %s\n", len(text)/999, rng.IntN(5000), strings.Repeat("ab", rng.IntN(9)))
		}
	}
	return text[:n]
}

func pack(tb testing.TB, f Format, text []byte) []byte {
	tb.Helper()
	var b bytes.Buffer
	w, err := f.NewWriter(&b)
	if err == nil && len(text) > 0 {
		_, err = w.Write(text)
	}
	if err != nil || w.Close() != nil {
		tb.Fatal(f, err)
	}
	return b.Bytes()
}

type result struct {
	text     []byte
	err      error
	warnings []string
	format   Format
	trailing bool
}

func (r result) String() string {
	return fmt.Sprintf("%d bytes of %v (%.20q), %v, %q", len(r.text), r.format.Kind, r.text, r.err, r.warnings)
}

// is reports whether the text was read with just these warnings.
func (r result) is(text []byte, warnings ...string) bool {
	return r.err == nil && bytes.Equal(r.text, text) && slices.Equal(r.warnings, warnings)
}

func (r result) failsWith(words string) bool {
	return r.err != nil && strings.Contains(r.err.Error(), words)
}

func unpackFrom(src io.Reader, kind Kind, threads int) (got result) {
	r := NewReader(src, kind, Options{Threads: threads, Warn: func(cause string) { got.warnings = append(got.warnings, cause) }})
	defer r.Close()
	got.text, got.err = io.ReadAll(io.LimitReader(r, 64<<20))
	got.format, got.trailing = r.Format(), r.Trailing()
	return got
}

func unpack(packed []byte, threads int) result {
	kind, _ := Sniff(packed, true)
	return unpackFrom(bytes.NewReader(packed), kind, threads)
}

// A pipe gives a little at a time.
type pipe struct{ io.Reader }

func (p pipe) Read(b []byte) (int, error) { return p.Reader.Read(b[:min(len(b), 4099)]) }

var (
	part = sample(150_000)
	// packedParts has part in each format.
	packedParts sync.Map
)

// long returns a stream of many members, enough for forks, and its text.
func long(tb testing.TB, kind Kind) (packed, text []byte) {
	p, ok := packedParts.Load(kind)
	if !ok {
		p = pack(tb, Format{Kind: kind}, part)
		packedParts.Store(kind, p)
	}
	return bytes.Repeat(p.([]byte), 16), bytes.Repeat(part, 16)
}

func TestWhatIsWrittenIsRead(t *testing.T) {
	for _, kind := range append(sniffed, Deflate, None) {
		f := Format{Kind: kind}
		if kind == Gzip {
			f.Name, f.Comment, f.Time = "caf\xc3\xa9\xff.log", strings.Repeat("long ", 2000), 12345
		}
		for _, n := range []int{0, 1, 5000} {
			text := sample(n)
			packed := pack(t, f, text)
			if got, _ := Sniff(packed, true); got != kind && kind != BGZF && kind != Deflate {
				t.Errorf("%v is taken for %v", kind, got)
			}
			for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.DataErrReader} {
				if got := unpackFrom(wrap(bytes.NewReader(packed)), kind, 2); !got.is(text) || got.format != f {
					t.Errorf("%v of %d bytes: %v", kind, n, got)
				}
			}
		}
	}
}

func TestLongStreams(t *testing.T) {
	for _, kind := range sniffed {
		packed, text := long(t, kind)
		for _, threads := range []int{1, 5} {
			if got := unpack(packed, threads); !got.is(text) || got.format.Kind != kind {
				t.Errorf("%v on %d threads: %v", kind, threads, got)
			}
		}
		if got := unpackFrom(pipe{bytes.NewReader(packed)}, kind, 2); !got.is(text) {
			t.Errorf("%v from a pipe: %v", kind, got)
		}
		cut := len(packed) - len(packed)/40
		if got := unpack(packed[:cut], 3); !got.failsWith("cut short") || !bytes.HasPrefix(text, got.text) || len(got.text) < 15*len(part) {
			t.Errorf("cut %v: %v", kind, got)
		}
		packed[len(packed)/2+len(packed)/40] ^= 4
		if got := unpack(packed, 3); !got.failsWith("damaged") || !bytes.HasPrefix(got.text, text[:len(text)/2]) {
			t.Errorf("damaged %v: %v", kind, got)
		}
	}
}

// One long frame is read on a goroutine of the library's.
func TestLongZstdFrame(t *testing.T) {
	text := sample(2 << 20)
	packed := pack(t, Format{Kind: Zstd}, text)
	if got := unpackFrom(pipe{bytes.NewReader(slices.Concat(packed, packed, []byte("x")))}, Zstd, 2); !got.is(slices.Concat(text, text), trailingBytes) {
		t.Error(got)
	}
	for _, n := range []int{len(packed) / 2, len(packed) - 1} {
		if got := unpack(packed[:n], 2); !got.failsWith("cut short") || !bytes.HasPrefix(text, got.text) || len(got.text) < len(text)/3 {
			t.Errorf("cut to %d bytes: %v", n, got)
		}
	}
	r := NewReader(bytes.NewReader(packed), Zstd, Options{Threads: 2})
	if _, err := r.Read(make([]byte, 1)); err != nil || r.Close() != nil {
		t.Error(err)
	}
	packed[len(packed)-1] ^= 1
	if got := unpack(packed, 2); !got.failsWith("damaged") {
		t.Error(got)
	}
}

func TestNoRoomForForks(t *testing.T) {
	forked.Add(budget())
	defer forked.Add(-budget())
	for _, kind := range sniffed {
		packed, text := long(t, kind)
		if got := unpack(packed, 4); !got.is(text) {
			t.Errorf("%v: %v", kind, got)
		}
	}
}

// endless repeats its bytes, and counts them.
type endless struct {
	packed []byte
	read   atomic.Int64
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.packed[e.read.Load()%int64(len(e.packed)):])
	e.read.Add(int64(n))
	return n, nil
}

func TestCloseEndsAllReading(t *testing.T) {
	for _, kind := range sniffed {
		packed, _ := long(t, kind)
		for _, n := range []int64{0, 1, 300_000, 1_500_000} {
			src := &endless{packed: packed}
			r := NewReader(src, kind, Options{Threads: 3})
			if _, err := io.CopyN(io.Discard, r, n); err != nil {
				t.Fatal(kind, err)
			}
			r.Close()
			read := src.read.Load()
			runtime.Gosched()
			if _, err := r.Read(make([]byte, 1)); err == nil || src.read.Load() != read || read > 8<<20 || forked.Load() != 0 {
				t.Errorf("%v after %d bytes: %v, %d read, %d held", kind, n, err, read, forked.Load())
			}
		}
	}
}

// All that a live writer has written can be read while it waits.
func TestLiveSourceIsNotHeldUp(t *testing.T) {
	for _, kind := range sniffed {
		many, manyText := long(t, kind)
		for text, packed := range map[string][]byte{"one\n": pack(t, Format{Kind: kind}, []byte("one\n")), string(manyText): many} {
			src, w := io.Pipe()
			go w.Write(packed) //nolint:errcheck // the text shows it
			r := NewReader(pipe{src}, kind, Options{Threads: 2})
			got := make([]byte, len(text))
			if _, err := io.ReadFull(r, got); err != nil || string(got) != text {
				t.Errorf("%v: %v", kind, err)
			}
			w.Close()
			r.Close()
		}
	}
}

// The files in testdata come from the usual tools, each run on "one\n" and then
// on "two\n". xz also made two blocks of each, and pzstd adds skippable frames.
func fixtures(tb testing.TB) map[string][]byte {
	paths, _ := filepath.Glob(filepath.Join("testdata", "two.*"))
	files := map[string][]byte{}
	for _, path := range paths {
		b, err := os.ReadFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		files[filepath.Base(path)] = b
	}
	if len(files) < len(sniffed) {
		tb.Fatal("fixtures are missing")
	}
	return files
}

var oneTwo = []byte("one\ntwo\n")

func TestEveryCut(t *testing.T) {
	for name, packed := range fixtures(t) {
		if got := unpack(packed, 2); !got.is(oneTwo) {
			t.Errorf("%s: %v", name, got)
		}
		// A cut between members cannot be told from a shorter stream, except in BGZF.
		whole, want := 0, map[string]int{"two.bgz": 0, "two.pzstd": 3}
		for n := 8; n < len(packed); n++ {
			switch got := unpack(packed[:n], 2); {
			case got.is(oneTwo[:4]), name == "two.pzstd" && got.is(nil):
				whole++
			case name == "two.bgz" && (got.is(oneTwo[:4], noEndMarker) || got.is(oneTwo, noEndMarker)):
			case !errors.Is(got.err, io.ErrUnexpectedEOF) || !bytes.HasPrefix(oneTwo, got.text):
				t.Errorf("%s cut to %d of %d bytes: %v", name, n, len(packed), got)
			}
		}
		if n, special := want[name]; special && whole != n || !special && whole != 1 {
			t.Errorf("%s: %d cuts look whole", name, whole)
		}
	}
}

func TestEveryFlippedBit(t *testing.T) {
	for name, packed := range fixtures(t) {
		kind, _ := Sniff(packed, true)
		for bit := range 8 * len(packed) {
			packed[bit/8] ^= 1 << (bit % 8)
			// A skippable frame that grows can swallow a whole one.
			if got := unpackFrom(bytes.NewReader(packed), kind, 1); got.err == nil && got.warnings == nil && !got.is(oneTwo) && name != "two.pzstd" {
				t.Errorf("%s with bit %d flipped: %v", name, bit, got)
			}
			packed[bit/8] ^= 1 << (bit % 8)
		}
	}
}

func TestTrailingBytes(t *testing.T) {
	zeros := func(n int) string { return string(make([]byte, n)) }
	for name, packed := range fixtures(t) {
		for _, rest := range []string{zeros(1), zeros(512), zeros(5 << 20)} {
			if got := unpack(slices.Concat(packed, []byte(rest)), 2); !got.is(oneTwo) || got.trailing {
				t.Errorf("%s and %d zeros: %v", name, len(rest), got)
			}
			if got := unpack(slices.Concat(packed, []byte(rest), packed), 2); !got.is(slices.Concat(oneTwo, oneTwo)) {
				t.Errorf("%s twice, around %d zeros: %v", name, len(rest), got)
			}
		}
		for _, rest := range []string{"x", "x\n", "Bye\n", "Text\n", zeros(9) + "x", zeros(3<<20) + "x", strings.Repeat("text\n", 1<<20), "1AY&SY and more"} {
			if got := unpack(slices.Concat(packed, []byte(rest)), 2); !got.is(oneTwo, trailingBytes) || !got.trailing {
				t.Errorf("%s and %.12q: %v", name, rest, got)
			}
		}
	}
}

func TestSkippableFrames(t *testing.T) {
	for _, kind := range []Kind{Zstd, LZ4} {
		for first := byte(0x50); first <= 0x5f; first++ {
			skippable := append([]byte{first}, "\x2a\x4d\x18\x02\x00\x00\x00ab"...)
			got := unpack(slices.Concat(skippable, pack(t, Format{Kind: kind}, oneTwo), skippable), 1)
			if !got.is(oneTwo) || got.format.Kind != kind {
				t.Errorf("%v after %#x: %v", kind, first, got)
			}
		}
	}
}

func TestErrorsOfTheSourcePass(t *testing.T) {
	broken := fmt.Errorf("broken: %w", io.ErrUnexpectedEOF)
	for name, packed := range fixtures(t) {
		kind, _ := Sniff(packed, true)
		for n := range len(packed) + 1 {
			if got := unpackFrom(io.MultiReader(bytes.NewReader(packed[:n]), iotest.ErrReader(broken)), kind, 2); got.err != broken { //nolint:errorlint // it must not be wrapped
				t.Errorf("%s after %d bytes: %v", name, n, got)
			}
		}
	}
}

func TestByName(t *testing.T) {
	for name, want := range map[string]Kind{"a.fq.gz": Gzip, "A.GZ": Gzip, "a.bgz": BGZF, "a.bz2": Bzip2, "a.xz": XZ, "a.zst": Zstd, "a.lz4": LZ4, "a.gz/b": None, "gz": None} {
		if got := ByName(name).Kind; got != want {
			t.Errorf("%s: %v", name, got)
		}
	}
}

// No input may crash a decoder, and threads must not change the outcome.
func FuzzReader(f *testing.F) {
	for _, packed := range fixtures(f) {
		f.Add(packed)
	}
	for _, kind := range sniffed {
		f.Add(pack(f, Format{Kind: kind}, sample(700)))
	}
	f.Fuzz(func(t *testing.T, packed []byte) {
		one, many := unpack(packed, 1), unpack(packed, 3)
		if n := min(len(one.text), len(many.text)); one.err != nil { // the text of the damaged block may be left out
			one.text, many.text = one.text[:n], many.text[:n]
		}
		if (one.err == nil) != (many.err == nil) || !bytes.Equal(one.text, many.text) {
			t.Errorf("on one thread %v; on three %v", one, many)
		}
	})
}
