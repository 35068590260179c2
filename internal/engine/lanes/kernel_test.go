package lanes

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/testutil/guard"
	"github.com/strand/strand/internal/testutil/oracle"
)

// eachTrial gives f random automata and texts, where the assembly can run.
func eachTrial(t *testing.T, f func(rng *rand.Rand, a *Automaton, text []byte)) {
	t.Helper()
	if !kernel.Fast {
		t.Skip("no assembly in this build or on this CPU")
	}
	defer func(cells int) { maxFullCells = cells }(maxFullCells)
	rng, symbols := rand.New(rand.NewPCG(3, 4)), []string{"a", "b", "c", "\xff"}
	for range 300 {
		maxFullCells = rng.IntN(40)
		patterns := make([]string, 1+rng.IntN(100))
		for i := range patterns {
			patterns[i] = oracle.Random(rng, symbols[:3], 1+rng.IntN(8))
		}
		a := New(dict.New(patterns, len(strings.Join(patterns, ""))), Config{})
		f(rng, a, []byte(oracle.Random(rng, symbols, 1+rng.IntN(1000))))
	}
}

func place[T guard.Element](rng *rand.Rand, r guard.Region, s []T) []T {
	if rng.IntN(2) == 0 {
		return guard.AtStart(r, s)
	}
	return guard.AtEnd(r, s)
}

func TestStepTwins(t *testing.T) {
	texts, traces := guard.New(t, 1000), guard.New(t, 8000)
	eachTrial(t, func(rng *rand.Rand, a *Automaton, text []byte) {
		steps, dir := 1+rng.IntN(len(text)), 1-2*rng.IntN(2)
		want := make([]lane, group*(1+rng.IntN(width/group)))
		for i := range want {
			// Lane 0 can reach the last byte, and lane 1 starts at the first.
			pos := []int{len(text) - steps, 0, rng.IntN(len(text) - steps + 1)}[min(i, 2)]
			if dir < 0 {
				pos = len(text) - 1 - pos
			}
			want[i].pos = pos
		}
		got, wantTrace := slices.Clone(want), make([]Output, len(text))
		gotTrace := place(rng, traces, wantTrace)
		a.stepPortable(want, steps, dir, text, wantTrace)
		a.stepFast(got, steps, dir, place(rng, texts, text), gotTrace)
		if !slices.Equal(got, want) || !slices.Equal(gotTrace, wantTrace) {
			t.Fatalf("%d steps of %d over %q: got %v, want %v, or the traces differ", steps, dir, text, got, want)
		}
	})
}

func TestGatherTwins(t *testing.T) {
	entries, traces := guard.New(t, 1<<16), guard.New(t, 8*(1000+lookAhead))
	eachTrial(t, func(rng *rand.Rand, a *Automaton, text []byte) {
		trace := new(Walker).Walk(a, text, dict.Window{Hi: len(text)})
		a.entries, trace = place(rng, entries, a.entries), place(rng, traces, trace[:len(trace)+lookAhead])[:len(trace)]
		for len(trace) > 0 {
			var got, want Reporter
			wantFound, wantN := want.gatherPortable(a, trace)
			if found, n := got.gatherFast(a, trace); found != wantFound || n != wantN || got != want {
				t.Fatalf("%q: got %d matches at %d positions, want %d at %d, or the lists differ", text, found, n, wantFound, wantN)
			}
			trace = trace[max(1, wantN):]
		}
	})
}

func TestUnpackTwins(t *testing.T) {
	region := guard.New(t, 24*(batch+maxFlat))
	eachTrial(t, func(rng *rand.Rand, _ *Automaton, _ []byte) {
		var r Reporter
		for i := range r.entries {
			r.entries[i], r.ends[i] = entry(rng.Uint32()), uint16(rng.Uint32())
		}
		n, p, base := rng.IntN(len(r.entries)+1), packing{uint8(1 + rng.IntN(28))}, rng.Int()>>(1+rng.IntN(60))
		want := make([]dict.Match, n)
		got := place(rng, region, want)
		r.unpackPortable(want, 0, p, base)
		if r.unpackFast(got, p, base); !slices.Equal(got, want) {
			t.Fatalf("%d matches with %+v from %d: got %v, want %v", n, p, base, got, want)
		}
	})
}
