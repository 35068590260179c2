package lanes

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/strand/strand/ahocorasick"
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/sys/hugepage"
	"github.com/strand/strand/internal/text/word"
)

// maxFullCells is the room for full rows: 1 MB. The shallowest states get an
// edge for every class, so that a search never follows a link from them. Each
// added edge leads to a copy of its target's node.
var maxFullCells = 1 << 16

// New builds the automaton of a set. It returns nil if its nodes are too many
// to number, which takes a dictionary of gigabytes.
func New(set *dict.Set, c Config) *Automaton {
	trie, err := ahocorasick.New(words(set, c.Backward))
	if err != nil {
		return nil
	}
	a := &Automaton{set: set, Config: c, packing: newPacking(set)}
	labels := a.assignClasses(trie)
	l := a.place(trie, len(labels))
	if l.size > min(math.MaxUint32, math.MaxInt/16) {
		return nil
	}
	a.nodes = hugepage.Make[node](int(l.size))
	a.entries = hugepage.Make[entry](a.countEntries(trie) + maxFlat)[:0]

	for s := ahocorasick.State(1); int(s) < trie.NumStates(); s++ {
		link := l.slot[trie.Link(s)]
		n := node{base: l.base[s], link: link, out: a.newOutput(trie, s, a.nodes[link].out&^math.MaxUint16)}
		if first, end := trie.Children(s); first == end && s >= l.full {
			// A leaf moves on exactly as its link does, and saves that step.
			n.base, n.link = a.nodes[link].base, a.nodes[link].link
		}
		n.out |= Output(a.class[trie.Label(s)])
		a.nodes[l.slot[s]] = n
	}
	for range maxFlat {
		a.entries = append(a.entries, a.pack(0, 1))
	}

	for s := range l.full {
		for class := 1; class < len(labels); class++ {
			n := a.nodes[l.slot[trie.Step(s, labels[class])]]
			n.out = n.out&^math.MaxUint16 | Output(class)
			a.nodes[int(l.base[s])+class] = n
		}
	}
	return a
}

func words(set *dict.Set, backward bool) [][]byte {
	data := set.Bytes()
	if backward {
		data = slices.Clone(data)
	}
	words := make([][]byte, set.Len())
	for id := range words {
		if words[id] = data[set.Offsets[id]:set.Offsets[id+1]]; backward {
			slices.Reverse(words[id])
		}
	}
	return words
}

// assignClasses numbers the commonest bytes first, which puts the busy edges of
// a row in few cache lines. It returns the byte of each class.
func (a *Automaton) assignClasses(trie *ahocorasick.Automaton) []byte {
	var uses [256]int
	labels := []byte{0}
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

// isFlat reports whether the patterns that end in s are listed, given the
// length of the longest.
func (a *Automaton) isFlat(trie *ahocorasick.Automaton, s ahocorasick.State, length int) bool {
	return trie.Endings(s) <= maxFlat && length <= a.maxLength()
}

// countEntries returns how many entries newOutput adds in all.
func (a *Automaton) countEntries(trie *ahocorasick.Automaton) (n int) {
	for s := ahocorasick.State(1); int(s) < trie.NumStates(); s++ {
		own, length := 0, 0
		for id := range trie.Patterns(s) {
			own, length = own+1, a.set.PatternLen(id)
		}
		if own > 0 && a.isFlat(trie, s, length) {
			own = trie.Endings(s)
		}
		n += own
	}
	return n
}

// newOutput returns the output of s, given that of its link.
func (a *Automaton) newOutput(trie *ahocorasick.Automaton, s ahocorasick.State, next Output) Output {
	from := len(a.entries)
	var pattern []byte
	for id := range trie.Patterns(s) {
		pattern = a.set.At(id)
		a.entries = append(a.entries, a.pack(id, len(pattern)))
	}
	total := trie.Endings(s)
	switch {
	case pattern == nil:
		return next
	case a.isFlat(trie, s, len(pattern)):
		shorter, _ := a.split(next)
		a.entries = append(a.entries, shorter...)
		return newOutput(from, total)
	}
	c := chain{next: next, from: uint32(from), to: uint32(len(a.entries)), total: uint32(total), first: none}
	if a.Backward {
		c.first = a.firstWithin(pattern, next)
	}
	a.chains = append(a.chains, c)
	return newOutput(len(a.chains)-1, chained)
}

// firstWithin computes chain.first for a pattern whose proper prefixes are next.
func (a *Automaton) firstWithin(pattern []byte, next Output) uint32 {
	return a.lowest(next, func(length int) bool {
		return length <= len(pattern)-utf8.UTFMax && (!a.Words || !word.After(pattern, length))
	})
}
