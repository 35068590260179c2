package suffix

import (
	"sync"
	"sync/atomic"
)

// derived holds what one more symbol can change for every state, and is
// therefore worked out only when a query needs it. The arrays are indexed by
// slot: for a leaf the answers are plain without them.
type derived struct {
	counts lazy[[]int32]
	ends   lazy[endList]
	paths  lazy[[]int64]
}

func (d *derived) forget() {
	d.counts.forget()
	d.ends.forget()
	d.paths.forget()
}

func (d *derived) size() (bytes int) {
	if counts := d.counts.value.Load(); counts != nil {
		bytes += 4 * len(*counts)
	}
	if list := d.ends.value.Load(); list != nil {
		bytes += 4 * (len(list.ends) + len(list.stop))
	}
	if paths := d.paths.value.Load(); paths != nil {
		bytes += 8 * len(*paths)
	}
	return bytes
}

// lazy is a value that concurrent readers compute once, until it is forgotten.
type lazy[T any] struct {
	computing sync.Mutex
	value     atomic.Pointer[T]
}

func (l *lazy[T]) get(compute func() T) T {
	if v := l.value.Load(); v != nil {
		return *v
	}
	l.computing.Lock()
	defer l.computing.Unlock()
	if l.value.Load() == nil {
		l.value.Store(new(compute()))
	}
	return *l.value.Load()
}

func (l *lazy[T]) forget() {
	if l.value.Load() != nil { // a load is far cheaper than an atomic store
		l.value.Store(nil)
	}
}

// nodesByLength returns the states that are not leaves, longest first, by a
// counting sort. In that order links point forward and edges point back.
func (a *Automaton[S]) nodesByLength() []ref {
	longest := int32(a.repeat.Len()) // a node's strings are repeats
	first, stop := -ref(a.clones.len), ref(a.repeated.len)
	place := make([]int32, longest+2)
	for v := first; v < stop; v++ {
		place[longest-a.length(v)+1]++
	}
	for i := 1; i < len(place); i++ {
		place[i] += place[i-1]
	}
	order := make([]ref, a.numNodes())
	for v := first; v < stop; v++ {
		p := &place[longest-a.length(v)]
		order[*p] = v
		*p++
	}
	return order
}

func (a *Automaton[S]) occurrences(v ref) int {
	if a.isLeaf(v) {
		return 1
	}
	return int(a.derived.counts.get(a.countEnds)[a.slot(v)])
}

// countEnds counts the prefixes in each node's subtree of the link tree.
func (a *Automaton[S]) countEnds() []int32 {
	counts := make([]int32, a.numNodes())
	for v := range ref(a.Len() + 1) {
		if a.isLeaf(v) {
			counts[a.slot(a.link(v))]++
		} else {
			counts[a.slot(v)]++
		}
	}
	for _, v := range a.nodesByLength() {
		if v != root {
			counts[a.slot(a.link(v))] += counts[a.slot(v)]
		}
	}
	return counts
}

// endList lists all end positions so that those of each subtree are adjacent.
type endList struct {
	ends []int32
	stop []int32 // where in ends a node's positions stop
}

// listEnds deals each node's range out to its children, from the root down.
// While it runs, stop is where the part of a range not yet dealt begins.
func (a *Automaton[S]) listEnds() endList {
	counts := a.derived.counts.get(a.countEnds)
	list := endList{make([]int32, a.Len()+1), make([]int32, a.numNodes())}
	order := a.nodesByLength()
	for i := len(order) - 2; i >= 0; i-- { // the root is last, and starts at 0
		v, parent := a.slot(order[i]), a.slot(a.link(order[i]))
		list.stop[v] = list.stop[parent]
		list.stop[parent] += counts[v]
	}
	for v := range ref(a.Len() + 1) {
		owner := v
		if a.isLeaf(v) {
			owner = a.link(v)
		}
		stop := &list.stop[a.slot(owner)]
		list.ends[*stop] = int32(v)
		*stop++
	}
	return list
}

// countPaths counts the paths that start at each node, the empty one included.
func (a *Automaton[S]) countPaths() []int64 {
	paths := make([]int64, a.numNodes())
	var edges []entry[S]
	for _, v := range a.nodesByLength() {
		sum := int64(1)
		edges = a.appendEdges(edges[:0], v)
		for _, e := range edges {
			sum += a.pathsFrom(e.target, paths)
		}
		paths[a.slot(v)] = sum
	}
	return paths
}

func (a *Automaton[S]) pathsFrom(v ref, paths []int64) int64 {
	if a.isLeaf(v) { // all that follows it is the rest of the text
		return int64(a.Len()-int(v)) + 1
	}
	return paths[a.slot(v)]
}
