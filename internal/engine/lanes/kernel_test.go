package lanes

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/testutil/guard"
	"github.com/strand/strand/internal/testutil/oracle"
)

const maxTrialText = 2000

// eachTrial gives f random automata and texts, where the assembly can run.
func eachTrial(t *testing.T, mode dict.Mode, tableCells int, f func(rng *rand.Rand, a *Automaton, text []byte)) {
	t.Helper()
	if !kernel.Fast {
		t.Skip("no assembly in this build or on this CPU")
	}
	restoreLimits(t)
	rng, symbols := rand.New(rand.NewPCG(3, 4)), []string{"a", "b", "c", "\xff"}
	for range 300 {
		maxTableCells, maxFullCells = tableCells, rng.IntN(40)
		patterns := make([]string, 1+rng.IntN(100))
		for i := range patterns {
			patterns[i] = oracle.Random(rng, symbols[:3], 1+rng.IntN(8))
		}
		f(rng, New(newSet(patterns), Config{Mode: mode}), []byte(oracle.Random(rng, symbols, 1+rng.IntN(maxTrialText))))
	}
}

func place[T guard.Element](rng *rand.Rand, r guard.Region, s []T) []T {
	if rng.IntN(2) == 0 {
		return guard.AtStart(r, s)
	}
	return guard.AtEnd(r, s)
}

func walked(a *Automaton, text []byte) *Walker {
	w := new(Walker)
	w.Walk(a, text, dict.Window{Hi: len(text), ByStart: a.backward()})
	return w
}

func TestStepTableTwins(t *testing.T) {
	texts, traces, cells := guard.New(t, maxTrialText), guard.New(t, 4*maxTrialText), guard.New(t, 1<<16)
	eachTrial(t, dict.Overlapping, maxTableCells, func(rng *rand.Rand, a *Automaton, text []byte) {
		stride, dir, pos := rng.IntN(len(text))/tableLanes, 1-2*rng.IntN(2), 0
		steps := len(text) - (tableLanes-1)*stride
		if dir < 0 {
			pos = len(text) - 1
		}
		var got, want [tableLanes]uint32
		wantTrace := make([]output, len(text))
		gotTrace := place(rng, traces, wantTrace)
		a.table = place(rng, cells, a.table)
		a.stepTablePortable(&want, text, wantTrace, pos, steps, stride*dir, dir)
		a.stepTableFast(&got, place(rng, texts, text), gotTrace, pos, steps, stride*dir, dir)
		if got != want || !slices.Equal(gotTrace, wantTrace) {
			t.Fatalf("%d steps of %d over %q: got %v, want %v, or the traces differ", steps, dir, text, got, want)
		}
	})
}

func TestStepTwins(t *testing.T) {
	texts, traces := guard.New(t, maxTrialText), guard.New(t, 4*maxTrialText)
	eachTrial(t, dict.Overlapping, 0, func(rng *rand.Rand, a *Automaton, text []byte) {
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
		got, wantTrace := slices.Clone(want), make([]output, len(text))
		gotTrace := place(rng, traces, wantTrace)
		a.stepPortable(want, steps, dir, text, wantTrace)
		a.stepFast(got, steps, dir, place(rng, texts, text), gotTrace)
		if !slices.Equal(got, want) || !slices.Equal(gotTrace, wantTrace) {
			t.Fatalf("%d steps of %d over %q: got %v, want %v, or the traces differ", steps, dir, text, got, want)
		}
	})
}

func TestMuteTwins(t *testing.T) {
	texts, traces := guard.New(t, maxTrialText), guard.New(t, 4*maxTrialText)
	eachTrial(t, dict.Overlapping, 0, func(rng *rand.Rand, _ *Automaton, _ []byte) {
		var set [8]uint32
		n := vector * (1 + rng.IntN(maxTrialText/vector))
		text, want := make([]byte, n), make([]output, n)
		for i := range n {
			text[i], want[i], set[i%8] = byte(rng.Uint32()), output(rng.Uint32()), rng.Uint32()
		}
		got := place(rng, traces, want)
		mutePortable(want, text, &set)
		if muteFast(got, place(rng, texts, text), &set); !slices.Equal(got, want) {
			t.Fatalf("%q without %x: got %v, want %v", text, set, got, want)
		}
	})
}

func TestCollectTwins(t *testing.T) {
	traces := guard.New(t, 4*(maxTrialText+vector))
	eachTrial(t, dict.Overlapping, 0, func(rng *rand.Rand, a *Automaton, text []byte) {
		trace := slices.Concat(walked(a, text).trace, slices.Repeat([]output{1}, vector))
		for trace = place(rng, traces, trace)[:len(text)]; len(trace) > 0; {
			var got, want hits
			wantFound, wantN := want.collectPortable(trace)
			found, n := got.collectFast(trace)
			if found != wantFound || n != wantN || !slices.Equal(got.outs[:found], want.outs[:found]) || !slices.Equal(got.places[:found], want.places[:found]) {
				t.Fatalf("%q: got %d hits in %d positions, want %d in %d, or the lists differ", text, found, n, wantFound, wantN)
			}
			trace = trace[n:]
		}
	})
}

func TestGatherTwins(t *testing.T) {
	entries := guard.New(t, 1<<16)
	eachTrial(t, dict.Overlapping, 0, func(rng *rand.Rand, a *Automaton, text []byte) {
		a.entries = place(rng, entries, a.entries)
		for w := walked(a, text); !a.direct && w.refill(); {
			var got, want listing
			wantFound, wantNext := want.gatherPortable(a.entries, &w.hits, w.next, w.n)
			if found, next := got.gatherFast(a.entries, &w.hits, w.next, w.n); found != wantFound || next != wantNext || got != want {
				t.Fatalf("%q: got %d matches up to hit %d, want %d up to %d, or the lists differ", text, found, next, wantFound, wantNext)
			}
			w.next = max(w.next+1, wantNext)
		}
	})
}

func TestChooseTwins(t *testing.T) {
	eachTrial(t, dict.LeftmostLongest, 0, func(_ *rand.Rand, a *Automaton, text []byte) {
		for w := walked(a, text); w.refill(); w.next = w.n {
			var got, want listing
			wantFound := want.choosePortable(&w.hits, w.n, a.packing)
			if found := got.chooseFast(&w.hits, w.n, a.packing); found != wantFound || got != want {
				t.Fatalf("%q: got %d matches, want %d, or the lists differ", text, found, wantFound)
			}
		}
	})
}

func TestUnpackTwins(t *testing.T) {
	const most = batch + unpackStep
	matches, entryRegion, endRegion := guard.New(t, 24*most), guard.New(t, 4*most), guard.New(t, 4*most)
	eachTrial(t, dict.Overlapping, 0, func(rng *rand.Rand, _ *Automaton, _ []byte) {
		n, p, base := rng.IntN(batch), packing{uint8(1 + rng.IntN(28))}, rng.Int()>>(1+rng.IntN(60))
		room := (n + unpackStep - 1) / unpackStep * unpackStep
		want, entries, ends := make([]dict.Match, room), make([]entry, room), make([]uint32, room)
		for i := range entries {
			entries[i], ends[i] = entry(rng.Uint32()), rng.Uint32()
		}
		got := place(rng, matches, want)[:n]
		p.unpackPortable(want[:n], entries, ends, base)
		if p.unpackFast(got, place(rng, entryRegion, entries), place(rng, endRegion, ends), base); !slices.Equal(got, want[:n]) {
			t.Fatalf("%d matches with %+v from %d: got %v, want %v", n, p, base, got, want[:n])
		}
	})
}
