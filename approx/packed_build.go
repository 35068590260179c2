package approx

import (
	"cmp"
	"maps"
	"math"
	"math/bits"
	"slices"

	"github.com/strand/strand/internal/sys/hugepage"
)

const (
	// A shape that fewer patterns have could not repay tables of its own, so
	// their degenerate symbols are spelled out, in up to maxSpellings words each.
	commonShape  = 256
	maxSpellings = 64
	// maxTentative bounds the families that are begun in the hope that more patterns join.
	maxTentative = 64
	// maxTables bounds the choices of whole pieces, and maxEntries the words in
	// all tables of a family if it could do with fewer: about 170 MB.
	maxTables  = 256
	maxEntries = 16 << 20
)

// A kin is some patterns that may become a family.
type kin struct {
	fields   shape
	patterns []*pattern
	words    int
	rate     float64 // the cost, at one symbol, of finding them otherwise
}

func (k *kin) add(other kin) {
	k.patterns, k.words, k.rate = append(k.patterns, other.patterns...), k.words+other.words, k.rate+other.rate
}

// choosePacked hands to packed tables the patterns that those find more cheaply
// than filters or exact pieces would.
func (m *Matcher) choosePacked() {
	if m.opts.Method != Auto && m.opts.Method != Pieces || m.alphabet.wide() || m.opts.K >= 64 {
		return
	}
	set := &packedSet{packing: newPacking(m.alphabet, m.ranked)}
	// The text may be less varied than the patterns, but is seldom more so.
	q := min(max(set.q, m.q), 0.9)
	cost := func(fields shape, words int) float64 {
		_, cost := m.model.wholePieces(bits.OnesCount64(fields), words, m.opts.K, q)
		return cost
	}
	for _, k := range unite(m.byShape(set.packing, q), cost) {
		if cost(k.fields, k.words) >= k.rate {
			continue
		}
		whole, _ := m.model.wholePieces(bits.OnesCount64(k.fields), k.words, m.opts.K, q)
		set.families = append(set.families, newFamily(set.packing, k, m.opts.K, whole))
		for _, p := range k.patterns {
			p.packed, set.rate = true, set.rate+p.rate
		}
		set.patterns = append(set.patterns, k.patterns...)
	}
	if set.families != nil {
		m.packed, m.step = set, max(m.step, packedSteps*m.model.minStep)
	}
}

// byShape sorts the patterns by their fields, the fewest first. It also
// estimates their rates, for less than it takes to build their filters.
func (m *Matcher) byShape(k *packing, q float64) []kin {
	counts, plain := map[shape]int{}, make([]shape, len(m.ranked))
	for rank, p := range m.ranked {
		plain[rank], _ = k.shapeOf(p, 1)
		counts[plain[rank]]++
	}
	type rates struct{ compared, best float64 }
	ratesOf, kins := map[int]rates{}, map[shape]*kin{}
	for rank, p := range m.ranked {
		fields, words := plain[rank], 1
		if counts[fields] < commonShape {
			fields, words = k.shapeOf(p, maxSpellings)
		}
		if bits.OnesCount64(fields) <= m.opts.K {
			continue
		}
		r, ok := ratesOf[p.solid]
		if !ok {
			r.compared = m.model.compareCost(p.solid, m.opts.K, q)
			r.best = min(r.compared, m.model.piecesCost(p.solid, m.opts.K, q))
			ratesOf[p.solid] = r
		}
		p.rate = r.compared
		if kins[fields] == nil {
			kins[fields] = &kin{fields: fields, patterns: make([]*pattern, 0, counts[fields])}
		}
		kins[fields].add(kin{patterns: []*pattern{p}, words: words, rate: r.best})
	}
	var sorted []kin
	for _, fields := range slices.SortedFunc(maps.Keys(kins), func(a, b shape) int {
		return cmp.Or(bits.OnesCount64(a)-bits.OnesCount64(b), cmp.Compare(a, b))
	}) {
		sorted = append(sorted, *kins[fields])
	}
	return sorted
}

// unite lets each kin join an earlier one with a subset of its fields, where
// that costs less than tables of its own. So patterns of many lengths share the
// tables of the shortest, unless those are too short.
func unite(kins []kin, cost func(fields shape, words int) float64) (united []kin) {
	for _, k := range kins {
		own := cost(k.fields, k.words)
		best, least := -1, min(own, k.rate)
		for i, u := range united {
			if u.fields&^k.fields != 0 {
				continue
			}
			if more := cost(u.fields, u.words+k.words) - cost(u.fields, u.words); more < least {
				best, least = i, more
			}
		}
		if best >= 0 {
			united[best].add(k)
		} else if own < k.rate || len(united) < maxTentative {
			united = append(united, k)
		}
	}
	return united
}

// wholePieces returns the cheapest number of pieces to keep whole for some words
// of n fields, and the cost at one symbol. More make longer keys, but more tables.
func (m *model) wholePieces(n, words, k int, q float64) (best int, least float64) {
	least, tables := math.Inf(1), 1.0
	for whole := 1; k+whole <= n; whole++ {
		tables *= float64(k+whole) / float64(whole)
		if whole > 1 && (k == 0 || tables > maxTables || tables*float64(words) > maxEntries) {
			break
		}
		// A piece has n/(k+whole) fields, or with some chance one more.
		pieces := k + whole
		longer := float64(n%pieces) / float64(pieces)
		agree := math.Pow(math.Pow(q, float64(n/pieces))*(1-longer+longer*q), float64(whole))
		if cost := tables * (m.probe + m.entry*(float64(words)*agree+1.0/slotsPerWord)); cost < least {
			best, least = whole, cost
		}
	}
	return best, least + float64(words)*survival(n, k, q)*m.candidate
}

// newFamily deals the fields out to k + whole pieces, and makes a table for each
// choice of whole of them. Fields far apart are the least likely to agree together.
func newFamily(packing *packing, kin kin, k, whole int) family {
	f := family{mask: packing.mask(kin.fields), members: hugepage.Make[member](kin.words)[:0]}
	var words []uint64
	for _, p := range kin.patterns {
		words = packing.spell(words, p, kin.fields)
		for _, word := range words {
			f.members = append(f.members, member{word, p})
		}
	}
	pieces := make([]uint64, k+whole)
	for i, rest := 0, kin.fields; rest != 0; i, rest = i+1, rest&(rest-1) {
		pieces[i%len(pieces)] |= packing.mask(rest & -rest)
	}
	f.tables = newWordTables(appendUnions(nil, 0, pieces, whole), f.members, packing.halfLen)
	return f
}

// appendUnions appends key with each choice of n pieces added to it.
func appendUnions(keys []uint64, key uint64, pieces []uint64, n int) []uint64 {
	if n == 0 {
		return append(keys, key)
	}
	for i := range len(pieces) - n + 1 {
		keys = appendUnions(keys, key|pieces[i], pieces[i+1:], n-1)
	}
	return keys
}
