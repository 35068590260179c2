package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/testutil/guard"
)

// randomChecks returns a table of four slots, each with up to three entries that compare one bit.
func randomChecks(rng *rand.Rand) *Checks {
	c := &Checks{Slots: make([]uint16, 4), Entries: []Check{{Value: 1, Length: 1}}, Keep: 0xffff, Factor: rng.Uint64() | 1, Shift: 62}
	for slot := range c.Slots {
		n := rng.IntN(4)
		if n > 0 {
			c.Slots[slot] = uint16(len(c.Entries))
		}
		for more := n - 1; more >= 0; more-- {
			length, bit := 1+rng.IntN(20), uint64(1)<<rng.IntN(8)
			c.Entries = append(c.Entries, Check{
				Value: bit & rng.Uint64(), Mask: bit, ID: rng.Uint32() >> 1,
				Anchor: uint32(rng.IntN(length)), Length: uint32(length), From: uint16(max(0, length-8)), More: uint16(more),
			})
		}
	}
	return c
}

func TestCheck(t *testing.T) {
	rng, texts, outs, matches := rand.New(rand.NewPCG(7, 8)), guard.New(t, 4096), guard.New(t, 16*4096), 0
	lists := guard.New(t, 4096)
	for round := range 3000 {
		c, n := randomChecks(rng), 1+round%100
		text := make([]byte, n+Pad)
		for i := range text {
			text[i] = byte(rng.Uint32())
		}
		v := &Verifier{Text: guard.AtEnd(texts, text), Lo: rng.IntN(n), Hi: 1 + rng.IntN(n), Limit: n, Base: rng.IntN(1000)}
		if round%2 == 0 {
			v.Text = guard.AtStart(texts, text)
		}
		at := rng.IntN(n)
		var places []uint32
		var want []dict.Match
		for p := at; p < n; p += 1 + rng.IntN(3) {
			places = append(places, uint32(p-at))
			for i, more := c.Slots[c.Slot(Load(text, p))], true; i > 0 && more; i++ {
				e := c.Entries[i]
				start := p - int(e.Anchor)
				if end := start + int(e.Length); start >= 0 && start < v.Hi && end > v.Lo && end <= n && Load(text, start+int(e.From))&e.Mask == e.Value {
					want = append(want, dict.Match{Pattern: int(e.ID), Start: v.Base + start, End: v.Base + end})
				}
				more = e.More > 0
			}
		}
		matches += len(want)
		room := 2 + rng.IntN(10) // so little that most lists take several calls
		eachTwin(func(twin string) {
			var got []dict.Match
			for rest := guard.AtEnd(lists, places); len(rest) > 0; {
				out := guard.AtEnd(outs, make([]dict.Match, len(rest)+room))
				found, done, kept, _ := v.Check(c, out, rest, at)
				got, rest = append(got, out[:found]...), rest[done:kept]
			}
			if !slices.Equal(got, want) {
				t.Fatalf("%s, round %d: got %v, want %v", twin, round, got, want)
			}
		})
	}
	if matches == 0 {
		t.Error("nothing ever matched")
	}
}
