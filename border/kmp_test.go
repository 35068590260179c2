package border

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/testutil/oracle"
)

func TestAll(t *testing.T) {
	for _, search := range oracle.Searches() {
		pattern, text := search[0], search[1]
		want := oracle.Starts(pattern, text)
		if got := slices.Collect(AllString(pattern, text)); !slices.Equal(got, want) {
			t.Fatalf("All(%q, %q) = %v, want %v", pattern, text, got, want)
		}
		if got := slices.Collect(AllZString(pattern, text)); !slices.Equal(got, want) {
			t.Fatalf("AllZ(%q, %q) = %v, want %v", pattern, text, got, want)
		}
		counts := make([]int, len(pattern)+1)
		for k := range counts {
			counts[k] = len(oracle.Starts(pattern[:k], text))
		}
		if got := PrefixCountsString(pattern, text); !slices.Equal(got, counts) {
			t.Fatalf("PrefixCounts(%q, %q) = %v, want %v", pattern, text, got, counts)
		}
	}
}

func TestFeed(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, search := range oracle.Searches() {
		pattern, text := search[0], search[1]
		p := CompileString(pattern)
		var state State
		var got []int
		for read, done := 0, false; !done; done = read == len(text) {
			piece := text[read:min(len(text), read+rng.IntN(4))]
			for start := range FeedString(p, &state, piece) {
				got = append(got, int(start))
			}
			read += len(piece)
			matched := max(0, len(pattern)-1)
			for !strings.HasSuffix(text[:read], pattern[:matched]) {
				matched--
			}
			if state.Offset() != int64(read) || state.Matched() != matched {
				t.Fatalf("%q after %q: state %+v, want %d matched", pattern, text[:read], state, matched)
			}
		}
		if want := oracle.Starts(pattern, text); !slices.Equal(got, want) {
			t.Fatalf("%q in pieces of %q: %v, want %v", pattern, text, got, want)
		}
	}
}

func TestFeedResumesAfterBreak(t *testing.T) {
	p, text := CompileString("aa"), "baaaa"
	state := State{offset: 1 << 40}
	for range FeedString(p, &state, text) {
		break
	}
	got := slices.Collect(FeedString(p, &state, text[state.Offset()-1<<40:]))
	if want := []int64{1<<40 + 2, 1<<40 + 3}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCompileCopies(t *testing.T) {
	pattern := []byte("ab")
	p := Compile(pattern)
	pattern[0] = 'x'
	if got := slices.Collect(p.All([]byte("xbab"))); !slices.Equal(got, []int{2}) {
		t.Errorf("got %v, want [2]", got)
	}
}

func TestSearchAllocatesNothing(t *testing.T) {
	p, text, found := CompileString("aba"), []byte("abababa"), 0
	allocs := testing.AllocsPerRun(10, func() {
		var state State
		p.Next(&state, text)
		for range p.Feed(&state, text) {
			found++
		}
		for range p.All(text) {
			found++
		}
	})
	if allocs != 0 || found == 0 {
		t.Errorf("%v allocations for %d occurrences", allocs, found)
	}
}
