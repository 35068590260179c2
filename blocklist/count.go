package blocklist

import (
	"math"

	"github.com/strand/strand"
)

// Count returns the number of matches that [List.All] yields, or the largest int if
// there are more. A name, an address or a digest costs the same each time it recurs,
// however many entries cover it.
func (l *List) Count(text []byte) int {
	var total int64
	l.count(text, func(_ int, n int64) { total += n })
	return int(min(total, math.MaxInt))
}

// Counts adds the number of matches of entry i to counts[i], in the time that
// [List.Count] takes. It returns counts, extended with zeros to [List.Len] elements.
func (l *List) Counts(counts []int64, text []byte) []int64 {
	counts = append(counts, make([]int64, max(0, l.Len()-len(counts)))...)
	l.count(text, func(entry int, n int64) { counts[entry] += n })
	return counts
}

// count tallies the hits, and only then lists the entries of each group that was hit.
func (l *List) count(text []byte, add func(entry int, n int64)) {
	if l.opts.Mode != strand.Overlapping {
		for m := range l.All(text) {
			add(m.Pattern, 1)
		}
		return
	}
	if l.fixed != nil {
		for m := range l.fixed.All(text) {
			add(int(l.fixedEntries[m.Pattern]), 1)
		}
	}
	s := l.start(text, everyEntry)
	defer s.release()
	for s.pos < len(text) {
		for s.scanBlock(); s.done < len(s.hits); {
			if l.names.spellings.len() > 0 && len(s.nextHits()) > 1 {
				s.expand() // two of the groups may share an entry
				for _, entry := range s.entries {
					add(int(entry), 1)
				}
			} else {
				s.tally[s.hits[s.done].group]++
				s.done++
			}
		}
	}
	for g, n := range s.tally {
		s.entries = l.appendEntries(s.entries[:0], g)
		for _, entry := range s.entries {
			add(int(entry), n)
		}
	}
	clear(s.tally)
}
