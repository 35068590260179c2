package trie

import "strconv"

// Layout is a way to store the edges of a node. It changes time and memory, never results.
type Layout uint8

const (
	// Sorted keeps a node's d edges in order of label, in about 6 bytes each. Following
	// one takes O(log d) time and adding one O(d). It is the smallest, and the default.
	Sorted Layout = iota

	// Array gives each node that has edges a row of 256, indexed by label: 1 KiB. Following
	// or adding an edge takes O(1) time. It suits small maps and keys of dense binary data.
	Array

	// Hashed keeps all edges in one hash table, keyed by node and label. Following or
	// adding an edge takes expected O(1) time; iteration has to probe for labels.
	Hashed
)

// String returns the layout's name in lower case.
func (l Layout) String() string {
	switch l {
	case Sorted:
		return "sorted"
	case Array:
		return "array"
	case Hashed:
		return "hashed"
	}
	return "Layout(" + strconv.Itoa(int(l)) + ")"
}

// edgeStore holds the edges of all nodes of a tree. It maintains their fields degree
// and edgesAt. Only add may be called for a node without edges.
type edgeStore interface {
	// child returns the target of the edge with this label, or none.
	child(n *links, label byte) nodeID
	// next returns the edge with the least label ≥ from, or none.
	next(n *links, from int) (byte, nodeID)
	// add makes an edge with a label that n lacks.
	add(n *links, label byte, child nodeID)
	// remove deletes an edge that n has.
	remove(n *links, label byte)
}

func newEdgeStore(layout Layout) edgeStore {
	switch layout {
	case Array:
		return new(arrayEdges)
	case Hashed:
		return &hashedEdges{table: map[uint64]nodeID{}}
	default:
		return new(sortedEdges)
	}
}
