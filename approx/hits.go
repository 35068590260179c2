package approx

import (
	"cmp"
	"slices"
)

// A hit is a match in a window.
type hit struct{ end, rank, cost uint32 }

// A hitList holds the matches of one window.
type hitList struct {
	hits   []hit
	dealt  []hit    // for sorting
	places []uint32 // by end
}

// sortHits orders the hits, in a window of n symbols, by end and rank. Dense
// ones are first dealt out by end, which leaves little to compare.
func (l *hitList) sortHits(n int) {
	byEndAndRank := func(a, b hit) int {
		return cmp.Compare(uint64(a.end)<<32|uint64(a.rank), uint64(b.end)<<32|uint64(b.rank))
	}
	const sparse = 32 // symbols for each hit, from which comparing is cheaper than a pass
	if len(l.hits) < n/sparse {
		slices.SortFunc(l.hits, byEndAndRank)
		return
	}
	l.places, l.dealt = resize(l.places, n+2), resize(l.dealt, len(l.hits))
	clear(l.places)
	for _, h := range l.hits {
		l.places[h.end+1]++
	}
	for end := 1; end < len(l.places); end++ {
		l.places[end] += l.places[end-1]
	}
	for _, h := range l.hits {
		l.dealt[l.places[h.end]] = h
		l.places[h.end]++
	}
	l.hits, l.dealt = l.dealt, l.hits
	for end := 1; end < len(l.places); end++ {
		if together := l.hits[l.places[end-1]:l.places[end]]; len(together) > 1 {
			slices.SortFunc(together, byEndAndRank)
		}
	}
}
