package ahocorasick

import (
	"errors"
	"fmt"
	"math"

	"github.com/strand/strand/internal/sys/hugepage"
)

// maxTableCells caps the tabulated part of the goto function at 4 MB: rows
// that fall out of the cache are no faster than following a link.
const maxTableCells = 1 << 20

// New builds the automaton of patterns, in time and memory linear in their total
// length. Duplicates keep their own indexes. An empty pattern is an error, and so
// are 4 GiB of patterns or more.
func New[T ~string | ~[]byte](patterns []T) (*Automaton, error) {
	return build(patterns, maxTableCells)
}

func build[T ~string | ~[]byte](patterns []T, tableCells int) (*Automaton, error) {
	a := &Automaton{patternLen: make([]uint32, len(patterns))}
	var total uint64
	for i, w := range patterns {
		if len(w) == 0 {
			return nil, fmt.Errorf("ahocorasick: pattern %d is empty", i)
		}
		if total += uint64(len(w)); total >= min(math.MaxUint32, math.MaxInt)-1 {
			return nil, errors.New("ahocorasick: the patterns are too long in all")
		}
		a.patternLen[i] = uint32(len(w))
	}
	buildTrie(a, patterns)
	a.assignColumns()
	a.buildLinks(tableCells)
	return a, nil
}

// An item is a pattern on its way down the trie: its index in the low half, and in
// the high half its key, which is its next byte plus one, or zero at its end.
type item uint64

func (it item) pattern() uint32 { return uint32(it) }
func (it item) key() int        { return int(it >> 32) }

// buildTrie makes the trie one level at a time, like a radix sort. Each state of
// the level owns a run of the items: the patterns that start with its string.
// Sorting the run by key splits it into the runs of its children.
func buildTrie[T ~string | ~[]byte](a *Automaton, patterns []T) {
	items, spare := make([]item, len(patterns)), make([]item, len(patterns))
	for i := range items {
		items[i] = item(i)
	}
	a.patterns = make([]uint32, 0, len(patterns))
	a.label = []byte{0}
	runs, nextRuns := []uint32{uint32(len(patterns))}, []uint32(nil) // lengths
	for depth := 0; len(runs) > 0; depth++ {
		a.levels = append(a.levels, State(len(a.children)))
		for i, it := range items {
			items[i] = item(it.pattern())
			if w := patterns[it.pattern()]; depth < len(w) {
				items[i] |= (item(w[depth]) + 1) << 32
			}
		}
		rest, kept := items, items[:0]
		for _, n := range runs {
			a.children = push(a.children, State(len(a.label)))
			a.firstPattern = push(a.firstPattern, uint32(len(a.patterns)))
			sortByKey(rest[:n], spare)
			last := 0
			for _, it := range rest[:n] {
				if it.key() == 0 {
					a.patterns = append(a.patterns, it.pattern())
					continue
				}
				if it.key() != last {
					last = it.key()
					a.label = push(a.label, byte(last-1))
					nextRuns = push(nextRuns, 0)
				}
				nextRuns[len(nextRuns)-1]++
				kept = append(kept, it)
			}
			rest = rest[n:]
		}
		items, runs, nextRuns = kept, nextRuns, runs[:0]
	}
	a.children = append(a.children, State(len(a.label)))
	a.firstPattern = append(a.firstPattern, uint32(len(a.patterns)))
}

// push is append with doubling, which leaves less garbage behind large slices.
func push[T byte | uint32 | State](s []T, v T) []T {
	if len(s) == cap(s) {
		s = append(make([]T, 0, 2*len(s)+16), s...)
	}
	return append(s, v)
}

// sortByKey is a stable sort in linear time.
func sortByKey(run, spare []item) {
	if len(run) <= 48 { // below this, clearing 257 counters costs more
		for i := 1; i < len(run); i++ {
			for j := i; j > 0 && run[j] < run[j-1]; j-- {
				run[j], run[j-1] = run[j-1], run[j]
			}
		}
		return
	}
	var next [258]uint32
	for _, it := range run {
		next[it.key()+1]++
	}
	for k := 1; k < len(next); k++ {
		next[k] += next[k-1]
	}
	for _, it := range run {
		spare[next[it.key()]] = it
		next[it.key()]++
	}
	copy(run, spare)
}

func (a *Automaton) assignColumns() {
	a.columns = 1
	for _, c := range a.label[1:] {
		if a.column[c] == 0 {
			a.column[c] = uint16(a.columns)
			a.columns++
		}
	}
}

// buildLinks computes links and goto rows breadth-first. Invariant: when s is
// reached, its link is known, and all shallower states are complete. So the
// link of its child by c is Step(link(s), c), and its row is the row of its
// link, overwritten by its own edges.
func (a *Automaton) buildLinks(tableCells int) {
	n := a.NumStates()
	a.parent, a.link, a.output = hugepage.Make[State](n), hugepage.Make[State](n), hugepage.Make[State](n)
	a.endings = hugepage.Make[uint32](n)
	a.tabulated = State(min(n, max(1, tableCells/a.columns)))
	a.table = make([]State, int(a.tabulated)*a.columns)
	row := func(s State) []State { return a.table[int(s)*a.columns:][:a.columns] }

	for s := range State(n) {
		if s < a.tabulated {
			copy(row(s), row(a.link[s]))
		}
		for child := a.children[s]; child < a.children[s+1]; child++ {
			link := Root
			if s != Root {
				link = a.Step(a.link[s], a.label[child])
			}
			a.parent[child], a.link[child] = s, link
			a.endings[child] = uint32(len(a.ownPatterns(child))) + a.endings[link]
			a.output[child] = a.output[link]
			if len(a.ownPatterns(link)) > 0 {
				a.output[child] = link
			}
			if s < a.tabulated {
				row(s)[a.column[a.label[child]]] = child
			}
		}
	}
}
