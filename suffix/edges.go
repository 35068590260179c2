package suffix

import "math"

// A node with more than inlineEdges edges has spilled them all into a hash
// table of its own, and its targets say where that is.
const (
	spillFirst  = iota // the table's first bucket
	spillMask          // its number of buckets, a power of two, less one
	spillDegree        // number of edges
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

// edge returns the place of the target of n's edge for c, or nil.
func (a *Automaton[S]) edge(n *node[S], c S) *ref {
	if !n.spilled() {
		if i := n.match(c); i < inlineEdges && n.target[i] != root {
			return &n.target[i]
		}
		return nil
	}
	for h := hash(uint32(c)); ; h++ {
		b := a.tables.bucket(n, h)
		if i := b.match(c); i < int(b.len) {
			return &b.target[i]
		}
		if !b.overflowed {
			return nil
		}
	}
}

// addEdge gives n, which has no edge for c, one to target.
func (a *Automaton[S]) addEdge(n *node[S], c S, target ref) {
	if degree := n.degree(); degree < inlineEdges {
		n.symbol[degree], n.target[degree] = c, target
	} else {
		a.tables.add(n, c, target)
	}
}

// entry is an edge.
type entry[S Symbol] struct {
	symbol S
	target ref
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
	for h := range n.target[spillMask] + 1 {
		b := a.tables.bucket(n, h)
		for i := range b.len {
			edges = append(edges, entry[S]{b.symbol[i], b.target[i]})
		}
	}
	return edges
}
