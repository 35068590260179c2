package lanes

import (
	"slices"
	"unicode/utf8"

	"github.com/strand/strand/ahocorasick"
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/sys/hugepage"
	"github.com/strand/strand/internal/text/word"
)

// The shorter patterns of a state lie inside its longest, so whether a word
// character stands at their inner ends is known beforehand, and with Words those
// that fail are left out. The text has a say only at the outer end, and where the
// longest pattern holds just a part of the character there.
//
// A pattern has fewer patterns inside it at one end than it has bytes, so going
// through them for each pattern takes linear time.

// An outputBuilder fills in an automaton's outputs.
type outputBuilder struct {
	*Automaton
	trie   *ahocorasick.Automaton
	outs   []output            // by state
	copied []ahocorasick.State // see ending
}

// buildOutputs returns the output of each state.
func (a *Automaton) buildOutputs(trie *ahocorasick.Automaton) []output {
	b := outputBuilder{Automaton: a, trie: trie, outs: hugepage.Make[output](trie.NumStates())}
	a.packing = newPacking(a.set)
	room, most := b.measure()
	if a.direct = !a.Words && a.set.MaxLen <= a.maxLength() && (a.backward() || most <= 1); !a.direct {
		a.entries = hugepage.Make[entry](room + maxFlat)[:0]
	}
	for s := ahocorasick.State(1); int(s) < trie.NumStates(); s++ {
		inherited := b.outs[trie.Link(s)]
		switch {
		case b.own(s) == 0:
			b.outs[s] = inherited
		case a.direct:
			id := b.lowest(s)
			if a.Mode == dict.LeftmostFirst && inherited != 0 && a.id(entry(inherited)) < id {
				b.outs[s] = inherited
			} else {
				b.outs[s] = output(b.entry(id))
			}
		case a.backward():
			b.outs[s] = b.starting(s)
		default:
			b.outs[s] = b.ending(s)
		}
	}
	for i := 0; i < maxFlat && !a.direct; i++ { // for gather to read
		a.entries = append(a.entries, a.pack(0, 1))
	}
	if len(a.entries) < cap(a.entries)/8*7 {
		a.entries = append(hugepage.Make[entry](len(a.entries))[:0], a.entries...)
	}
	return b.outs
}

// measure returns about how many entries the outputs need, and the most patterns
// that end in one state.
func (b *outputBuilder) measure() (entries, most int) {
	for s := ahocorasick.State(1); int(s) < b.trie.NumStates(); s++ {
		n, endings := b.own(s), b.trie.Endings(s)
		if n > 0 && endings <= maxFlat {
			n = endings
		}
		entries, most = entries+n, max(most, endings)
	}
	return entries, most
}

// own returns how many patterns s spells.
func (b *outputBuilder) own(s ahocorasick.State) int {
	return b.trie.Endings(s) - b.trie.Endings(b.trie.Link(s))
}

// lowest returns the lowest index of a pattern that s spells. There must be one.
func (b *outputBuilder) lowest(s ahocorasick.State) (id int) {
	for id = range b.trie.Patterns(s) {
		break
	}
	return id
}

func (b *outputBuilder) entry(id int) entry { return b.pack(id, b.set.PatternLen(id)) }

// ending returns the forward output of a state that spells a pattern. With Words,
// all in it that start utf8.UTFMax bytes or more into the longest are sure to
// have no word character before them.
func (b *outputBuilder) ending(s ahocorasick.State) output {
	pattern, shorter := b.set.At(b.lowest(s)), b.trie.Output(s)
	// The output of a shorter pattern can be shared only if that starts with a
	// character. If it starts inside one, this pattern knows more than it did.
	b.copied = b.copied[:0]
	for ; b.Words && shorter != ahocorasick.Root; shorter = b.trie.Output(shorter) {
		start := len(pattern) - b.set.PatternLen(b.lowest(shorter))
		if word.Before(pattern, start) {
			continue
		}
		if utf8.RuneStart(pattern[start]) {
			break
		}
		b.copied = append(b.copied, shorter)
	}
	next := b.outs[shorter]
	for _, t := range slices.Backward(b.copied) {
		from := b.outs[t].index()
		if b.outs[t].count() == chained {
			from = int(b.chains[from].from)
		}
		next = b.chain(from, b.own(t), next)
	}

	from, own := len(b.entries), b.own(s)
	for id := range b.trie.Patterns(s) {
		b.entries = append(b.entries, b.pack(id, len(pattern)))
	}
	// Lists must leave the patterns to come an index each.
	if own+next.count() > maxFlat || len(pattern) > b.maxLength() || from+b.set.Len()+2*maxFlat > maxIndex {
		return b.chain(from, own, next)
	}
	b.entries = append(b.entries, b.list(next)...)
	return newOutput(from, own+next.count())
}

// chain returns the output of n duplicates from entries[from] on, and then next.
func (b *outputBuilder) chain(from, n int, next output) output {
	length := b.set.PatternLen(b.id(b.entries[from]))
	b.chains = append(b.chains, chain{next, uint32(from), uint32(from + n), uint32(length), uint32(n + b.total(next))})
	return newOutput(len(b.chains)-1, chained)
}

// starting returns the backward output of a state that spells a pattern. It lists
// at most three: that pattern, one that ends where that has an unfinished last
// character, and the best of those that are sure to pass the word test.
func (b *outputBuilder) starting(s ahocorasick.State) output {
	pattern, from, sure := b.set.At(b.lowest(s)), len(b.entries), -1
	for ; s != ahocorasick.Root; s = b.trie.Output(s) {
		id := b.lowest(s)
		switch end := b.set.PatternLen(id); {
		case b.Words && !utf8.FullRune(pattern[end:]):
			b.entries = append(b.entries, b.entry(id))
		case b.Words && word.After(pattern, end):
		case sure < 0 || b.Mode == dict.LeftmostFirst && id < sure:
			sure = id
		}
	}
	if sure >= 0 {
		b.entries = append(b.entries, b.entry(sure))
	}
	slices.SortFunc(b.entries[from:], func(x, y entry) int {
		if b.Mode == dict.LeftmostFirst {
			return b.id(x) - b.id(y)
		}
		return b.set.PatternLen(b.id(y)) - b.set.PatternLen(b.id(x))
	})
	return newOutput(from, len(b.entries)-from)
}
