package inflate

import (
	"bytes"
	"compress/flate"
	"errors"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/strand/strand/internal/testutil/guard"
)

// sample returns text with literals both common and rare, and matches of every
// length and distance.
func sample(rng *rand.Rand, n int) []byte {
	var text []byte
	rate, matches := 0.01+rng.Float64(), rng.Float64()
	for len(text) < n {
		if len(text) == 0 || rng.Float64() > matches*matches {
			text = append(text, byte(rng.ExpFloat64()/rate))
			continue
		}
		distance := 1 + rng.IntN(min(len(text), 1<<rng.IntN(16)))
		for range rng.IntN(4 << rng.IntN(8)) {
			text = append(text, text[len(text)-distance])
		}
	}
	return text[:n]
}

func deflated(rng *rand.Rand, text []byte) []byte {
	var b bytes.Buffer
	w, _ := flate.NewWriter(&b, []int{flate.HuffmanOnly, 0, 1, 6, 6, 9}[rng.IntN(6)])
	cut := rng.IntN(len(text) + 1)
	_, _ = w.Write(text[:cut])
	_ = w.Flush()
	_, _ = w.Write(text[cut:])
	w.Close()
	return b.Bytes()
}

const most = 1 << 18 // bytes of text in a test

// A rig decodes with its input and output next to guard pages.
type rig struct {
	Decoder
	in, out guard.Region
}

func newRig(tb testing.TB) *rig { return &rig{in: guard.New(tb, 2*most), out: guard.New(tb, 2*most)} }

// decode offers step bytes more of input, or of room, whenever they are needed.
func (r *rig) decode(src []byte, step int) (text []byte, used int, err error) {
	r.Reset()
	for offered := min(step, len(src)); len(text) <= most; {
		kept := min(len(text), Window)
		dst := r.out[len(r.out)-kept-258-step:][:kept]
		if len(text)%2 == 1 {
			dst = r.out[: kept : kept+258+step]
		}
		copy(dst, text[len(text)-kept:])
		dst, n, err := r.Decode(dst, guard.AtEnd(r.in, src[used:offered]))
		text, used = append(text, dst[kept:]...), used+n
		if errors.Is(err, io.ErrUnexpectedEOF) && offered < len(src) {
			offered = min(offered+step, len(src))
		} else if err != nil {
			return text, used, err
		}
	}
	return text, used, nil
}

// check compares both loops with compress/flate.
func (r *rig) check(t *testing.T, src []byte, step int) {
	t.Helper()
	rest := bytes.NewReader(src)
	want, wantErr := io.ReadAll(io.LimitReader(flate.NewReader(rest), most))
	if len(want) == most {
		return
	}
	defer func(was bool) { vectorised = was }(vectorised)
	for _, vectorised = range []bool{vectorised, false} {
		got, used, err := r.decode(src, step)
		if wantErr == nil && (!errors.Is(err, io.EOF) || !bytes.Equal(got, want) || used != len(src)-rest.Len()) {
			t.Fatalf("%.40x in steps of %d: %d bytes from %d, %v; want %d from %d", src, step, len(got), used, err, len(want), len(src)-rest.Len())
		}
		if n := min(len(got), len(want)); wantErr != nil && (errors.Is(err, io.EOF) || !bytes.Equal(got[:n], want[:n])) {
			t.Fatalf("%.40x in steps of %d: %d bytes, %v; want %d, %v", src, step, len(got), err, len(want), wantErr)
		}
	}
}

func TestAllShortInputs(t *testing.T) {
	var d Decoder
	oracle, dst := flate.NewReader(nil), make([]byte, 0, 1024)
	for i := range 1 << 16 {
		src := []byte{byte(i), byte(i >> 8), 0, 0}
		_ = oracle.(flate.Resetter).Reset(bytes.NewReader(src), nil)
		want, wantErr := io.ReadAll(oracle)
		d.Reset()
		got, _, err := d.Decode(dst, src)
		if errors.Is(err, io.EOF) != (wantErr == nil) || wantErr == nil && !bytes.Equal(got, want) {
			t.Fatalf("%x: got %q, %v; want %q, %v", src, got, err, want, wantErr)
		}
	}
}

func TestAgainstFlate(t *testing.T) {
	rng, r := rand.New(rand.NewPCG(1, 2)), newRig(t)
	for range 150 {
		src := deflated(rng, sample(rng, rng.IntN(1<<rng.IntN(18))))
		step := 1 + len(src)/50 + rng.IntN(1<<rng.IntN(17))
		r.check(t, append(src, "what follows the stream is left alone"...), step)
		for range 4 {
			src[rng.IntN(min(len(src), 1<<rng.IntN(16)))] ^= 1 << rng.IntN(8)
			r.check(t, src, step)
		}
	}
}

func TestEveryCutAsksForMore(t *testing.T) {
	rng, r := rand.New(rand.NewPCG(3, 4)), newRig(t)
	for range 12 {
		text := sample(rng, 1000)
		src := deflated(rng, text)
		r.check(t, src, 1)
		for n := range src {
			if got, _, err := r.decode(src[:n], 2000); !errors.Is(err, io.ErrUnexpectedEOF) || !bytes.HasPrefix(text, got) {
				t.Fatalf("%x cut to %d bytes: %v", src, n, err)
			}
		}
	}
}

func FuzzAgainstFlate(f *testing.F) {
	rng, r := rand.New(rand.NewPCG(5, 6)), newRig(f)
	for range 20 {
		f.Add(deflated(rng, sample(rng, rng.IntN(3000))), uint16(rng.IntN(5000)))
	}
	f.Fuzz(func(t *testing.T, src []byte, step uint16) { r.check(t, src[:min(len(src), most)], 1+int(step)) })
}

// Rare bytes have long codes, which take another path through the assembly.
func TestRunOfLongCodes(t *testing.T) {
	var text []byte
	for c := range 7 {
		text = append(text, bytes.Repeat([]byte{byte(c)}, 1<<(14-c))...)
	}
	for c := 7; c < 256; c++ {
		text = append(text, byte(c))
	}
	var b bytes.Buffer
	w, _ := flate.NewWriter(&b, flate.HuffmanOnly)
	_, _ = w.Write(text)
	w.Close()
	r := newRig(t)
	for n := b.Len() - 400; n <= b.Len(); n += 50 {
		r.check(t, b.Bytes()[:n], most/2)
	}
}
