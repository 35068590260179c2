// Package lanes is the engine whose time is linear on any input: the automaton
// of package ahocorasick, walked over several slices of the text at once, so
// that their waits for memory overlap. A small automaton is laid out as a full
// table, and a large one as a double array.
//
// For overlapping matches the automaton tells which patterns end at each
// position. For the leftmost modes it is built from the reversed patterns and
// walks from right to left, so it tells which pattern wins at each start.
//
// A search has stages, each a tight loop with few branches that depend on the
// text. The walk writes a trace: an output for each position. The positions
// whose outputs are not empty are collected as hits, and those become matches.
package lanes

import (
	"math"
	"slices"
	"unsafe"

	"github.com/strand/strand/ahocorasick"
	"github.com/strand/strand/internal/engine/dict"
)

// Config says how to build an automaton.
type Config struct {
	Mode  dict.Mode
	Fold  bool // the set is in lower case, and ASCII capitals match too
	Words bool // a match may have no word character next to it
}

func (c Config) backward() bool { return c.Mode != dict.Overlapping }

// Automaton is a compiled set of patterns. It never changes.
type Automaton struct {
	set *dict.Set
	Config

	// class numbers the bytes that occur in patterns from 1. Any other byte
	// has class 0, and leads to the root from every state.
	class [256]uint16
	// One of these holds the states.
	table table
	nodes []node

	outputs
}

// maxTableCells is the room for a full table: 4 MB. Most of a text stays in the
// first rows, so it is the memory that sets this limit, and not the speed.
var maxTableCells = 1 << 20

// New builds the automaton of a set. It returns nil if its states are too many
// to number, which takes a dictionary of gigabytes.
func New(set *dict.Set, c Config) *Automaton {
	trie, err := ahocorasick.New(spellings(set, c.backward()))
	if err != nil {
		return nil
	}
	a := &Automaton{set: set, Config: c}
	outs := a.buildOutputs(trie)
	if len(a.entries) > maxIndex || len(a.chains) > maxIndex {
		return nil
	}
	labels := a.assignClasses(trie)
	if trie.NumStates() <= maxTableCells/rowSize(len(labels)) {
		a.buildTable(trie, len(labels), outs)
	} else if !a.buildNodes(trie, labels, outs) {
		return nil
	}
	return a
}

// spellings returns the patterns in the order in which a walk reads their bytes.
func spellings(set *dict.Set, backward bool) [][]byte {
	data := set.Bytes()
	if backward {
		data = slices.Clone(data)
	}
	all := make([][]byte, set.Len())
	for id := range all {
		if all[id] = data[set.Offsets[id]:set.Offsets[id+1]]; backward {
			slices.Reverse(all[id])
		}
	}
	return all
}

// assignClasses numbers the commonest bytes first, which puts the busy edges of
// a row in few cache lines. It returns the byte of each class.
func (a *Automaton) assignClasses(trie *ahocorasick.Automaton) []byte {
	var uses [256]int
	labels := make([]byte, 1, 1+math.MaxUint8+1)
	for s := ahocorasick.State(1); int(s) < trie.NumStates(); s++ {
		c := trie.Label(s)
		if uses[c]++; uses[c] == 1 {
			labels = append(labels, c)
		}
	}
	slices.SortStableFunc(labels[1:], func(x, y byte) int { return uses[y] - uses[x] })
	for class := 1; class < len(labels); class++ {
		c := labels[class]
		if a.class[c] = uint16(class); a.Fold && 'a' <= c && c <= 'z' {
			a.class[c-'a'+'A'] = uint16(class)
		}
	}
	return labels
}

// Size returns the bytes of memory held, without the patterns.
func (a *Automaton) Size() int {
	return bytesOf(a.class[:]) + bytesOf(a.table) + bytesOf(a.nodes) + bytesOf(a.entries) + bytesOf(a.chains)
}

func bytesOf[T any](s []T) int { return len(s) * int(unsafe.Sizeof(s[0])) }
