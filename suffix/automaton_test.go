package suffix

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
)

func TestAllShortTexts(t *testing.T) {
	for _, text := range slices.Concat(allTexts(2, 9), allTexts(3, 6)) {
		checkAll(t, build(t, text), text)
	}
}

func TestRandomTexts(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	runes := []rune{0, 'a', 'a' + 256, 'я', '字', '🙂', -1, math.MinInt32, math.MaxInt32, 0xFFFD, 1, 2, 3, 4, 5, 6}
	for range 30 {
		text := randomText(rng, 60, []byte("\x00\xffabcdefghijklmnopqrstuvwxyz")[:1+rng.IntN(28)])
		checkAll(t, build(t, text), text)
		wide := randomText(rng, 60, runes)
		checkAll(t, build(t, wide), wide)
	}
}

func TestQueryBetweenExtensions(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 10 {
		text := randomText(rng, 30, []byte("abcdefg"))
		var a Automaton[byte]
		for a.Len() < len(text) {
			checkAll(t, &a, text[:a.Len()])
			var err error
			if rest := text[a.Len():]; rng.IntN(2) == 0 {
				err = a.Extend(rest[0])
			} else {
				err = a.Append(rest[:min(len(rest), rng.IntN(4))])
			}
			if err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestBounds(t *testing.T) {
	for _, text := range allTexts(3, 8) {
		a, n := build(t, text), len(text)
		if n >= 2 && a.NumStates() > 2*n-1 || n >= 3 && a.NumEdges() > int64(3*n-4) {
			t.Fatalf("%v has %d states and %d edges", text, a.NumStates(), a.NumEdges())
		}
	}
	for _, n := range []int{3, 4, 5, 100, 100_000} {
		text := bytes.Repeat([]byte("b"), n)
		text[0] = 'a'
		if got := build(t, text).NumStates(); got != 2*n-1 {
			t.Errorf("abb…b of length %d has %d states, want %d", n, got, 2*n-1)
		}
		text[n-1] = 'c'
		if got := build(t, text).NumEdges(); got != int64(3*n-4) {
			t.Errorf("abb…bc of length %d has %d edges, want %d", n, got, 3*n-4)
		}
	}
}

func TestTooLong(t *testing.T) {
	a := build(t, []byte("ab"))
	// Nothing reads this memory, so the system never provides it.
	if err := a.Append(make([]byte, MaxLen-1)); !errors.Is(err, ErrTooLong) {
		t.Errorf("Append past the limit: %v", err)
	}
	checkAll(t, a, []byte("ab"))
	a.prefixes.len = MaxLen
	if err := a.Extend('c'); !errors.Is(err, ErrTooLong) {
		t.Errorf("Extend past the limit: %v", err)
	}
}

func TestStateOutOfRange(t *testing.T) {
	a := build(t, []byte("abb"))
	for _, s := range []State{-1, State(a.NumStates())} {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("Length(%d) did not panic", s)
				}
			}()
			a.Length(s)
		}()
	}
}

func TestConcurrentQueries(t *testing.T) {
	text := bytes.Repeat([]byte("abracadabra"), 500)
	a := build(t, text)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			last, _ := a.Kth(a.Distinct())
			if a.Count([]byte("abra")) != 1000 || len(a.Positions([]byte("cad"))) != 500 || last != (Span{2, len(text)}) || a.Size() == 0 {
				t.Error("a concurrent query went wrong")
			}
		})
	}
	group.Wait()
}
