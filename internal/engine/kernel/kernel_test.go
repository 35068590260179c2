package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strand/strand/internal/sys/cpu"
	"github.com/strand/strand/internal/testutil/guard"
)

// A trial is one kernel with random parameters, and its definition.
type trial struct {
	run  func(out []uint32, text []byte, n int) []uint32
	want func(text []byte, p int) (result uint32, ok bool)
}

// checkKernel runs both twins on every length up to several vectors, with the
// least slack allowed, against a guard page on either side.
func checkKernel(t *testing.T, newTrial func(*rand.Rand) trial) {
	t.Helper()
	defer func() { Fast = cpu.AVX2 }()
	rng := rand.New(rand.NewPCG(1, 2))
	texts, outs := guard.New(t, 4096), guard.New(t, 4*4096)
	found := 0
	for n := range 1200 {
		text := make([]byte, n+Pad)
		for i := range text {
			text[i] = "aAb\xe1\x00"[rng.IntN(5)]
		}
		k := newTrial(rng)
		var want []uint32
		for p := range n {
			if result, ok := k.want(text, p); ok {
				want = append(want, result)
			}
		}
		found += len(want)
		for _, Fast = range []bool{false, cpu.AVX2} {
			out := make([]uint32, n+Pad)
			atEnd := slices.Clone(k.run(guard.AtEnd(outs, out), guard.AtEnd(texts, text), n))
			atStart := k.run(guard.AtStart(outs, out), guard.AtStart(texts, text), n)
			if !slices.Equal(atEnd, want) || !slices.Equal(atStart, want) {
				t.Fatalf("assembly %v, %d bytes: got %v and %v, want %v", Fast, n, atEnd, atStart, want)
			}
		}
	}
	if found == 0 {
		t.Error("no position ever passed")
	}
}

func TestBytes(t *testing.T) {
	checkKernel(t, func(rng *rand.Rand) trial {
		var k Bytes
		for i := range k.Offset {
			k.Offset[i] = []byte{0, 1, MaxOffset, byte(rng.IntN(MaxOffset))}[rng.IntN(4)]
			k.Or[i], k.Value[i] = byte(rng.IntN(2)*0x20), "aa\xe1\x00"[rng.IntN(4)]
		}
		return trial{k.Find, func(text []byte, p int) (uint32, bool) {
			ok := true
			for i, offset := range k.Offset {
				ok = ok && text[p+int(offset)]|k.Or[i] == k.Value[i]
			}
			return uint32(p), ok
		}}
	})
}

func TestNibbles(t *testing.T) {
	checkKernel(t, func(rng *rand.Rand) trial {
		k := Nibbles{Step: byte(rng.IntN(MaxStep + 1)), OneByte: byte(rng.IntN(2))}
		for i := range Probes * 16 {
			k.Table[i/16][i%16] = byte(rng.Uint32() | rng.Uint32())
		}
		return trial{k.Find, func(text []byte, p int) (uint32, bool) {
			buckets := byte(0xff)
			for i := range Probes {
				if k.Step == 0 && k.OneByte != 0 && i >= 2 {
					break
				}
				offset, shift := k.Probe(i)
				buckets &= k.Table[i][text[p+offset]>>shift&15]
			}
			return uint32(p)<<8 | uint32(buckets), buckets != 0
		}}
	})
}

func randomPairs(rng *rand.Rand, most int) *Pairs {
	k := NewPairs()
	for range rng.IntN(most) {
		k.Allow(rng.IntN(Buckets), rng.IntN(PairDepth), PairCode(byte(rng.IntN(3)), byte(rng.IntN(3))))
	}
	return k
}

func TestPairs(t *testing.T) {
	scratches := guard.New(t, 4096)
	checkKernel(t, func(rng *rand.Rand) trial {
		k, atEnd := randomPairs(rng, 500), rng.IntN(2) == 0
		return trial{
			func(out []uint32, text []byte, n int) []uint32 {
				if atEnd {
					return k.Find(out, guard.AtEnd(scratches, slices.Repeat(text, 2)), text, n)
				}
				return k.Find(out, guard.AtStart(scratches, slices.Repeat(text, 2)), text, n)
			},
			func(text []byte, p int) (uint32, bool) {
				buckets := uint32(0xff)
				for i := range Buckets * PairDepth {
					if bucket, depth := i%Buckets, i/Buckets; !k.Allows(bucket, depth, PairCode(text[p+depth], text[p+depth+1])) {
						buckets &^= 1 << bucket
					}
				}
				return uint32(p)<<8 | buckets, buckets != 0
			},
		}
	})
}

func TestPairsOnShortTexts(t *testing.T) {
	defer func() { Fast = cpu.AVX2 }()
	rng, texts, outs := rand.New(rand.NewPCG(5, 6)), guard.New(t, MaxShort), guard.New(t, 4*(Few+2))
	listed := 0
	for round := range 20 * (MaxShort + 1) {
		k, n := randomPairs(rng, 150), round/20
		padded := make([]byte, n+Pad)
		for i := range n {
			padded[i] = byte(rng.IntN(3))
		}
		want := k.Find(make([]uint32, n+Pad), make([]byte, 2*(n+Pad)), padded, n)
		for _, Fast = range []bool{false, cpu.AVX2} {
			text, out := guard.AtEnd(texts, padded[:n]), guard.AtEnd(outs, make([]uint32, Few+2))
			if round%2 == 0 {
				text = guard.AtStart(texts, padded[:n])
			}
			found := k.FindShort((*[Few + 2]uint32)(out), text)
			if found > Few != (len(want) > Few) || found <= Few && !slices.Equal(out[:found], want) {
				t.Fatalf("assembly %v, %d bytes: got %d of %v, want %v", Fast, n, found, out, want)
			}
			if found <= Few {
				listed += found
			}
		}
	}
	if listed == 0 {
		t.Error("no position was ever listed")
	}
}

func randomGrams(rng *rand.Rand) *Grams {
	g := &Grams{NewHash(1+rng.IntN(MaxWidth), rng.IntN(2) == 0, rng.Uint64), make([]uint64, 2<<rng.IntN(5))}
	for range rng.IntN(100 * len(g.Words)) {
		g.Add(rng.Uint64())
	}
	return g
}

func TestSample(t *testing.T) {
	checkKernel(t, func(rng *rand.Rand) trial {
		g, stride := randomGrams(rng), 1+rng.IntN(MaxStride)
		return trial{
			func(out []uint32, text []byte, n int) []uint32 {
				return g.Sample(out[len(out)-n/stride-Pad:], text, n, stride)
			},
			func(text []byte, p int) (uint32, bool) {
				h := g.Hash.Sum(text[p:])
				return uint32(p), p%stride == 0 && g.Words[h>>g.shift()]>>(h>>firstBit%64)%2 == 1
			},
		}
	})
}

func TestSift(t *testing.T) {
	outs := guard.New(t, 8*4096)
	checkKernel(t, func(rng *rand.Rand) trial {
		g, run := randomGrams(rng), 1+rng.IntN(MaxStride)
		return trial{
			func(out []uint32, text []byte, n int) []uint32 {
				var from []uint32
				for p := 0; p < n; p += 2 * run {
					from = append(from, uint32(p))
				}
				out = out[:0]
				for _, key := range g.Sift(guard.AtEnd(outs, make([]Key, len(from)*run)), text, from, run) {
					if hash := g.Hash.Sum(text[key.At():]); uint64(key)^hash > MaxKeyAt {
						t.Fatalf("assembly %v: the key %x has the hash %x", Fast, key, hash)
					}
					out = append(out, uint32(key.At()))
				}
				return trim(out, n)
			},
			func(text []byte, p int) (uint32, bool) {
				return uint32(p), p/run%2 == 0 && g.Has(g.Hash.Sum(text[p:]))
			},
		}
	})
}

func TestHashTakesInItsWidthOnly(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for width := 1; width <= MaxWidth; width++ {
		h, zeros := NewHash(width, true, rng.Uint64), make([]byte, MaxWidth)
		for bit := range 8 * MaxWidth {
			b := slices.Clone(zeros)
			b[bit/8] = 1 << (bit % 8)
			if counts := h.Sum(b) != h.Sum(zeros); counts != (bit/8 < width && bit%8 != 5) {
				t.Errorf("width %d: bit %d counts: %v", width, bit, counts)
			}
		}
	}
}

func TestIsASCII(t *testing.T) {
	defer func() { Fast = cpu.AVX2 }()
	region := guard.New(t, 512)
	for _, Fast = range []bool{false, cpu.AVX2} {
		for n := range 400 {
			for _, place := range []func(guard.Region, []byte) []byte{guard.AtStart[byte], guard.AtEnd[byte]} {
				text := place(region, slices.Repeat([]byte{0x7f}, n))
				if !IsASCII(text) {
					t.Fatalf("assembly %v: %d ASCII bytes are refused", Fast, n)
				}
				for i := range text {
					if text[i] = 0x80; IsASCII(text) {
						t.Fatalf("assembly %v: byte %d of %d is missed", Fast, i, n)
					}
					text[i] = 0x7f
				}
			}
		}
	}
}
