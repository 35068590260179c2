package trie

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// sortedEdges keeps a node's edges in order, in a block that starts at pool[edgesAt].
// A block's size is the degree rounded up to a power of two.
type sortedEdges struct {
	pool []edge
	free [9][]uint32 // the starts of unused blocks of size 1, 2, 4 … 256
}

// edge holds its target as bytes, so that it takes 5 bytes and not 8.
type edge struct {
	label  byte
	target [4]byte
}

func (e *edge) child() nodeID { return nodeID(binary.LittleEndian.Uint32(e.target[:])) }

func (e *sortedEdges) block(n *links) []edge { return e.pool[n.edgesAt:][:n.degree] }

// search returns the number of edges with a label below the given one.
func search(block []edge, label int) int {
	low, high := 0, len(block)
	for low < high {
		if middle := (low + high) / 2; int(block[middle].label) < label {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func (e *sortedEdges) child(n *links, label byte) nodeID {
	if found, id := e.next(n, int(label)); found == label {
		return id
	}
	return none
}

func (e *sortedEdges) next(n *links, from int) (byte, nodeID) {
	block := e.block(n)
	if i := search(block, from); i < len(block) {
		return block[i].label, block[i].child()
	}
	return 0, none
}

func (e *sortedEdges) add(n *links, label byte, child nodeID) {
	e.resize(n, n.degree+1)
	block := e.block(n)
	i := search(block[:len(block)-1], int(label))
	copy(block[i+1:], block[i:])
	block[i].label = label
	binary.LittleEndian.PutUint32(block[i].target[:], uint32(child))
}

func (e *sortedEdges) remove(n *links, label byte) {
	block := e.block(n)
	i := search(block, int(label))
	copy(block[i:], block[i+1:])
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
		copy(e.block(n), e.block(&old))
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
	start := len(e.pool)
	if uint64(start) > math.MaxUint32 {
		panic(tooLarge)
	}
	e.pool = append(e.pool, make([]edge, 1<<class)...)
	return uint32(start)
}
