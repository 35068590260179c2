package kernel

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/sys/cpu"
	"github.com/strand/strand/internal/testutil/guard"
)

// place copies s to either end of a region.
func place[T guard.Element](rng *rand.Rand, r guard.Region, s []T) []T {
	if rng.IntN(2) == 0 {
		return guard.AtStart(r, s)
	}
	return guard.AtEnd(r, s)
}

// placeBatch leaves the least capacity allowed, and fills that with wild.
func placeBatch[T guard.Element](rng *rand.Rand, r guard.Region, batch []T, wild T) []T {
	return place(rng, r, slices.Concat(batch, slices.Repeat([]T{wild}, Ahead)))[:len(batch)]
}

func TestPropose(t *testing.T) {
	defer func() { Fast = cpu.AVX2 }()
	rng := rand.New(rand.NewPCG(7, 8))
	outs, tables, batches := guard.New(t, 4096), guard.New(t, 4096), guard.New(t, 4096)
	tags, proposed := []uint32{0, 1, 0x80, 0xff}, 0
	for range 2000 {
		n := rng.IntN(100)
		entries := make([]Entry, n+SpareEntries)
		for i := range entries {
			entries[i] = Entry{rng.Uint32(), rng.Uint32()<<8 | tags[rng.IntN(len(tags))]}
		}
		var want []Proposal
		batch := make([]Lookup, rng.IntN(3*Ahead))
		for i := range batch {
			from := rng.IntN(n + 1)
			to := min(n, from+rng.IntN(1<<rng.IntN(8)))
			l := Lookup{uint32(from), uint32(to), rng.Int32N(1 << 20), tags[rng.IntN(len(tags))]}
			for _, e := range entries[from:to] {
				if e.AnchorTag%256 == l.Tag {
					want = append(want, Proposal{ID: e.ID, Start: l.At - int32(e.AnchorTag/256)})
				}
			}
			batch[i] = l
		}
		proposed += len(want)
		for _, Fast = range []bool{false, cpu.AVX2} {
			var got []Proposal
			table, rest := place(rng, tables, entries), placeBatch(rng, batches, batch, Lookup{From: math.MaxUint32})
			for len(rest) > 0 {
				out := place(rng, outs, make([]Proposal, rng.IntN(5*Group)))
				found, left := Propose(out, table, rest)
				got, rest = append(got, out[:found]...), left
			}
			if !slices.Equal(got, want) {
				t.Fatalf("assembly %v: got %v, want %v", Fast, got, want)
			}
		}
	}
	if proposed == 0 {
		t.Error("nothing was ever proposed")
	}
}

func lowerASCII(text []byte) []byte {
	text = slices.Clone(text)
	for i, c := range text {
		if 'A' <= c && c <= 'Z' {
			text[i] += 'a' - 'A'
		}
	}
	return text
}

// Each pattern is a piece of the text, which may stick out at either end and
// may have one byte changed.
func TestVerify(t *testing.T) {
	defer func() { Fast = cpu.AVX2 }()
	const longest, letters = 90, "az`{AZ@[\xc1\xe1\x00"
	rng := rand.New(rand.NewPCG(9, 10))
	outs, texts, datas, batches := guard.New(t, 4096), guard.New(t, 4096), guard.New(t, 8192), guard.New(t, 4096)
	matched := 0
	for round := range 4000 {
		fold, limit := round%2 == 0, 1+rng.IntN(200)
		v := Verifier{Hi: 1 + rng.IntN(limit), Limit: limit, Base: rng.IntN(1 << 30), Capitals: Capitals(fold), Distant: round%3 == 0}
		v.Lo = rng.IntN(v.Hi)
		around := make([]byte, 1+limit+Pad)
		for i := range around {
			around[i] = letters[rng.IntN(len(letters))]
		}
		text := around[1:]
		if fold {
			around = lowerASCII(around)
		}
		var data []byte
		var want []dict.Match
		batch := make([]Proposal, rng.IntN(3*Ahead))
		for i := range batch {
			start, n := rng.IntN(limit+2)-1, 1+rng.IntN(longest)
			piece := around[1+start:][:n]
			pattern := slices.Clone(piece)
			pattern[rng.IntN(n)] ^= []byte{0, 0, 1, 0x20, 0x80}[rng.IntN(5)]
			if rng.IntN(20) == 0 {
				start = []int{math.MinInt32, -1 << 24, 1 << 24}[rng.IntN(3)]
			}
			batch[i] = Proposal{uint32(i), int32(start), uint32(len(data)), uint32(len(data) + n)}
			data = append(data, pattern...)
			if end := start + n; bytes.Equal(pattern, piece) && 0 <= start && start < v.Hi && v.Lo < end && end <= limit {
				want = append(want, dict.Match{Pattern: i, Start: v.Base + start, End: v.Base + end})
			}
		}
		matched += len(want)
		for _, Fast = range []bool{false, cpu.AVX2} {
			v.Text, v.Data, v.Budget = place(rng, texts, text), place(rng, datas, slices.Concat(data, make([]byte, dict.Pad))), 1<<20
			out := place(rng, outs, make([]dict.Match, len(batch)))
			if got := v.Verify(out, placeBatch(rng, batches, batch, Proposal{To: math.MaxUint32})); !slices.Equal(got, want) {
				t.Fatalf("assembly %v, round %d: got %v, want %v", Fast, round, got, want)
			}
		}
	}
	if matched == 0 {
		t.Error("nothing ever matched")
	}
}

func TestVerifyStopsWithItsBudget(t *testing.T) {
	defer func() { Fast = cpu.AVX2 }()
	const n = 4000
	for _, Fast = range []bool{false, cpu.AVX2} {
		text := make([]byte, n+Pad)
		v := Verifier{Text: text, Data: text, Hi: n, Limit: n, Budget: 7 * n / bytesPerCycle / 2}
		batch := slices.Repeat([]Proposal{{To: n}}, 10+Ahead)[:10]
		if got := v.Verify(make([]dict.Match, len(batch)), batch); len(got) != 3 || v.Budget >= 0 {
			t.Errorf("assembly %v: a budget for 3.5 comparisons gave %d matches and left %d", Fast, len(got), v.Budget)
		}
	}
}
