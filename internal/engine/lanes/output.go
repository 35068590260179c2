package lanes

import (
	"math"
	"math/bits"

	"github.com/strand/strand/internal/engine/dict"
)

// outputs holds what the states report.
type outputs struct {
	// direct says that no state has more than one pattern to report, and that
	// it needs no test. Each output is then that pattern's entry.
	direct  bool
	entries []entry
	chains  []chain
	packing
}

// An entry is a pattern's index in the low bits, and its length in the rest,
// which saves a cache miss for each match. A length that does not fit is cut
// down, and such a pattern is in no direct output and no forward list.
type entry uint32

// packing says how many bits of an entry hold the index.
type packing struct{ idBits uint8 }

// minIDBits leaves a length at most 30 bits. Tests raise it, to make patterns too
// long for their entries.
var minIDBits = 2

func newPacking(set *dict.Set) packing {
	return packing{uint8(max(minIDBits, bits.Len(uint(set.Len()))))}
}

func (p packing) maxLength() int     { return int(uint32(math.MaxUint32) >> p.idBits) }
func (p packing) id(e entry) int     { return int(e & (1<<(p.idBits%32) - 1)) }
func (p packing) length(e entry) int { return int(e >> (p.idBits % 32)) }

func (p packing) pack(id, length int) entry {
	return entry(min(length, p.maxLength()))<<p.idBits | entry(id)
}

// An output names the patterns that a state reports, and is zero if there are
// none. Unless it is direct, it holds an index above a count.
//
// Forward, these are the patterns that end in the state: the longest first, and
// duplicates by index. Up to maxFlat of them are listed in entries, and copied
// without a branch. More than that form a chain, since listing them all for
// each state could take quadratic space.
//
// Backward, they are a list of the few patterns that can win, the best first.
type output uint32

const (
	maxFlat   = 8
	chained   = maxFlat + 1 // the count of an output whose index is that of a chain
	countBits = 4
	maxIndex  = 1 << (32 - countBits)
)

func newOutput(index, count int) output { return output(index)<<countBits | output(count) }

func (o output) index() int { return int(o >> countBits) }
func (o output) count() int { return int(o % (1 << countBits)) }

// A chain is a group of duplicates, followed by the shorter patterns in next.
type chain struct {
	next     output
	from, to uint32 // the duplicates are entries[from:to]
	length   uint32 // of each of them
	total    uint32 // patterns in the whole chain
}

// split returns the first patterns of a forward output, which are all of one
// length, and the rest.
func (t *outputs) split(o output) (group []entry, length int, rest output) {
	if o.count() == chained {
		c := &t.chains[o.index()]
		return t.entries[c.from:c.to], int(c.length), c.next
	}
	if o.count() > 1 {
		rest = newOutput(o.index()+1, o.count()-1)
	}
	return t.entries[o.index():][:1], t.length(t.entries[o.index()]), rest
}

// list returns the patterns of an output that is no chain.
func (t *outputs) list(o output) []entry { return t.entries[o.index():][:o.count()] }

func (t *outputs) total(o output) int {
	if o.count() == chained {
		return int(t.chains[o.index()].total)
	}
	return o.count()
}
