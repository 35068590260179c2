package approx

import (
	"math/bits"
	"slices"
	"sync"
)

// With thousands of short patterns, K + 1 pieces are too short to be rare. But
// of K + w pieces, w stay whole, and together they are a much longer key. There
// is a hash table for each choice of w pieces. It holds the patterns packed into
// words, so that what a key turns up is checked by an exclusive-or and a
// population count. Only what passes that is verified symbol by symbol.

// A packedSet finds some of the patterns by such tables.
type packedSet struct {
	*packing
	families []family
	patterns []*pattern
	rate     float64   // the cost, at one symbol, of comparing them instead
	prepared sync.Once // gives them what that needs
}

// preparePacked builds what few searches need: the filters of the packed patterns.
func (m *Matcher) preparePacked() { m.packed.prepared.Do(func() { m.prepare(m.packed.patterns) }) }

// A family is some patterns that are known by the same fields.
type family struct {
	mask    uint64 // all bits of those fields
	members []member
	tables  []wordTable
}

// A member is one of the words that spell a pattern.
type member struct {
	word    uint64
	pattern *pattern
}

// A lead is an entry that the text before an end is to be checked against.
type lead struct {
	entry, half uint32
	at          uint32 // of the text's word in its batch
}

const (
	// batchLen ends are probed before their leads are checked. Neither loop then
	// has many branches that are hard to predict, so their cache misses overlap.
	batchLen = 512
	// packedSteps is how many times as long as usual a window is. The tables take
	// turns in the cache, once for each window.
	packedSteps = 4
)

// A batch is the memory of a search for packed patterns.
type batch struct {
	end   int // the first
	words [batchLen]uint64
	leads [batchLen]lead
	near  []nearLead // of several batches
	warm  uint64     // keeps reads from being dropped
}

// A nearLead is a lead whose half word has passed.
type nearLead struct {
	member
	text    uint64
	id, end uint32 // id is the entry at first, and then the member's index
}

// searchPacked records the matches of the packed patterns, some of them twice.
// The result is false if the window is full, or comparing them would be cheaper.
func (s *search) searchPacked() bool {
	if s.hasWildcard {
		return false
	}
	if s.batch == nil {
		s.batch = new(batch)
	}
	// Twice the estimate keeps ordinary text from handing over. Comparing takes
	// no less time for a short window than for a group.
	budget := 2 * float64(max(len(s.codes), groupLen)) * s.packed.rate
	for f := range s.packed.families {
		family := &s.packed.families[f]
		for t := range family.tables {
			if budget = s.searchTable(family, t, budget); budget < 0 {
				return false
			}
		}
	}
	return true
}

// searchTable returns what is left of the budget, which is negative if it gave up.
func (s *search) searchTable(f *family, t int, budget float64) float64 {
	b, table, packing := s.batch, &f.tables[t], s.packed.packing
	if b.near = b.near[:0]; len(s.codes) > len(f.members)/8 {
		b.warm = table.warm()
	}
	word := packing.pack(b.words[:], 0, s.codes[max(0, s.old-64):s.old])
	for at := s.old; at < len(s.codes); at += batchLen {
		codes := s.codes[at:min(at+batchLen, len(s.codes))]
		b.end, word = at+1, packing.pack(b.words[:], word, codes)
		for n := b.findLeads(table, f.mask, packing.halfLen, len(codes)); n > 0; {
			budget -= float64(n) * s.model.entry
			if n = b.followLeads(table, packing.halves, s.opts.K, n); len(b.near) >= batchLen {
				budget -= s.verifyNear(f, t)
			}
			if budget < 0 || s.full() {
				return -1
			}
		}
	}
	return budget - s.verifyNear(f, t)
}

// findLeads lists the leads of the first n words, and returns their number.
func (b *batch) findLeads(t *wordTable, mask uint64, halfLen uint, n int) (leads int) {
	for first := 0; first < n; first += 64 {
		for found := t.probe(b.words[first:min(first+64, n)]); found != 0; found &= found - 1 {
			at := uint32(first+bits.TrailingZeros64(found)) % batchLen
			word := b.words[at]
			b.leads[uint(leads)%batchLen] = lead{t.used.rank(t.slot(word)), fold(word&mask, halfLen), at}
			leads++
		}
	}
	return leads
}

// followLeads checks n leads, and puts in their place the entries that follow
// theirs. It returns the number of those.
func (b *batch) followLeads(table *wordTable, fields fieldSet, k, n int) (kept int) {
	for leads := range slices.Chunk(b.leads[:n], 64) {
		near, more := table.check(leads, fields, k)
		for ; near != 0; near &= near - 1 {
			l := leads[bits.TrailingZeros64(near)]
			b.near = append(b.near, nearLead{text: b.words[l.at], id: l.entry, end: uint32(b.end) + l.at})
		}
		for ; more != 0; more &= more - 1 {
			l := leads[bits.TrailingZeros64(more)]
			l.entry = table.firsts + table.more.rank(l.entry)
			b.leads[kept] = l
			kept++
		}
	}
	return kept
}

// check returns a bit for each of up to 64 leads whose entry differs from the
// text in at most k of the given fields, and one for each that another follows.
func (t *wordTable) check(leads []lead, fields fieldSet, k int) (near, more uint64) {
	halves, followed := t.halves, t.more.words
	for i := len(leads) - 1; i >= 0; i-- {
		entry := leads[i].entry
		near = near<<1 | uint64(fields.count(uint64(halves[entry]^leads[i].half))-k-1)>>63
		more = more<<1 | followed[entry/64]>>(entry%64)&1
	}
	return near, more
}

// verifyNear verifies the patterns of the near leads from a family's table t,
// but for those whose whole word is too far off or that an earlier table has
// had. It returns the cost. Each loop takes one step through far memory.
func (s *search) verifyNear(f *family, t int) float64 {
	b, near := s.batch, s.batch.near
	b.near = near[:0]
	cost := float64(len(near)) * s.model.candidate
	for i := range near {
		near[i].id = f.tables[t].ids[near[i].id]
	}
	for i := range near {
		near[i].member = f.members[near[i].id]
	}
	near = slices.DeleteFunc(near, func(l nearLead) bool {
		x := (l.word ^ l.text) & f.mask
		return s.packed.wholes.count(x) > s.opts.K || f.firstWhole(x) != t
	})
	for _, l := range near {
		if codes := l.pattern.codes; codes != nil {
			b.warm += uint64(codes[0])
		}
	}
	for _, l := range near {
		if start := int(l.end) - len(l.pattern.classes); start >= 0 {
			cost += s.verify(l.pattern, start)
		}
	}
	return cost
}

// firstWhole returns the first table in whose key x has no bit, or −1.
func (f *family) firstWhole(x uint64) int {
	for t := range f.tables {
		if x&f.tables[t].key == 0 {
			return t
		}
	}
	return -1
}
