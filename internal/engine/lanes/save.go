package lanes

import (
	"slices"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/saved/tables"
)

// Save writes the automaton's tables.
func (a *Automaton) Save(w *tables.Writer) {
	tables.PutValue(w, a.class)
	tables.Put(w, a.nodes)
	tables.Put(w, a.entries)
	tables.Put(w, a.chains)
}

// Load reads what Save wrote. It makes r fail unless every index in the tables
// is in bounds and every walk ends, so that no file can make a search crash.
func Load(r *tables.Reader, set *dict.Set, c Config) *Automaton {
	a := &Automaton{set: set, Config: c, packing: newPacking(set)}
	a.class = tables.GetValue[[256]uint16](r)
	a.nodes, a.entries, a.chains = tables.Get[node](r), tables.Get[entry](r), tables.Get[chain](r)
	r.Check(a.validEntries() && a.validChains() && a.validNodes())
	return a
}

func (a *Automaton) validEntries() bool {
	p, patterns, longest := a.packing, uint32(a.set.Len()), a.set.MaxLen
	for _, e := range a.entries {
		if p.id(e) >= patterns || uint(p.length(e)-1) >= uint(longest) {
			return false
		}
	}
	return len(a.entries) >= maxFlat
}

// validOutput reports whether o is a list, or one of the first chains chains.
func (a *Automaton) validOutput(o Output, chains int) bool {
	if o.count() > maxFlat {
		return o.count() == chained && o.index() < uint32(chains)
	}
	return o.index() <= uint32(len(a.entries)-maxFlat)
}

// validChains also bounds the totals, and with them the memory of a batch.
func (a *Automaton) validChains() bool {
	patterns := uint32(a.set.Len())
	for i, c := range a.chains {
		if c.from >= c.to || c.to > uint32(len(a.entries)) || c.first != none && c.first >= patterns ||
			!a.validOutput(c.next, i) || c.total > patterns || uint64(c.total) != uint64(c.to-c.from)+uint64(a.total(c.next)) {
			return false
		}
	}
	return true
}

func (a *Automaton) validNodes() bool {
	nodes, lastClass := a.nodes, int(slices.Max(a.class[:]))
	if len(nodes) <= lastClass || nodes[0] != (node{}) {
		return false
	}
	for class, n := range nodes[:lastClass+1] { // the root has every edge
		if int(n.out.check()) != class {
			return false
		}
	}
	bases := uint32(len(nodes) - lastClass)
	for i, n := range nodes[1:] { // links lead to lower slots, and so to the root
		if n.base >= bases || n.link > uint32(i) || !a.validOutput(n.out, len(a.chains)) {
			return false
		}
	}
	return true
}
