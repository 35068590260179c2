package suffix

import "math"

// Building is bound by cache misses, so states are stored by kind.
//
// The state of a prefix that occurs only once is a leaf of the link tree. Its
// length and its first end position are its number, and its only edge leads to
// the next prefix, so all it stores is a link and a symbol. In most texts more
// than half of the states are leaves.
//
// Every other state, a clone or a repeated prefix, is a node that holds its
// first few edges itself. Each symbol adds at most one node.
//
// A state also keeps the length of its link. That tells how far up the links a
// split reaches, without a visit to the first state that it does not.

// ref names a state: i ≥ 0 is the state of the prefix of length i, and ^j is
// clone j. No edge leads to the root, so as a target it means "no edge".
type ref int32

const root ref = 0

// prefix is the state of a prefix while that is a leaf.
type prefix[S Symbol] struct {
	link       ref
	linkLength uint16 // or longLink
	next       S      // the symbol after the prefix
}

// longLink stands for any length that does not fit in the padding of a prefix.
const longLink = math.MaxUint16

func (p *prefix[S]) setLink(link ref, length int32) {
	p.link, p.linkLength = link, uint16(min(length, longLink))
}

// inlineEdges is enough for DNA and for most states of prose, and makes a node
// for bytes half a cache line.
const inlineEdges = 4

// node is a state that is the suffix link of another.
type node[S Symbol] struct {
	length     int32 // of the longest string
	link       ref
	linkLength int32
	symbol     [inlineEdges]S
	target     [inlineEdges]ref // filled from the front; see also spilled
}

// copyLeaf makes n, a new node, the equal of the leaf v.
func (a *Automaton[S]) copyLeaf(n *node[S], v ref, leaf *prefix[S]) {
	n.length, n.link, n.linkLength = int32(v), leaf.link, int32(leaf.linkLength)
	n.symbol[0], n.target[0] = leaf.next, v+1
	if leaf.linkLength == longLink {
		n.linkLength = a.length(leaf.link)
	}
}

func (a *Automaton[S]) isLeaf(v ref) bool { return int(v) >= a.repeated.len }

// node returns the node of v, which is not a leaf. The pointer is good until a
// node is added.
func (a *Automaton[S]) node(v ref) *node[S] {
	nodes := &a.clones
	if v >= 0 {
		nodes, v = &a.repeated, ^v
	}
	return &nodes.pages[^v>>pageBits][^v&pageMask]
}

// length returns the length of v's longest string.
func (a *Automaton[S]) length(v ref) int32 {
	if v >= 0 {
		return int32(v)
	}
	return a.clones.at(int(^v)).length
}

// link returns the suffix link of v. The root links to itself.
func (a *Automaton[S]) link(v ref) ref {
	switch {
	case !a.isLeaf(v):
		return a.node(v).link
	case int(v) == a.Len():
		return a.lastLink
	}
	return a.prefixes.at(int(v)).link
}

// next returns the target of v's edge for c, or root if there is none.
func (a *Automaton[S]) next(v ref, c S) ref {
	if !a.isLeaf(v) {
		if edge := a.edge(a.node(v), c); edge != nil {
			return *edge
		}
	} else if int(v) < a.Len() && a.prefixes.at(int(v)).next == c {
		return v + 1
	}
	return root
}

// end returns where the first occurrence of v's strings ends.
func (a *Automaton[S]) end(v ref) int32 {
	if v >= 0 {
		return int32(v)
	}
	return *a.ends.at(int(^v))
}

// span returns the first occurrence of v's string of the given length.
func (a *Automaton[S]) span(v ref, length int32) Span {
	end := a.end(v)
	return Span{int(end - length), int(end)}
}

// numNodes returns the number of states that are not leaves.
func (a *Automaton[S]) numNodes() int { return a.repeated.len + a.clones.len }

// slot numbers the states that are not leaves from 0 to numNodes − 1.
func (a *Automaton[S]) slot(v ref) int {
	if v < 0 {
		return a.repeated.len + int(^v)
	}
	return int(v)
}
