package lanes

import (
	"math/bits"

	"github.com/strand/strand/ahocorasick"
	"github.com/strand/strand/internal/sys/hugepage"
)

// A layout says where the states of a trie go in the double array.
type layout struct {
	slot, base []uint32          // by state
	full       ahocorasick.State // the states below this have full rows
	size       uint64
}

// lookBack is how far before the last used slot a row may be fitted in. Holes
// that fall further behind are given up, which keeps placement linear.
const lookBack = 512

// place fits the rows of edges between each other, first fit. Every state gets a
// higher slot than all shallower ones, so that links lead to lower slots.
func (a *Automaton) place(trie *ahocorasick.Automaton, classes int) layout {
	l := layout{slot: hugepage.Make[uint32](trie.NumStates()), base: hugepage.Make[uint32](trie.NumStates())}
	l.full = ahocorasick.State(min(trie.NumStates(), max(1, maxFullCells/classes)))
	firstBase := uint64(l.full) * uint64(classes)

	var slots, bases bitset
	var row []uint64
	free, end := firstBase, firstBase // no slot below free is available, none from end on is used
	levelEnd := ahocorasick.State(1)
	for s := range ahocorasick.State(trie.NumStates()) {
		first, last := trie.Children(s)
		if s == levelEnd {
			levelEnd, free = first, end
		}
		row = row[:0]
		least := uint64(classes)
		for child := first; child < last; child++ {
			row = append(row, uint64(a.class[trie.Label(child)]))
			least = min(least, row[len(row)-1])
		}

		base := uint64(s) * uint64(classes)
		if s >= l.full {
			if len(row) == 0 {
				continue
			}
			free = slots.nextClear(max(free, end-min(end, lookBack)))
			base = fit(&slots, &bases, row, max(firstBase, free-min(free, least)))
			for _, class := range row {
				end = max(end, base+class+1)
			}
		}
		l.base[s] = uint32(base)
		for i, class := range row {
			l.slot[int(first)+i] = uint32(base + class)
		}
	}
	l.size = end + uint64(classes) // a look-up may stray a whole row past a base
	return l
}

// fit takes the lowest base from from on that is unused and leaves all slots of
// row free. It tries 64 bases at a time.
func fit(slots, bases *bitset, row []uint64, from uint64) uint64 {
	for ; ; from += 64 {
		taken := bases.from(from)
		for _, class := range row {
			taken |= slots.from(from + class)
		}
		if ^taken != 0 {
			base := from + uint64(bits.TrailingZeros64(^taken))
			bases.set(base)
			for _, class := range row {
				slots.set(base + class)
			}
			return base
		}
	}
}

// A bitset is an endless row of bits, all clear at first.
type bitset []uint64

func (b *bitset) grow(i uint64) {
	for uint64(len(*b)) < i/64+2 {
		*b = append(*b, 0)
	}
}

func (b *bitset) set(i uint64) {
	b.grow(i)
	(*b)[i/64] |= 1 << (i % 64)
}

// from returns the 64 bits from i on.
func (b *bitset) from(i uint64) uint64 {
	b.grow(i)
	return (*b)[i/64]>>(i%64) | (*b)[i/64+1]<<1<<(63-i%64)
}

func (b *bitset) nextClear(i uint64) uint64 {
	for ^b.from(i) == 0 {
		i += 64
	}
	return i + uint64(bits.TrailingZeros64(^b.from(i)))
}
