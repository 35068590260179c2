package trie

// hashedEdges keeps every edge in one table. A node's edgesAt is its number there.
type hashedEdges struct {
	table map[uint64]nodeID
	spans []span // by number; they spare next most of its 256 probes
}

// span holds all labels that a node has had.
type span struct{ least, greatest byte }

func edgeKey(n *links, label byte) uint64 { return uint64(n.edgesAt)<<8 | uint64(label) }

func (e *hashedEdges) child(n *links, label byte) nodeID { return e.table[edgeKey(n, label)] }

func (e *hashedEdges) next(n *links, from int) (byte, nodeID) {
	s := e.spans[n.edgesAt]
	for label := max(from, int(s.least)); label <= int(s.greatest); label++ {
		if id := e.child(n, byte(label)); id != none {
			return byte(label), id
		}
	}
	return 0, none
}

func (e *hashedEdges) add(n *links, label byte, child nodeID) {
	if n.degree++; n.degree == 1 {
		n.edgesAt = uint32(len(e.spans))
		e.spans = append(e.spans, span{label, label})
	}
	s := &e.spans[n.edgesAt]
	s.least, s.greatest = min(s.least, label), max(s.greatest, label)
	e.table[edgeKey(n, label)] = child
}

func (e *hashedEdges) remove(n *links, label byte) {
	n.degree--
	delete(e.table, edgeKey(n, label))
}
