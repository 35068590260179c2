package search

import (
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"sort"
	"sync"

	"github.com/strand/strand/approx"
	"github.com/strand/strand/internal/sys/hugepage"
	"github.com/strand/strand/internal/sys/memory"
	"github.com/strand/strand/internal/text/view"
)

// kmers is the dictionary of all the distinct pieces of k bases in some
// sequences, and their exact finder. The pieces overlap, so it holds only where
// each starts, in a table by their rolling hash.
//
// A piece holds k − gramLen + 1 grams in a row, so the text need be tested only
// at that stride against the set of all grams. Few of its places are hashed.
type kmers struct {
	k       int
	list    Patterns
	origins []int    // of each sequence in given
	given   string   // the sequences, joined
	texts   []string // given in upper case, by strand
	starts  []uint32 // in given, by pattern

	base, weight uint64   // of the hash; weight is base to the k
	slots        []uint64 // the top half of a hash, and 1 + a target
	grams        []uint64 // four bits of one word for each gram
}

// gramLen bases are rare even in a reference of many millions, and are two words.
const gramLen = 16

var upper = func() (table [256]byte) {
	for c := range table {
		if table[c] = byte(c); 'a' <= c && c <= 'z' {
			table[c] -= 'a' - 'A'
		}
	}
	return table
}()

func newKmers(list Patterns, q Query) (*kmers, error) {
	x := &kmers{list: list, base: rand.Uint64() | 1, weight: 1}
	var given []byte
	for _, sequence := range list.Texts {
		x.origins, given = append(x.origins, len(given)), append(given, sequence...)
	}
	x.origins, x.given = append(x.origins, len(given)), view.String(given)
	x.k = min(q.Kmers, len(given)+1) // any more gives no pieces either, but longer chunks
	targets := int64(len(given)) * int64(q.strands())
	if targets > math.MaxInt32 {
		return nil, errors.New("the sequences have too many bases for --kmers")
	}
	const bytesPerTarget = 24
	if err := memory.Check(bytesPerTarget * targets); err != nil {
		return nil, fmt.Errorf("--kmers %w", err)
	}
	forward := make([]byte, len(given))
	for i, c := range q.Searched(given) {
		forward[i] = upper[c]
	}
	if x.texts = []string{view.String(forward)}; q.BothStrands {
		x.texts = append(x.texts, approx.ReverseComplement(x.texts[0]))
	}
	for range x.k {
		x.weight *= x.base
	}
	x.slots, x.starts = hugepage.Make[uint64](2*int(targets)+1), make([]uint32, 0, len(given))
	var building sync.WaitGroup
	building.Go(x.addGrams)
	x.addPieces()
	building.Wait()
	return x, nil
}

func (x *kmers) addGrams() {
	const gramsPerWord = 8 // which lets one in thirty others through
	x.grams = hugepage.Make[uint64](len(x.given)*len(x.texts)/gramsPerWord + 1)
	for _, text := range x.texts {
		for rest := view.Bytes(text); len(rest) >= gramLen; rest = rest[1:] {
			word, mask := x.gram(rest)
			*word |= mask
		}
	}
}

// addPieces numbers the distinct pieces, and puts their targets in the table.
func (x *kmers) addPieces() {
	strands := len(x.texts)
	for i, origin := range x.origins[1:] {
		for start, hash := range x.fetched(x.texts[0], x.origins[i], origin-x.k) {
			if free, found := x.lookUp(hash, view.Bytes(x.texts[0][start:]), nil); len(found) == 0 {
				x.slots[free] = hash&^math.MaxUint32 | uint64(len(x.starts)*strands+1)
				x.starts = append(x.starts, uint32(start))
			}
		}
	}
	if strands == 1 {
		return
	}
	id, last := len(x.starts)-1, len(x.given)-x.k
	for start, hash := range x.fetched(x.texts[1], 0, last) {
		if id >= 0 && int(x.starts[id]) == last-start {
			free, _ := x.lookUp(hash, view.Bytes(x.texts[1][start:]), nil)
			x.slots[free] = hash&^math.MaxUint32 | uint64(2*id+2)
			id--
		}
	}
}

// hashes yields the hash of the k bases at each start from first to last.
func (x *kmers) hashes(text []byte, first, last int) iter.Seq2[int, uint64] {
	return func(yield func(int, uint64) bool) {
		if first > last {
			return
		}
		var hash uint64
		for _, c := range text[first : first+x.k-1] {
			hash = (hash + uint64(upper[c])) * x.base
		}
		for start := first; start <= last; start++ {
			if hash = (hash + uint64(upper[text[start+x.k-1]])) * x.base; !yield(start, hash) {
				return
			}
			hash -= uint64(upper[text[start]]) * x.weight
		}
	}
}

// fetched is hashes that first reads the slots of a batch, so that the waits for memory overlap.
func (x *kmers) fetched(text string, first, last int) iter.Seq2[int, uint64] {
	return func(yield func(int, uint64) bool) {
		var batch [64]uint64
		var sum uint64
		n := 0
		for start, hash := range x.hashes(view.Bytes(text), first, last) {
			if batch[n], n = hash, n+1; n < len(batch) && start < last {
				continue
			}
			for _, hash := range batch[:n] {
				sum += x.slots[reduce(hash, len(x.slots))]
			}
			for i, hash := range batch[:n] {
				if !yield(start-n+1+i, hash) {
					return
				}
			}
			n = 0
		}
		runtime.KeepAlive(sum)
	}
}

// lookUp appends the targets that text starts with, of which each strand has
// one at most. It also returns the slot that another would take.
func (x *kmers) lookUp(hash uint64, text []byte, targets []int) (free int, _ []int) {
	for free = reduce(hash, len(x.slots)); x.slots[free] != 0; {
		if slot := x.slots[free]; slot>>32 == hash>>32 && x.isAt(int(uint32(slot))-1, text) {
			targets = append(targets, int(uint32(slot))-1)
		}
		if free++; free == len(x.slots) {
			free = 0
		}
	}
	return free, targets
}

func (x *kmers) isAt(target int, text []byte) bool {
	strand, start := target%len(x.texts), int(x.starts[target/len(x.texts)])
	if strand == 1 {
		start = len(x.given) - x.k - start
	}
	piece := x.texts[strand][start:][:x.k]
	if string(text[:x.k]) == piece { // as most reads are in upper case
		return true
	}
	for i, c := range []byte(piece) {
		if upper[text[i]] != c {
			return false
		}
	}
	return true
}

// gram returns the bits of the gram that text starts with, in any case.
func (x *kmers) gram(text []byte) (word *uint64, mask uint64) {
	const lower = 0x2020202020202020
	high, low := bits.Mul64((binary.LittleEndian.Uint64(text)|lower)*x.base, binary.LittleEndian.Uint64(text[8:])|lower)
	hash := (high ^ low) * x.base
	return &x.grams[reduce(hash, len(x.grams))], 1<<(hash>>8&63) | 1<<(hash>>14&63) | 1<<(hash>>20&63) | 1<<(hash>>26&63)
}

func (x *kmers) hasGram(text []byte) bool {
	word, mask := x.gram(text)
	return *word&mask == mask
}

// reduce maps a hash to an index below n.
func reduce(hash uint64, n int) int {
	index, _ := bits.Mul64(hash, uint64(n))
	return int(index)
}

func (x *kmers) Reach() int { return x.k }

func (x *kmers) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { x.each(text, yield) }
}

func (x *kmers) First(text []byte) (first Match, found bool) {
	x.each(text, func(m Match) bool {
		first, found = m, true
		return false
	})
	return first, found
}

func (x *kmers) each(text []byte, yield func(Match) bool) {
	last, stride := len(text)-x.k, x.k-gramLen+1
	if stride < 1 {
		x.lookUpAll(text, 0, last, yield)
		return
	}
	// The pieces that start up to a stride before a gram hold it. The earlier of
	// them also hold the gram half a stride before it, and the others that after it.
	for at, half := stride-1, stride/2; at-stride < last; at += stride {
		if !x.hasGram(text[at:]) {
			continue
		}
		if x.hasGram(text[at-half:]) && !x.lookUpAll(text, at-stride+1, min(at-half, last), yield) {
			return
		}
		if at-half < last && x.hasGram(text[at+half:]) && !x.lookUpAll(text, at-half+1, min(at, last), yield) {
			return
		}
	}
}

// lookUpAll yields the matches that start from first to last, and reports whether to go on.
func (x *kmers) lookUpAll(text []byte, first, last int, yield func(Match) bool) bool {
	var both [2]int
	for start, hash := range x.hashes(text, first, last) {
		_, targets := x.lookUp(hash, text[start:], both[:0])
		if len(targets) == 2 && targets[0] > targets[1] {
			targets[0], targets[1] = targets[1], targets[0]
		}
		for _, target := range targets {
			if !yield(Match{Pattern: target, Start: start, End: start + x.k}) {
				return false
			}
		}
	}
	return true
}

func (x *kmers) Len() int { return len(x.starts) }

func (x *kmers) Pattern(id int) string { return x.given[x.starts[id]:][:x.k] }

// name returns that of the first sequence that holds a piece.
func (x *kmers) name(id int) string {
	return x.list.name(sort.SearchInts(x.origins, int(x.starts[id])+1) - 1)
}

// patterns returns the pieces as a list, for the other finders.
func (x *kmers) patterns() (list Patterns) {
	for id := range x.starts {
		if list.Texts = append(list.Texts, x.Pattern(id)); x.list.Names != nil {
			list.Names = append(list.Names, x.name(id))
		}
	}
	return list
}
