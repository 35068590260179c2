package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strand/strand/internal/testutil/guard"
)

func TestMarkAndOnes(t *testing.T) {
	bitmaps, sets := guard.New(t, 4096), guard.New(t, 4096)
	checkKernel(t, func(rng *rand.Rand) trial {
		m := &Marks{NewHash(1+rng.IntN(MaxWidth), rng.IntN(2) == 0, rng.Uint64), place(rng, sets, make([]uint64, 8<<rng.IntN(4)))}
		for range rng.IntN(100 * len(m.Words)) {
			m.AddRuns([]uint64{rng.Uint64(), rng.Uint64(), 0, 0, 0, 0, rng.Uint64(), rng.Uint64()}[:1+rng.IntN(MaxStride)])
		}
		room := 64 + rng.IntN(Pad-64)
		return trial{
			func(out []uint32, text []byte, n int) []uint32 {
				if n == 0 {
					return nil
				}
				bitmap := place(rng, bitmaps, make([]byte, (n+63)/64*8))
				m.Mark(bitmap, text)
				var all, ones []uint32
				for next := 0; next < len(bitmap); all = append(all, ones...) {
					ones, next = Ones(out[len(out)-room:], bitmap, next)
				}
				return trim(all, n)
			},
			func(text []byte, p int) (uint32, bool) {
				return uint32(p), m.Places(m.Hash.Sum(text[p-p%MaxStride:]))>>(p%MaxStride)%2 == 1
			},
		}
	})
}

func TestAddRunsTwins(t *testing.T) {
	rng, batches, sets := rand.New(rand.NewPCG(3, 4)), guard.New(t, 4096), guard.New(t, 4096)
	for n := range 200 {
		hashes := place(rng, batches, make([]uint64, n))
		for i := range hashes {
			hashes[i] = rng.Uint64()
		}
		want := Marks{Words: make([]uint64, 8<<rng.IntN(6))}
		got := Marks{Words: place(rng, sets, want.Words)}
		want.addRunsPortable(hashes)
		if got.AddRuns(hashes); !slices.Equal(got.Words, want.Words) {
			t.Fatalf("%d hashes: got %x, want %x", n, got.Words, want.Words)
		}
	}
}

func TestMarksKeepThePlaceOfEachGram(t *testing.T) {
	rng, m := rand.New(rand.NewPCG(5, 6)), &Marks{Words: make([]uint64, 1<<16)}
	hashes := make([]uint64, 5*MaxStride)
	for i := range hashes {
		hashes[i] = rng.Uint64()
	}
	m.AddRuns(hashes)
	for i, h := range hashes {
		if got, want := m.Places(h), byte(0x80)>>(i%MaxStride); got != want {
			t.Errorf("gram %d: got %08b, want %08b", i, got, want)
		}
	}
}
