// Package lanes is the engine whose time is linear on any input: the automaton
// of package ahocorasick, laid out as a double array and walked over several
// slices of the text at once, so that their cache misses overlap.
//
// A forward automaton tells which patterns end at each position. A backward one
// is built from the reversed patterns and walks from right to left, so it tells
// which start there, and that is what the leftmost modes need.
package lanes

import (
	"math"
	"math/bits"

	"github.com/strand/strand/internal/engine/dict"
)

// Automaton is a compiled set of patterns. It never changes.
type Automaton struct {
	set *dict.Set
	Config

	// class numbers the bytes that occur in patterns from 1. Any other byte
	// has class 0, and leads to the root from every state.
	class [256]uint16
	// A state's edge by class c leads to nodes[base+c], if that node's check is
	// c. No two rows of edges have the same base. nodes[0] is the root.
	nodes []node

	// The patterns of an Output: see there.
	entries []entry
	chains  []chain
	packing
}

// An entry is a pattern's index in the low bits, and its length in the rest,
// which saves a cache miss for each match. A length that does not fit is cut
// down, and such a pattern is only ever in a chain.
type entry uint32

// packing says how many bits of an entry hold the index.
type packing struct{ idBits uint8 }

// minIDBits lets tests make patterns too long for their entries.
var minIDBits = 1

func newPacking(set *dict.Set) packing {
	return packing{uint8(max(minIDBits, bits.Len(uint(set.Len()))))}
}

func (p packing) maxLength() int     { return int(uint32(math.MaxUint32) >> p.idBits) }
func (p packing) id(e entry) uint32  { return uint32(e) & (1<<(p.idBits%32) - 1) }
func (p packing) length(e entry) int { return int(e >> (p.idBits % 32)) }

func (p packing) pack(id, length int) entry {
	return entry(min(length, p.maxLength()))<<p.idBits | entry(id)
}

// Config says how to build an automaton.
type Config struct {
	Fold     bool // the set is in lower case, and ASCII capitals match too
	Backward bool
	Words    bool // Leftmost keeps only matches that a word does not continue
}

type node struct {
	base uint32
	link uint32 // the suffix link, followed when there is no edge
	out  Output
}

// Output names the patterns that end in a state: the longest first, and
// duplicates by index. Up to maxFlat of them are listed in entries, and copied
// without a branch. More than that form a chain, since listing them all for
// each state could take quadratic space.
//
// From the top it holds an index into entries or chains (32 bits), the number of
// patterns or chained (16 bits), and the check of the node that it is part of.
type Output uint64

const (
	maxFlat = 8
	chained = maxFlat + 1
)

func newOutput(index, count int) Output { return Output(index)<<32 | Output(count)<<16 }

func (o Output) index() uint32 { return uint32(o >> 32) }
func (o Output) count() uint32 { return uint32(o) >> 16 }
func (o Output) check() uint16 { return uint16(o) }

// A chain is a set of duplicates, followed by the shorter patterns in next.
type chain struct {
	next     Output
	from, to uint32 // the duplicates are entries[from:to]
	total    uint32 // patterns in the whole chain
	// first is the lowest index among the patterns that are at least
	// utf8.UTFMax bytes shorter and pass the word test, or none. The character
	// after those lies inside the longest pattern, so the text has no say.
	first uint32
}

const none = 1<<32 - 1

// split returns the first patterns of o, and the rest.
func (a *Automaton) split(o Output) (first []entry, rest Output) {
	if o.count() == chained {
		c := &a.chains[o.index()]
		return a.entries[c.from:c.to], c.next
	}
	return a.entries[o.index():][:o.count()], 0
}

func (a *Automaton) total(o Output) uint32 {
	if o.count() == chained {
		return a.chains[o.index()].total
	}
	return o.count()
}

// Size returns the bytes of memory held, without the patterns.
func (a *Automaton) Size() int {
	return 2*len(a.class) + 16*len(a.nodes) + 4*len(a.entries) + 24*len(a.chains)
}
