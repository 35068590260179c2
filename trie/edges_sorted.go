package trie

import (
	"bytes"
	"math"
	"math/bits"
	"slices"
)

// sortedEdges keeps a node's edges in order, in a block that starts at edgesAt in two
// parallel arrays. A block's size is the degree rounded up to a power of two.
type sortedEdges struct {
	labels   []byte
	children []nodeID
	free     [9][]uint32 // the starts of unused blocks of size 1, 2, 4 … 256
}

func (e *sortedEdges) block(n *links) ([]byte, []nodeID) {
	return e.labels[n.edgesAt:][:n.degree], e.children[n.edgesAt:][:n.degree]
}

func (e *sortedEdges) child(n *links, label byte) nodeID {
	labels, children := e.block(n)
	// On at most 256 bytes, a vector scan beats a binary search and its mispredicted branches.
	if i := bytes.IndexByte(labels, label); i >= 0 {
		return children[i]
	}
	return none
}

func (e *sortedEdges) next(n *links, from int) (byte, nodeID) {
	labels, children := e.block(n)
	if from > int(labels[len(labels)-1]) {
		return 0, none
	}
	i, _ := slices.BinarySearch(labels, byte(from))
	return labels[i], children[i]
}

func (e *sortedEdges) add(n *links, label byte, child nodeID) {
	e.resize(n, n.degree+1)
	labels, children := e.block(n)
	i, _ := slices.BinarySearch(labels[:len(labels)-1], label)
	copy(labels[i+1:], labels[i:])
	copy(children[i+1:], children[i:])
	labels[i], children[i] = label, child
}

func (e *sortedEdges) remove(n *links, label byte) {
	labels, children := e.block(n)
	i, _ := slices.BinarySearch(labels, label)
	copy(labels[i:], labels[i+1:])
	copy(children[i:], children[i+1:])
	e.resize(n, n.degree-1)
}

// resize sets the degree of n, and moves its edges if that calls for another size of block.
func (e *sortedEdges) resize(n *links, degree uint16) {
	old := *n
	n.degree = degree
	from, to := sizeClass(old.degree), sizeClass(degree)
	if from == to {
		return
	}
	if degree > 0 {
		n.edgesAt = e.allocate(to)
		labels, children := e.block(n)
		oldLabels, oldChildren := e.block(&old)
		copy(labels, oldLabels)
		copy(children, oldChildren)
	}
	if old.degree > 0 {
		e.free[from] = append(e.free[from], old.edgesAt)
	}
}

// sizeClass returns log₂ of the size of a block, or −1 for no block.
func sizeClass(degree uint16) int {
	if degree == 0 {
		return -1
	}
	return bits.Len16(degree - 1)
}

func (e *sortedEdges) allocate(class int) uint32 {
	if free := e.free[class]; len(free) > 0 {
		e.free[class] = free[:len(free)-1]
		return free[len(free)-1]
	}
	start := len(e.labels)
	if uint64(start) > math.MaxUint32 {
		panic(tooLarge)
	}
	e.labels = append(e.labels, make([]byte, 1<<class)...)
	e.children = append(e.children, make([]nodeID, 1<<class)...)
	return uint32(start)
}
