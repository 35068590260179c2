package lanes

import (
	"slices"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/saved/tables"
)

// Save writes the automaton's tables.
func (a *Automaton) Save(w *tables.Writer) {
	tables.PutValue(w, a.class)
	tables.Put(w, a.table)
	tables.Put(w, a.nodes)
	tables.Put(w, a.entries)
	tables.Put(w, a.chains)
}

// Load reads what Save wrote. It makes r fail unless every index in the tables
// is in bounds and every walk ends, so that no file can make a search crash.
func Load(r *tables.Reader, set *dict.Set, c Config) *Automaton {
	a := &Automaton{set: set, Config: c}
	a.class = tables.GetValue[[256]uint16](r)
	a.table, a.nodes = tables.Get[uint32](r), tables.Get[node](r)
	a.entries, a.chains = tables.Get[entry](r), tables.Get[chain](r)
	a.packing, a.direct = newPacking(set), len(a.entries) == 0
	classes := int(slices.Max(a.class[:])) + 1
	if r.Check(a.validEntries() && a.validChains()) && len(a.table) > 0 {
		r.Check(a.validTable(classes))
	} else {
		r.Check(a.validNodes(classes))
	}
	return a
}

func (a *Automaton) validEntry(e entry) bool {
	return a.id(e) < a.set.Len() && uint(a.length(e)-1) < uint(a.set.MaxLen)
}

func (a *Automaton) validEntries() bool {
	for _, e := range a.entries {
		if !a.validEntry(e) {
			return false
		}
	}
	return a.direct && !a.Words || len(a.entries) >= maxFlat
}

// validOutput reports whether o is empty, an entry, a list, or one of the first
// chains chains.
func (a *Automaton) validOutput(o output, chains int) bool {
	switch {
	case a.direct:
		return a.validEntry(entry(o)) || o == 0
	case o.count() > maxFlat:
		return o.count() == chained && o.index() < chains
	}
	return o.index() <= len(a.entries)-maxFlat && (o == 0) == (o.count() == 0)
}

// validChains also bounds the totals, and with them the matches at one place.
func (a *Automaton) validChains() bool {
	for i, c := range a.chains {
		if a.backward() || c.from >= c.to || c.to > uint32(len(a.entries)) || c.length-1 >= uint32(a.set.MaxLen) ||
			!a.validOutput(c.next, i) || c.total > uint32(a.set.Len()) || uint64(c.total) != uint64(c.to-c.from)+uint64(a.total(c.next)) {
			return false
		}
	}
	return true
}

func (a *Automaton) validTable(classes int) bool {
	size := rowSize(classes)
	if len(a.table)%size != 0 || len(a.table) > maxTableCells {
		return false
	}
	for row := range slices.Chunk(a.table, size) {
		for _, next := range row[1:] {
			if next >= uint32(len(a.table)) || next%uint32(size) != 0 {
				return false
			}
		}
		if !a.validOutput(output(row[0]), len(a.chains)) {
			return false
		}
	}
	return true
}

func (a *Automaton) validNodes(classes int) bool {
	nodes := a.nodes
	if len(nodes) < classes || len(nodes) > maxNodes || nodes[0] != (node{}) {
		return false
	}
	for class, n := range nodes[:classes] { // the root has every edge
		if int(n.check) != class {
			return false
		}
	}
	lastBase := uint32(len(nodes) - classes)
	for i, n := range nodes[1:] { // links lead to lower slots, and so to the root
		if n.base > lastBase || n.link > uint32(i) || !a.validOutput(n.out, len(a.chains)) {
			return false
		}
	}
	return true
}
