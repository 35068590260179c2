package lanes

import (
	"math"

	"github.com/strand/strand/ahocorasick"
	"github.com/strand/strand/internal/sys/hugepage"
)

// A node is a state in the double array. Its edge by class c leads to
// nodes[base+c], if that node's check is c. No two rows of edges have the same
// base. nodes[0] is the root.
type node struct {
	base  uint32
	link  uint32 // the suffix link, followed when there is no edge
	out   output
	check uint16
	depth uint16 // the length of the state's string, or the most that fits
}

// maxNodes lets the assembly double an index within 32 bits.
const maxNodes = min(math.MaxInt32, math.MaxInt/16)

// maxFullCells is the room for full rows: 1 MB. The shallowest states get an
// edge for every class, so that a search never follows a link from them. Each
// added edge leads to a copy of its target's node.
var maxFullCells = 1 << 16

// buildNodes lays out the double array, and reports whether it fits.
func (a *Automaton) buildNodes(trie *ahocorasick.Automaton, labels []byte, outs []output) bool {
	l := a.place(trie, len(labels))
	if l.size > maxNodes {
		return false
	}
	a.nodes = hugepage.Make[node](int(l.size))
	depth, deeper := uint16(0), ahocorasick.State(1) // the first state of the next level
	for s := ahocorasick.State(1); int(s) < trie.NumStates(); s++ {
		if s == deeper {
			depth = min(depth, math.MaxUint16-1) + 1
			deeper, _ = trie.Children(s)
		}
		link := l.slot[trie.Link(s)]
		n := node{base: l.base[s], link: link, out: outs[s], check: a.class[trie.Label(s)], depth: depth}
		if first, end := trie.Children(s); first == end && s >= l.full {
			// A leaf moves on exactly as its link does, and saves that step.
			n.base, n.link, n.depth = a.nodes[link].base, a.nodes[link].link, a.nodes[link].depth
		}
		a.nodes[l.slot[s]] = n
	}
	for s := range l.full {
		for class := 1; class < len(labels); class++ {
			n := a.nodes[l.slot[trie.Step(s, labels[class])]]
			n.check = uint16(class)
			a.nodes[int(l.base[s])+class] = n
		}
	}
	return true
}
