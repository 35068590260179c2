package suffix

// Walking a large automaton is a chain of cache misses, each waiting for the
// last. But which states a walk will visit depends almost wholly on the last
// few symbols. So before the real walk over a window of text, scouts walk over
// separate stretches of it in step. Their misses do not depend on each other
// and overlap, and the real walk finds its states in the cache.
//
// In each round the scouts are sorted by the kind of state that they are at, so
// that no branch depends on what a miss brings.
//
// Scouts only read: they change the speed, never a result.

const (
	// scouts is about as many misses as a core can wait for at once.
	scouts = 16
	// scoutStretch keeps what a window touches in the second-level cache, and its
	// pages in the address-translation cache.
	scoutStretch = 64
	scoutWindow  = scouts * scoutStretch
	// scoutRunUp is how far before its stretch a scout sets out from the root. Most
	// matches in prose and DNA are no longer, so by then it is on the real path.
	scoutRunUp = 12
	// scoutMaxMatch is the length of a match that is probably part of a long copy.
	// That is read in order, and needs no scouts.
	scoutMaxMatch = 256
)

// scoutMinNodes is the size, 8 MB for bytes, at which an automaton outgrows the
// last-level cache. Below it scouts cost more than they save. Tests lower it.
var scoutMinNodes = 1 << 18

// A scout is at a state, and has window[pos:stop] still to read.
type scout struct {
	state     ref
	pos, stop uint16
}

// step returns s after a symbol that has an edge to target if hit is 1, or after
// following link if hit is 0. At the root a symbol is passed in any case.
func (s scout) step(hit int, target, link ref) scout {
	return scout{link ^ (link^target)&ref(-hit), s.pos + uint16(hit|bit(s.state == root)), s.stop}
}

// squad is a list of scouts.
type squad struct {
	scouts [scouts + 1]scout
	len    int
}

// addIf adds s if yes is 1. It overwrites the place after the last scout anyway.
func (q *squad) addIf(yes int, s scout) {
	q.scouts[q.len] = s
	q.len += yes
}

// scout fetches the states that a walk over window will visit, given the length
// of the walk's match before it. The result only keeps the compiler from dropping
// the loads.
func (a *Automaton[S]) scout(window []S, matched int32) (sum ref) {
	if len(window) < scoutWindow || a.clones.len < scoutMinNodes || matched > scoutMaxMatch {
		return 0
	}
	var team, atLeaf, atNode, atTable squad
	for i := range scouts {
		team.addIf(1, scout{root, uint16(max(0, i*scoutStretch-scoutRunUp)), uint16((i + 1) * scoutStretch)})
	}
	var nodes, spilled [scouts]*node[S]
	var buckets [scouts]*bucket[S]
	last := ref(a.Len() - 1) // stands in for the whole text, which is not stored
	for team.len+atTable.len > 0 {
		atLeaf.len, atNode.len = 0, 0
		for _, s := range team.scouts[:team.len] {
			busy, leaf := bit(s.pos < s.stop), bit(a.isLeaf(s.state))
			atLeaf.addIf(busy&leaf, s)
			atNode.addIf(busy&^leaf, s)
		}

		// These loops are short, so that all their loads are under way together.
		for i, s := range atNode.scouts[:atNode.len] {
			nodes[i] = a.node(s.state)
			sum += nodes[i].link
		}
		for _, s := range atLeaf.scouts[:atLeaf.len] {
			sum += a.prefixes.at(int(min(s.state, last))).link
		}
		for i, s := range atTable.scouts[:atTable.len] {
			buckets[i] = a.tables.bucket(spilled[i], hash(uint32(window[s.pos])))
			sum += buckets[i].target[0]
		}

		team.len = 0
		for i, s := range atTable.scouts[:atTable.len] {
			b := buckets[i]
			k := b.match(window[s.pos])
			hit := bit(k < int(b.len))
			team.addIf(1, s.step(hit, b.target[k&-hit], spilled[i].link))
		}
		atTable.len = 0
		for i, s := range atNode.scouts[:atNode.len] {
			n := nodes[i]
			k, table := n.match(window[s.pos]), bit(n.spilled())
			target := n.target[k&(inlineEdges-1)]
			spilled[atTable.len] = n
			atTable.addIf(table, s)
			team.addIf(1-table, s.step(bit(k < inlineEdges)&bit(target != root), target, n.link))
		}
		for _, s := range atLeaf.scouts[:atLeaf.len] {
			v := min(s.state, last)
			leaf := a.prefixes.at(int(v))
			team.addIf(1, s.step(bit(leaf.next == window[s.pos]), v+1, leaf.link))
		}
	}
	return sum
}
