package blocklist

import (
	"math"
	"slices"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/engine"
	"github.com/strand/strand/internal/text/view"
)

// Count returns the number of matches that [List.All] yields, or the largest int if
// there are more. A piece of text costs the same each time it recurs, however many
// entries cover it.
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
	s := l.start(text, everyEntry)
	defer s.release()
	if l.fixed != nil {
		s.countFixed(add)
	}
	for s.pos < len(text) {
		for s.scanBlock(); s.done < len(s.hits); {
			if l.names.spellings.len() > 0 && s.mayShareEntry() {
				s.expand()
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

// mayShareEntry reports whether two hits of the next token may be spellings of one entry.
func (s *scanner) mayShareEntry() bool {
	hits := s.nextHits()
	return len(hits) > 1 && isInternational(view.String(s.text[hits[0].Start:hits[0].End]))
}

// countFixed adds the matches of fixed strings: one by one if they are few, and else in a sweep over the strings.
func (s *scanner) countFixed(add func(entry int, n int64)) {
	entries := s.list.fixedEntries
	if s.listFixed(len(entries)) {
		for _, entry := range s.entries {
			add(int(entry), 1)
		}
		return
	}
	s.fixedCounts = slices.Grow(s.fixedCounts[:0], len(entries))[:len(entries)]
	clear(s.fixedCounts)
	search := s.list.fixed.Start(engine.Overlapping, s.text, engine.FullBlock)
	search.Count(s.fixedCounts)
	search.Flush(s.fixedCounts)
	search.Release()
	for i, n := range s.fixedCounts {
		add(int(entries[i]), n)
	}
}

// listFixed puts the entry of each match of a fixed string in s.entries, unless there are more than most.
func (s *scanner) listFixed(most int) bool {
	search := s.list.fixed.Start(engine.Overlapping, s.text, engine.FullBlock)
	defer search.Release()
	for s.entries = s.entries[:0]; len(s.entries) <= most && search.Next(); {
		for _, m := range search.Matches {
			s.entries = append(s.entries, s.list.fixedEntries[m.Pattern])
		}
	}
	return len(s.entries) <= most
}
