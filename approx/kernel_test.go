package approx

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strand/strand/internal/testutil/guard"
)

func TestScanEqualsTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	region := guard.New(t, 4096)
	for round := range 2000 {
		n, reach := 1+rng.IntN(3*groupLen), 1+rng.IntN(70)
		codes := []byte{0, 0x80, 0xFF, 1}[:1+rng.IntN(4)]
		text := randomBytes(rng, (n+groupLen-1)/groupLen*groupLen+reach-1, codes...)
		text = guarded(round, region, text)
		terms := make([]term, 1+rng.IntN(1<<rng.IntN(9))%maxScore)
		for i := range terms {
			terms[i] = newTerm(rng.IntN(reach), uint32(codes[rng.IntN(len(codes))]))
		}
		need := byte(rng.IntN(len(terms) + 1))

		var got, want group
		at, wantAt := scan(text, n, terms, need, &got), scanGo(text, n, terms, need, &want)
		if at != wantAt || at < n && got != want {
			t.Fatalf("round %d: stopped at %d with %v, want %d with %v", round, at, got, wantAt, want)
		}
	}
}

func randomBytes(rng *rand.Rand, n int, values ...byte) []byte {
	b := make([]byte, n)
	for i := range b {
		b[i] = values[rng.IntN(len(values))]
	}
	return b
}

func TestUnmarkEqualsTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	forCodes, forPlane := guard.New(t, 4096), guard.New(t, 4096)
	for round := range 500 {
		row, n := siftLen*(1+rng.IntN(4)), siftLen*(1+rng.IntN(6))
		codes := guarded(round, forCodes, randomBytes(rng, 7*row+n, 0, 1, 0x80, 0xFF))
		want := randomBytes(rng, n, 0, 0x5A, 0xFF)
		got, code, fill := guarded(round, forPlane, want), codes[0], -byte(rng.IntN(2))
		unmark(got, codes, row, code, fill)
		if unmarkGo(want, codes, row, code, fill); !bytes.Equal(got, want) {
			t.Fatalf("round %d: got %x, want %x", round, got, want)
		}
	}
}

func TestSiftEqualsTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	region := guard.New(t, 4096)
	for round := range 2000 {
		n, reach := siftLen*(1+rng.IntN(4)), 1+rng.IntN(70)
		planes := guarded(round, region, randomBytes(rng, n+reach-1, 0x7F, 0xFE, 0xA5, 0xFF, 0xDB))
		terms := make([]uint32, sieveTerms*(1+rng.IntN(8)))
		for i := range terms {
			terms[i] = uint32(rng.IntN(reach))
		}
		bias := newCounter(rng.IntN(maxSieveK + 1))

		var got, want [siftLen / 8]uint64
		at, wantAt := sift(planes, n, terms, &bias, &got), siftGo(planes, n, terms, &bias, &want)
		if at != wantAt || got != want {
			t.Fatalf("round %d: stopped at %d with %x, want %d with %x", round, at, got, wantAt, want)
		}
	}
}

func TestEncodeAndTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 9))
	forCodes, forText := guard.New(t, 4096), guard.New(t, 4096)
	for round := range 2000 {
		all := make([]uint32, 256)
		for range rng.IntN(1 << rng.IntN(10)) {
			all[rng.IntN(256)] = rng.Uint32N(256)
		}
		text, stop := make([]byte, rng.IntN(200)), byte(rng.IntN(2))<<7
		limit := len(text)
		for i := range slices.Backward(text) {
			if text[i] = byte(rng.IntN(256)); rng.IntN(50) > 0 {
				text[i] &^= stop
			}
			if text[i]&stop != 0 {
				limit = i
			}
		}
		table := newByteTable(all)
		for _, encode := range []func(codes, text []byte, stop byte) int{table.encode, table.encodeGo} {
			codes := guarded(round, forCodes, make([]byte, len(text)))
			n := encode(codes, guarded(round, forText, text), stop)
			if n > limit || n <= limit-32 || !slices.EqualFunc(codes[:n], text[:n], func(code, c byte) bool { return uint32(code) == all[c] }) {
				t.Fatalf("round %d: %d of %d bytes, codes %x of %x", round, n, limit, codes, text)
			}
		}
	}
}

func TestTransposeEqualsTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 11))
	forRows, forColumns := guard.New(t, 4096), guard.New(t, 4096)
	for round := range 200 {
		stride, n := 1+rng.IntN(70), transposeLen*(1+rng.IntN(9))
		rows := guarded(round, forRows, randomBytes(rng, (siftLen-1)*stride+n+8, []byte("\x00\xffabcdefghijk")...))
		want := make([]byte, n*siftLen)
		got := guarded(round, forColumns, want)
		transpose(got, rows, stride)
		if transposeGo(want, rows, stride); !bytes.Equal(got, want) {
			t.Fatalf("round %d: got %x, want %x", round, got, want)
		}
	}
}

func TestSweepEqualsTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(12, 12))
	forPlanes, forTerms := guard.New(t, 4096), guard.New(t, 4096)
	forDeltas, forDigits, forPassed := guard.New(t, 4096), guard.New(t, 4096), guard.New(t, 4096)
	random := func() lanes { return lanes{rng.Uint64(), rng.Uint64(), rng.Uint64(), rng.Uint64()} }
	for round := range 500 {
		passed, digits := make([]lanes, 1+rng.IntN(6)), make([]lanes, 2+rng.IntN(6))
		for i := range digits {
			digits[i] = random()
		}
		reach := 1 + rng.IntN(300)
		terms := make([]uint32, 1+rng.IntN(20))
		deltas := make([][2]lanes, len(terms))
		for i := range terms {
			terms[i], deltas[i] = uint32(rng.IntN(reach)), [2]lanes{random(), random()}
			for j, plus := range deltas[i][0] {
				deltas[i][1][j] &^= plus
			}
		}
		planes := guarded(round, forPlanes, randomBytes(rng, len(passed)*sweepLen*siftLen+reach-1, 0x7F, 0xFE, 0xA5, 0, 0xDB))
		gotDeltas, gotDigits, gotPassed := guarded(round, forDeltas, deltas), guarded(round, forDigits, digits), guarded(round, forPassed, passed)
		sweep(planes, guarded(round, forTerms, terms), gotDeltas, gotDigits, gotPassed)
		sweepGo(planes, terms, deltas, digits, passed)
		if !slices.Equal(gotDeltas, deltas) || !slices.Equal(gotDigits, digits) || !slices.Equal(gotPassed, passed) {
			t.Fatalf("round %d: got %x, %x, %x; want %x, %x, %x", round, gotDeltas, gotDigits, gotPassed, deltas, digits, passed)
		}
	}
}

// guarded copies s to the end of the region in even rounds, and to its start in odd ones.
func guarded[T guard.Element](round int, region guard.Region, s []T) []T {
	if round%2 == 0 {
		return guard.AtEnd(region, s)
	}
	return guard.AtStart(region, s)
}
