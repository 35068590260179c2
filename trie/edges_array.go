package trie

// arrayEdges gives a node the row rows[edgesAt] for as long as it has edges.
type arrayEdges struct {
	rows []*[256]nodeID
}

func (e *arrayEdges) child(n *links, label byte) nodeID { return e.rows[n.edgesAt][label] }

func (e *arrayEdges) next(n *links, from int) (byte, nodeID) {
	for i, id := range e.rows[n.edgesAt][from:] {
		if id != none {
			return byte(from + i), id
		}
	}
	return 0, none
}

func (e *arrayEdges) add(n *links, label byte, child nodeID) {
	if n.degree++; n.degree == 1 {
		n.edgesAt = uint32(len(e.rows))
		e.rows = append(e.rows, new([256]nodeID))
	}
	e.rows[n.edgesAt][label] = child
}

func (e *arrayEdges) remove(n *links, label byte) {
	e.rows[n.edgesAt][label] = none
	if n.degree--; n.degree == 0 {
		e.rows[n.edgesAt] = nil
	}
}
