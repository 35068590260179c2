package suffix

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// A node with more than inlineEdges edges has spilled them all into a hash
// table of its own, and its targets say where that is.
const (
	spillSlab   = iota // index into tables.slabs
	spillOffset        // of the table in the slab
	spillDegree        // number of edges, which fixes the table's size
	spillMark          // holds spilledMark

	spilledMark ref = math.MinInt32 // no state has this ref
)

func (n *node[S]) spilled() bool { return n.target[spillMark] == spilledMark }

// degree returns the number of edges.
func (n *node[S]) degree() int {
	if n.spilled() {
		return int(n.target[spillDegree])
	}
	return 1 + bit(n.target[1] != root) + bit(n.target[2] != root) + bit(n.target[3] != root)
}

// bit compiles to code without a branch.
func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// match returns the first inline position that holds c, or inlineEdges. Which
// one it is cannot be predicted, so it is found without branches.
func (n *node[S]) match(c S) int {
	s := &n.symbol
	return bits.TrailingZeros(uint(bit(s[0] == c) | bit(s[1] == c)<<1 | bit(s[2] == c)<<2 | bit(s[3] == c)<<3 | 1<<inlineEdges))
}

// edge returns the place of the target of n's edge for c, or nil.
func (a *Automaton[S]) edge(n *node[S], c S) *ref {
	if n.spilled() {
		if e := probe(a.tables.of(n), c); e.target != root {
			return &e.target
		}
	} else if i := n.match(c); i < inlineEdges && n.target[i] != root {
		return &n.target[i]
	}
	return nil
}

// addEdge gives n, which has no edge for c, one to target.
func (a *Automaton[S]) addEdge(n *node[S], c S, target ref) {
	degree := n.degree()
	if degree < inlineEdges {
		n.symbol[degree], n.target[degree] = c, target
		return
	}
	if degree == inlineEdges || tableBits(degree+1) > tableBits(degree) {
		a.tables.enlarge(n)
	}
	n.target[spillDegree] = ref(degree + 1)
	*probe(a.tables.of(n), c) = entry[S]{c, target}
}

// appendEdges appends the edges of v to edges, in no particular order.
func (a *Automaton[S]) appendEdges(edges []entry[S], v ref) []entry[S] {
	if a.isLeaf(v) {
		if int(v) < a.Len() {
			edges = append(edges, entry[S]{a.prefixes.at(int(v)).next, v + 1})
		}
		return edges
	}
	n := a.node(v)
	if !n.spilled() {
		for i := range n.degree() {
			edges = append(edges, entry[S]{n.symbol[i], n.target[i]})
		}
		return edges
	}
	for _, e := range a.tables.of(n) {
		if e.target != root {
			edges = append(edges, e)
		}
	}
	return edges
}

// entry is an edge, or with root as its target an empty place in a table.
type entry[S Symbol] struct {
	symbol S
	target ref
}

// tableBits returns log₂ of the size of the table for degree edges: the
// smallest that is at most about three quarters full.
func tableBits(degree int) int { return bits.Len(uint(degree + degree/4)) }

// seed keeps a chosen alphabet from colliding in the tables.
var seed = rand.Uint64() | 1

// home returns where the search for c starts in a table of size entries.
func home[S Symbol](c S, size int) int {
	h := uint64(c) * seed
	return int((h^h>>32)*0x9e3779b97f4a7c15>>32) & (size - 1)
}

// probe returns the entry for c, or else the empty one where it belongs.
func probe[S Symbol](table []entry[S], c S) *entry[S] {
	for i := home(c, len(table)); ; i = (i + 1) & (len(table) - 1) {
		if e := &table[i]; e.target == root || e.symbol == c {
			return e
		}
	}
}

// tables allocates hash tables from a few large arrays.
type tables[S Symbol] struct {
	slabs [][]entry[S]
	used  int       // entries of the last slab
	held  int       // entries of all slabs
	free  [][]place // outgrown tables, by tableBits
}

type place struct{ slab, offset ref }

// of returns the table of a spilled node.
func (t *tables[S]) of(n *node[S]) []entry[S] {
	return t.slabs[n.target[spillSlab]][n.target[spillOffset]:][:1<<(tableBits(int(n.target[spillDegree]))&31)]
}

// assign points n to a table for degree edges, and returns it uncleared.
func (t *tables[S]) assign(n *node[S], degree int) []entry[S] {
	class := tableBits(degree)
	for len(t.free) <= class {
		t.free = append(t.free, nil)
	}
	var p place
	if free := t.free[class]; len(free) > 0 {
		p, t.free[class] = free[len(free)-1], free[:len(free)-1]
	} else {
		size := 1 << class
		if len(t.slabs) == 0 || t.used+size > len(t.slabs[len(t.slabs)-1]) {
			slab := newSlab[entry[S]](slabLen(t.held, size))
			t.slabs, t.used, t.held = append(t.slabs, slab), 0, t.held+len(slab)
		}
		p = place{ref(len(t.slabs) - 1), ref(t.used)}
		t.used += size
	}
	n.target = [inlineEdges]ref{spillSlab: p.slab, spillOffset: p.offset, spillDegree: ref(degree), spillMark: spilledMark}
	return t.of(n)
}

// unshare gives n, a copy of a spilled node, its own copy of the table.
func (t *tables[S]) unshare(n *node[S]) {
	shared := t.of(n)
	copy(t.assign(n, n.degree()), shared)
}

// enlarge moves the edges of n to a table that has room for one more.
func (t *tables[S]) enlarge(n *node[S]) {
	old := *n
	table := t.assign(n, old.degree()+1)
	clear(table)
	if !old.spilled() {
		for i, c := range old.symbol {
			*probe(table, c) = entry[S]{c, old.target[i]}
		}
		return
	}
	for _, e := range t.of(&old) {
		if e.target != root {
			*probe(table, e.symbol) = e
		}
	}
	class := tableBits(old.degree())
	t.free[class] = append(t.free[class], place{old.target[spillSlab], old.target[spillOffset]})
}

// size returns the bytes held. An entry and a place are 8 bytes each.
func (t *tables[S]) size() int {
	n := t.held
	for _, free := range t.free {
		n += cap(free)
	}
	return 8 * n
}
