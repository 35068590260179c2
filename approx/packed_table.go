package approx

import (
	"math/bits"

	"github.com/strand/strand/internal/sys/hugepage"
)

// slotsPerWord keeps most probes from meeting a word by chance.
const slotsPerWord = 12

// A wordTable holds a family's words by the hash of some of their bits. Its
// speed is that of the cache it fits, so an entry is half a word and has no
// links. The first entries of all slots come first, in order, and then each
// further one, in the order of the entry that it follows.
type wordTable struct {
	key    uint64
	used   rankedBits // by slot
	more   rankedBits // by entry: whether another follows it
	firsts uint32     // the number of slots in use
	halves []uint32   // by entry: its word, folded
	ids    []uint32   // by entry: its index in family.members
}

// rankedBits can tell how many bits before a given one are set.
type rankedBits struct {
	words  []uint64
	before []uint32
}

func (r *rankedBits) set(i uint32) { r.words[i/64] |= 1 << (i % 64) }

// count fills before, and returns the number of all set bits.
func (r *rankedBits) count() (n uint32) {
	for i, word := range r.words {
		r.before[i] = n
		n += uint32(bits.OnesCount64(word))
	}
	return n
}

func (r *rankedBits) rank(i uint32) uint32 {
	return r.before[i/64] + uint32(bits.OnesCount64(r.words[i/64]&(1<<(i%64)-1)))
}

func slot(word, key uint64, slots int) uint32 {
	return uint32(word & key * 0x9E3779B97F4A7C15 >> 32 * uint64(slots) >> 32)
}

func (t *wordTable) slot(word uint64) uint32 { return slot(word, t.key, 64*len(t.used.words)) }

// newWordTables returns a table of the members for each key.
func newWordTables(keys []uint64, members []member, halfLen uint) []wordTable {
	// Allocated together, they are large enough for huge pages.
	n, usedLen, moreLen := len(members), slotsPerWord*len(members)/64+1, len(members)/64+1
	long, short := hugepage.Make[uint64](len(keys)*(usedLen+moreLen)), hugepage.Make[uint32](len(keys)*(usedLen+moreLen+2*n))
	tables, next := make([]wordTable, len(keys)), make([]uint32, n)
	for i, key := range keys {
		tables[i] = wordTable{
			key:    key,
			used:   rankedBits{take(&long, usedLen), take(&short, usedLen)},
			more:   rankedBits{take(&long, moreLen), take(&short, moreLen)},
			halves: take(&short, n), ids: take(&short, n),
		}
		tables[i].fill(members, halfLen, next)
	}
	return tables
}

// take cuts n elements off the start of room.
func take[T any](room *[]T, n int) []T {
	s := (*room)[:n:n]
	*room = (*room)[n:]
	return s
}

// fill enters the members. It uses next, by id, for lists of those in one slot.
func (t *wordTable) fill(members []member, halfLen uint, next []uint32) {
	for _, m := range members {
		t.used.set(t.slot(m.word))
	}
	t.firsts = t.used.count()
	// In the lists, an id is one more than it should be, and 0 is their end.
	for id, m := range members {
		first := &t.ids[t.used.rank(t.slot(m.word))]
		next[id], *first = *first, uint32(id+1)
	}
	free := t.firsts
	for entry := range t.ids {
		id := t.ids[entry] - 1
		if t.ids[entry], t.halves[entry] = id, fold(members[id].word, halfLen); next[id] != 0 {
			t.more.set(uint32(entry))
			t.ids[free] = next[id]
			free++
		}
	}
	t.more.count()
}

// probe returns a bit for each of up to 64 words whose slot is in use.
func (t *wordTable) probe(words []uint64) (found uint64) {
	used, key := t.used.words, t.key
	for i := len(words) - 1; i >= 0; i-- {
		at := slot(words[i], key, 64*len(used))
		found = found<<1 | used[at/64]>>(at%64)&1
	}
	return found
}

// warm reads, from end to end, what probes will read at random. From a far
// cache that is many times quicker.
func (t *wordTable) warm() (sum uint64) {
	const cacheLine = 64
	for i := 0; i < len(t.used.words); i += cacheLine / 8 {
		sum += t.used.words[i] + uint64(t.used.before[i])
	}
	for i := 0; i < len(t.halves); i += cacheLine / 4 {
		sum += uint64(t.halves[i])
	}
	return sum
}
