package trie

import "math"

// nodeID is an index into a tree's nodes.
type nodeID uint32

const (
	root nodeID = 0
	none nodeID = 0 // no edge leads to the root
)

// node is reached from its parent by the label of an edge followed by its tail.
// Every node but the root has a key at or below it.
type node[V any] struct {
	value V
	links
}

// links is the part of a node that does not depend on the type of values: 16 bytes.
type links struct {
	keys      uint32 // how many end here or below
	tailStart uint32 // index into tails
	edgesAt   uint32 // for the edge store to use
	degree    uint16
	tailLen   uint8
	terminal  bool // a key ends here
}

const (
	// maxTail fits links.tailLen. Longer runs become a chain of nodes, at a cost of
	// about one byte in ten.
	maxTail = math.MaxUint8

	// Nodes are allocated by the page, so a large tree grows without copying and
	// leaves at most one page, some tens of kilobytes, unused.
	pageSize = 1024

	// maxSize bounds the nodes, and the bytes of tails, so that indexes fit an int32.
	maxSize = math.MaxInt32

	tooLarge = "trie: map is too large"
)

// tree holds the nodes and changes their shape. The zero value lacks even the root.
type tree[V any] struct {
	pages [][]node[V]
	nodes int
	tails []byte
	edges edgeStore

	// What has been removed stays in place until the tree is compacted.
	deadNodes, deadTailBytes int
}

func newTree[V any](layout Layout) tree[V] {
	t := tree[V]{edges: newEdgeStore(layout)}
	t.newNode(node[V]{})
	return t
}

func (t *tree[V]) empty() bool { return t.nodes == 0 }

// node returns a pointer that is valid until the next newNode.
func (t *tree[V]) node(id nodeID) *node[V] { return &t.pages[id/pageSize][id%pageSize] }

func (t *tree[V]) newNode(n node[V]) nodeID {
	if t.nodes%pageSize == 0 {
		// The first page starts empty, to keep small trees small.
		t.pages = append(t.pages, make([]node[V], 0, min(t.nodes, pageSize)))
	}
	page := &t.pages[len(t.pages)-1]
	*page = append(*page, n)
	t.nodes++
	return nodeID(t.nodes - 1)
}

// checkRoom panics, before anything has changed, if a key of this length may not fit.
func (t *tree[V]) checkRoom(length int) {
	if length > maxSize-len(t.tails) || length/maxTail+2 > maxSize-t.nodes {
		panic(tooLarge)
	}
}

func (t *tree[V]) tail(n *node[V]) []byte { return t.tails[n.tailStart:][:n.tailLen] }

func (t *tree[V]) child(n *node[V], label byte) nodeID {
	if n.degree == 0 {
		return none
	}
	return t.edges.child(&n.links, label)
}

// step goes from n, whose path is text[:depth], to the child whose path is also a
// prefix of text, or to nil.
func (t *tree[V]) step(n *node[V], text string, depth int) (*node[V], int) {
	if depth == len(text) {
		return nil, 0
	}
	id := t.child(n, text[depth])
	if id == none {
		return nil, 0
	}
	n = t.node(id)
	if commonPrefix(t.tail(n), text[depth+1:]) < int(n.tailLen) {
		return nil, 0
	}
	return n, depth + 1 + int(n.tailLen)
}

func commonPrefix(tail []byte, s string) int {
	n := 0
	for n < len(tail) && n < len(s) && tail[n] == s[n] {
		n++
	}
	return n
}

// descend is step for insertion: it makes the child if need be, and returns it with
// what is left of rest.
func (t *tree[V]) descend(parent nodeID, rest string) (nodeID, string) {
	label, rest := rest[0], rest[1:]
	if id := t.child(t.node(parent), label); id != none {
		tail := t.tail(t.node(id))
		shared := commonPrefix(tail, rest)
		if shared < len(tail) {
			t.split(id, uint8(shared))
		}
		return id, rest[shared:]
	}
	length := min(len(rest), maxTail)
	id := t.newNode(node[V]{links: links{tailStart: uint32(len(t.tails)), tailLen: uint8(length)}})
	t.tails = append(t.tails, rest[:length]...)
	t.edges.add(&t.node(parent).links, label, id)
	return id, rest[length:]
}

// split cuts a node's tail short. The next byte labels the edge to a new child,
// which takes the rest of the tail and all that the node held.
func (t *tree[V]) split(id nodeID, at uint8) {
	lower := *t.node(id)
	label := t.tail(&lower)[at]
	*t.node(id) = node[V]{links: links{keys: lower.keys, tailStart: lower.tailStart, tailLen: at}}
	lower.tailStart += uint32(at) + 1
	lower.tailLen -= at + 1
	child := t.newNode(lower)
	t.edges.add(&t.node(id).links, label, child)
	t.deadTailBytes++
}

// merge undoes split, if n has one child and no key, and their tails fit into one.
func (t *tree[V]) merge(n *node[V]) {
	if n.terminal || n.degree != 1 {
		return
	}
	label, id := t.edges.next(&n.links, 0)
	child := t.node(id)
	length := int(n.tailLen) + 1 + int(child.tailLen)
	if length > maxTail || length > maxSize-len(t.tails) {
		return
	}
	start := len(t.tails)
	t.tails = append(append(append(t.tails, t.tail(n)...), label), t.tail(child)...)
	t.edges.remove(&n.links, label)
	t.discard(n)
	*n = *child
	n.tailStart, n.tailLen = uint32(start), uint8(length)
	t.discard(child)
	t.deadNodes-- // n lives on
}

// prune removes the chain of nodes that starts with an edge of n.
func (t *tree[V]) prune(n *node[V], label byte) {
	id := t.edges.child(&n.links, label)
	t.edges.remove(&n.links, label)
	for id != none {
		n, id = t.node(id), none
		if n.degree > 0 {
			label, id = t.edges.next(&n.links, 0)
			t.edges.remove(&n.links, label)
		}
		t.discard(n)
	}
}

func (t *tree[V]) discard(n *node[V]) {
	t.deadNodes++
	t.deadTailBytes += int(n.tailLen)
	*n = node[V]{}
}

// wasteful reports whether more than half of the memory is dead. The deletions that
// made it so have then paid for compacting.
func (t *tree[V]) wasteful() bool {
	const nodeBytes = 32 // about, with a word-sized value and an edge
	dead := int64(t.deadNodes)*nodeBytes + int64(t.deadTailBytes)
	return 2*dead > int64(t.nodes)*nodeBytes+int64(len(t.tails))
}

// compacted returns a copy of the live nodes.
func (t *tree[V]) compacted(layout Layout) tree[V] {
	fresh := tree[V]{edges: newEdgeStore(layout), tails: make([]byte, 0, len(t.tails)-t.deadTailBytes)}
	clone := func(id nodeID) nodeID {
		n := *t.node(id)
		tail := t.tail(&n)
		n.tailStart, n.edgesAt, n.degree = uint32(len(fresh.tails)), 0, 0
		fresh.tails = append(fresh.tails, tail...)
		return fresh.newNode(n)
	}
	type pair struct{ original, clone nodeID }
	for todo := []pair{{root, clone(root)}}; len(todo) > 0; {
		p := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		original, from := &t.node(p.original).links, 0
		for range original.degree {
			label, id := t.edges.next(original, from)
			child := pair{id, clone(id)}
			fresh.edges.add(&fresh.node(p.clone).links, label, child.clone)
			todo, from = append(todo, child), int(label)+1
		}
	}
	return fresh
}
