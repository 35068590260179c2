package ahocorasick

import (
	"errors"
	"fmt"
	"math"

	"github.com/strand/strand/internal/hugepage"
)

// maxTableCells caps the tabulated part of the goto function at 4 MB: rows
// that fall out of the cache are no faster than following a link.
const maxTableCells = 1 << 20

// New builds the automaton of words, in time and memory linear in their total
// length. Duplicates keep their own indexes. An empty word is an error, and so
// are 4 GiB of words or more.
func New[T ~string | ~[]byte](words []T) (*Automaton, error) {
	return build(words, maxTableCells)
}

func build[T ~string | ~[]byte](words []T, tableCells int) (*Automaton, error) {
	a := &Automaton{wordLen: make([]uint32, len(words))}
	var total uint64
	for i, w := range words {
		if len(w) == 0 {
			return nil, fmt.Errorf("ahocorasick: word %d is empty", i)
		}
		if total += uint64(len(w)); total >= min(math.MaxUint32, math.MaxInt)-1 {
			return nil, errors.New("ahocorasick: the words are too long in all")
		}
		a.wordLen[i] = uint32(len(w))
	}
	buildTrie(a, words)
	a.assignColumns()
	a.buildLinks(tableCells)
	return a, nil
}

// An item is a word on its way down the trie: its index in the low half, and in
// the high half its key, which is its next byte plus one, or zero at its end.
type item uint64

func (it item) word() uint32 { return uint32(it) }
func (it item) key() int     { return int(it >> 32) }

// buildTrie makes the trie one level at a time, like a radix sort. Each state of
// the level owns a run of the items: the words that start with its string.
// Sorting the run by key splits it into the runs of its children.
func buildTrie[T ~string | ~[]byte](a *Automaton, words []T) {
	items, spare := make([]item, len(words)), make([]item, len(words))
	for i := range items {
		items[i] = item(i)
	}
	a.words = make([]uint32, 0, len(words))
	a.label = []byte{0}
	runs, nextRuns := []uint32{uint32(len(words))}, []uint32(nil) // lengths
	for depth := 0; len(runs) > 0; depth++ {
		a.levels = append(a.levels, State(len(a.children)))
		for i, it := range items {
			items[i] = item(it.word())
			if w := words[it.word()]; depth < len(w) {
				items[i] |= (item(w[depth]) + 1) << 32
			}
		}
		rest, kept := items, items[:0]
		for _, n := range runs {
			a.children = push(a.children, State(len(a.label)))
			a.firstWord = push(a.firstWord, uint32(len(a.words)))
			sortByKey(rest[:n], spare)
			last := 0
			for _, it := range rest[:n] {
				if it.key() == 0 {
					a.words = append(a.words, it.word())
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
	a.firstWord = append(a.firstWord, uint32(len(a.words)))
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
	n := a.Len()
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
			a.endings[child] = uint32(len(a.ownWords(child))) + a.endings[link]
			a.output[child] = a.output[link]
			if len(a.ownWords(link)) > 0 {
				a.output[child] = link
			}
			if s < a.tabulated {
				row(s)[a.column[a.label[child]]] = child
			}
		}
	}
}
