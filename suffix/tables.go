package suffix

import (
	"math/bits"
	"math/rand/v2"
)

const (
	// bucketEdges makes a bucket for bytes one cache line. Most tables have one.
	bucketEdges = 12
	// bucketLoad is the mean number of edges in the buckets of a larger table at
	// which it doubles. Few buckets have overflowed by then.
	bucketLoad = 10
)

// bucket holds the edges of a table whose symbols have the same hash.
type bucket[S Symbol] struct {
	target     [bucketEdges]ref
	symbol     [bucketEdges]S
	len        uint8
	overflowed bool // an edge found no room here, and went on to the next bucket
}

// seed keeps a chosen alphabet from colliding in the tables.
var seed = rand.Uint64() | 1

func hash(c uint32) ref {
	h := uint64(c) * seed
	return ref((h ^ h>>32) * 0x9e3779b97f4a7c15 >> 32)
}

// tables holds the hash tables of all spilled nodes. A table is a run of buckets,
// of which at least one has not overflowed.
type tables[S Symbol] struct {
	buckets paged[bucket[S]]
	free    [][]ref // outgrown tables, by log₂ of their size
}

// bucket returns the bucket for hash h in the table of a spilled node. The
// pointer is good until a table is assigned.
func (t *tables[S]) bucket(n *node[S], h ref) *bucket[S] {
	return t.buckets.at(int(n.target[spillFirst] + h&n.target[spillMask]))
}

// add gives n, whose inline edges are all taken, one more.
func (t *tables[S]) add(n *node[S], c S, target ref) {
	if !n.spilled() || n.target[spillDegree] == max(bucketEdges, bucketLoad*(n.target[spillMask]+1)) {
		t.enlarge(n)
	}
	n.target[spillDegree]++
	t.put(n, c, target)
}

func (t *tables[S]) put(n *node[S], c S, target ref) {
	for h := hash(uint32(c)); ; h++ {
		b := t.bucket(n, h)
		if b.len < bucketEdges {
			b.symbol[b.len], b.target[b.len] = c, target
			b.len++
			return
		}
		b.overflowed = true
	}
}

// assign points n to an empty table of size buckets, and keeps its degree.
func (t *tables[S]) assign(n *node[S], size ref) {
	first := ref(t.buckets.len)
	if class := bits.Len32(uint32(size - 1)); class < len(t.free) && len(t.free[class]) > 0 {
		free := t.free[class]
		first, t.free[class] = free[len(free)-1], free[:len(free)-1]
	} else {
		for range size {
			t.buckets.add()
		}
	}
	n.target = [inlineEdges]ref{spillFirst: first, spillMask: size - 1, spillDegree: ref(n.degree()), spillMark: spilledMark}
}

// unshare gives n, a copy of a spilled node, its own copy of the table.
func (t *tables[S]) unshare(n *node[S]) {
	old, size := *n, n.target[spillMask]+1
	t.assign(n, size)
	for h := range size {
		*t.bucket(n, h) = *t.bucket(&old, h)
	}
}

// enlarge moves the edges of n to its first table, or to one twice as large.
func (t *tables[S]) enlarge(n *node[S]) {
	old := *n
	if !old.spilled() {
		t.assign(n, 1)
		b := t.bucket(n, 0)
		copy(b.symbol[:], old.symbol[:])
		b.len = uint8(copy(b.target[:], old.target[:]))
		return
	}
	size := old.target[spillMask] + 1
	t.assign(n, 2*size)
	for h := range size {
		b := t.bucket(&old, h)
		for i := range b.len {
			t.put(n, b.symbol[i], b.target[i])
		}
		*b = bucket[S]{}
	}
	class := bits.Len32(uint32(size - 1))
	if class == len(t.free) {
		t.free = append(t.free, nil)
	}
	t.free[class] = append(t.free[class], old.target[spillFirst])
}

// size returns the bytes held.
func (t *tables[S]) size() int {
	n := t.buckets.size()
	for _, free := range t.free {
		n += 4 * cap(free)
	}
	return n
}
