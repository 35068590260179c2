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

// eachTwin runs f with the portable kernels, and with each set of vector
// instructions that the CPU has.
func eachTwin(f func(twin string)) {
	defer func() { Fast, Wide, NEON = cpu.AVX2, cpu.AVX512, cpu.NEON }()
	Fast, Wide, NEON = false, false, false
	f("portable")
	if NEON = cpu.NEON; NEON {
		f("NEON")
	}
	if Fast = cpu.AVX2; Fast {
		f("AVX2")
	}
	if Wide = cpu.AVX512; Wide {
		f("AVX-512")
	}
}

// checkKernel runs all twins on every length up to several vectors, with the
// least slack allowed, against a guard page on either side. Some texts start
// with a run of one byte, so that the loops that skip ahead get to work.
func checkKernel(t *testing.T, newTrial func(*rand.Rand) trial) {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 2))
	texts, outs := guard.New(t, 4096), guard.New(t, 4*4096)
	found := 0
	for n := range 1200 {
		text := make([]byte, n+Pad)
		for i := range text {
			text[i] = "aAb\xe1\x00"[rng.IntN(5)]
		}
		if n%3 == 0 {
			copy(text, slices.Repeat([]byte{'\x7f'}, rng.IntN(n+Pad)))
		}
		k := newTrial(rng)
		var want []uint32
		for p := range n {
			if result, ok := k.want(text, p); ok {
				want = append(want, result)
			}
		}
		found += len(want)
		eachTwin(func(twin string) {
			out := make([]uint32, Room(n))
			atEnd := slices.Clone(k.run(guard.AtEnd(outs, out), guard.AtEnd(texts, text), n))
			atStart := k.run(guard.AtStart(outs, out), guard.AtStart(texts, text), n)
			if !slices.Equal(atEnd, want) || !slices.Equal(atStart, want) {
				t.Fatalf("%s, %d bytes: got %v and %v, want %v", twin, n, atEnd, atStart, want)
			}
		})
	}
	if found == 0 {
		t.Error("no position ever passed")
	}
}

func randomBytes(rng *rand.Rand) *Bytes {
	k, fold := &Bytes{Probes: byte(1 + rng.IntN(3))}, rng.IntN(2)
	for i := range k.Offset {
		k.Offset[i] = []byte{0, 1, MaxOffset, byte(rng.IntN(MaxOffset))}[rng.IntN(4)]
		k.Or[i], k.Value[i] = byte(fold*rng.IntN(2)*0x20), "aa\xe1\x00"[rng.IntN(4)]
	}
	return k
}

func (k *Bytes) passes(text []byte, p, probes int) bool {
	for i, offset := range k.Offset[:probes] {
		if text[p+int(offset)]|k.Or[i] != k.Value[i] {
			return false
		}
	}
	return true
}

func TestBytes(t *testing.T) {
	checkKernel(t, func(rng *rand.Rand) trial {
		k := randomBytes(rng)
		return trial{k.Find, func(text []byte, p int) (uint32, bool) { return uint32(p), k.passes(text, p, int(k.Probes)) }}
	})
}

func TestFirstNeedsNoSlack(t *testing.T) {
	rng, region, found := rand.New(rand.NewPCG(5, 6)), guard.New(t, 4096), 0
	for round := range 4000 {
		k, n := randomBytes(rng), MinFirst+round%700
		reach := int(slices.Max(k.Offset[:]))
		text := slices.Repeat([]byte{0x7f}, n+reach)
		for range rng.IntN(4) { // whole and partial occurrences
			p := rng.IntN(n)
			for i, offset := range k.Offset[:1+rng.IntN(3)] {
				text[p+int(offset)] = k.Value[i] &^ k.Or[i]
			}
		}
		want := 0
		for want < n && !k.passes(text, want, 3) {
			want++
		}
		if want < n {
			found++
		}
		eachTwin(func(twin string) {
			if atEnd, atStart := k.First(guard.AtEnd(region, text), n, reach), k.First(guard.AtStart(region, text), n, reach); atEnd != want || atStart != want {
				t.Fatalf("%s, %+v, %d positions: got %d and %d, want %d", twin, k, n, atEnd, atStart, want)
			}
		})
	}
	if found == 0 {
		t.Error("no position ever passed")
	}
}

func TestTeddy(t *testing.T) {
	for view, counts := range ProbeCounts {
		checkKernel(t, func(rng *rand.Rand) trial {
			probes, step, groups := int(counts[rng.IntN(len(counts))]), 1+rng.IntN(MaxStep), 1+rng.IntN(2)*rng.IntN(MaxGroups)
			k := &Teddy{make([]Table, groups*probes), rng.Uint64(), Shape{uint8(probes), uint8(step), View(view)}}
			var cells [256]uint64
			for _, c := range []byte("aAb\xe1\x00\x7f") {
				first, second := k.Cells(c)
				cells[c] = 1<<first | 1<<second
			}
			var allowed [][MaxProbes]uint64
			for _, bucket := range rng.Perm(groups * Buckets)[:1+rng.IntN(Buckets)] {
				var sets [MaxProbes]uint64
				for probe := range probes {
					for range 1 + rng.IntN(6) {
						sets[probe] |= cells["aAb\xe1\x00"[rng.IntN(5)]]
					}
					k.Allow(bucket, probe, sets[probe])
				}
				allowed = append(allowed, sets)
			}
			return trial{k.Find, func(text []byte, p int) (uint32, bool) {
				return uint32(p), slices.ContainsFunc(allowed, func(sets [MaxProbes]uint64) bool {
					var missing uint64
					for probe := range probes {
						missing |= cells[text[p+probe*step]] &^ sets[probe]
					}
					return missing == 0
				})
			}}
		})
	}
}

func TestClass(t *testing.T) {
	checkKernel(t, func(rng *rand.Rand) trial {
		k, members := NewClass(), []byte{}
		for range rng.IntN(6) {
			c := "aAbB\xe1\x00p"[rng.IntN(7)]
			fits := c < 0x80 && !slices.ContainsFunc(members, func(m byte) bool { return m != c && m&15 == c&15 })
			if k.Add(c) != fits {
				t.Fatalf("adding %q to %q: want %v", c, members, fits)
			}
			if fits {
				members = append(members, c)
			}
		}
		return trial{k.Find, func(text []byte, p int) (uint32, bool) { return uint32(p), slices.Contains(members, text[p]) }}
	})
}

func TestPairs(t *testing.T) {
	checkKernel(t, func(rng *rand.Rand) trial {
		k := NewPairs(rng.IntN(2) == 0)
		for range rng.IntN(1500) {
			k.Allow(rng.IntN(Buckets), rng.IntN(PairDepth), k.Code("aAb\xe1\x00"[rng.IntN(5)], "aAb\xe1\x00"[rng.IntN(5)]))
		}
		return trial{k.Find, func(text []byte, p int) (uint32, bool) {
			buckets := uint32(0xff)
			for i := range Buckets * PairDepth {
				if bucket, depth := i%Buckets, i/Buckets; !k.Allows(bucket, depth, k.Code(text[p+depth], text[p+depth+1])) {
					buckets &^= 1 << bucket
				}
			}
			return uint32(p), buckets != 0
		}}
	})
}

func TestSieve(t *testing.T) {
	tables := guard.New(t, 4096)
	checkKernel(t, func(rng *rand.Rand) trial {
		stride := 2 << rng.IntN(2)
		k := NewSieve(1+rng.IntN(MaxSieveWidth), stride, 2<<rng.IntN(8), rng.IntN(2) == 0, rng.Uint64)
		for i := range k.Cells {
			k.Cells[i] = byte(rng.Uint32())
		}
		k.Cells = guard.AtEnd(tables, k.Cells)
		return trial{k.Find, func(text []byte, p int) (uint32, bool) {
			cell, both := k.cell(text[p|(stride-1):])
			return uint32(p), both&^cell[p%stride] == 0
		}}
	})
}

func TestOverreadableStopsAtThePageEnd(t *testing.T) {
	defer func() { Fast = cpu.AVX2 }()
	text := guard.AtEnd(guard.New(t, 4096), make([]byte, 300))
	for _, Fast = range []bool{false, cpu.AVX2} {
		for n := 1; n <= len(text); n++ {
			if got := Overreadable(text[:n], Pad); got != (Fast && n+Pad <= len(text)) {
				t.Fatalf("assembly %v, %d bytes before the page ends: %v", Fast, len(text)-n, got)
			}
		}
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
	region := guard.New(t, 512)
	eachTwin(func(twin string) {
		for n := range 400 {
			for _, place := range []func(guard.Region, []byte) []byte{guard.AtStart[byte], guard.AtEnd[byte]} {
				text := place(region, slices.Repeat([]byte{0x7f}, n))
				if !IsASCII(text) {
					t.Fatalf("%s: %d ASCII bytes are refused", twin, n)
				}
				for i := range text {
					if text[i] = 0x80; IsASCII(text) {
						t.Fatalf("%s: byte %d of %d is missed", twin, i, n)
					}
					text[i] = 0x7f
				}
			}
		}
	})
}
