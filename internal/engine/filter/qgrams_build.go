package filter

import (
	"bytes"
	"math/bits"
	"slices"
	"sync"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/sys/hugepage"
)

// A shape is the geometry of a q-gram test.
type shape struct {
	q, stride int
	key       int // bytes in a key
	words     int // in the set of grams
}

// newShape returns the shape with the longest grams and the largest set that
// suit n patterns of at least minLen bytes: 128 bits for each gram, in at most
// 256 KB or 8 bytes a pattern.
func newShape(n, minLen, stride int) shape {
	return shape{min(minLen-stride+1, kernel.MaxWidth), stride, longestKey(n, minLen), powerOfTwo(min(2*n*stride, max(32<<10, n)))}
}

// window is the number of bytes from the anchor on that a pattern must have.
func (s shape) window() int { return max(s.key, s.q+s.stride-1) }

// narrowed returns s with grams of at most eight bytes, which hash faster.
func (s shape) narrowed() shape {
	s.q = min(s.q, 8)
	return s
}

// minWords is the least size of a set. The last byte of a gram changes only the
// top eight bits of its hash, so all of those must count.
const minWords = 256

// powerOfTwo returns the one that is nearest to n, and at least minWords.
func powerOfTwo(n int) int { return max(minWords, 1<<bits.Len(uint(n+n/2))/2) }

// A gramTest is qgrams or marked.
type gramTest interface {
	test
	// add takes the hashes of whole runs of stride grams.
	add(runs []uint64)
	passes(hash uint64) bool
}

// newQgrams builds a pass of the kind Qgrams or Marked.
func (b *builder) newQgrams(ids []uint32, kind Kind, s shape) pass {
	both := &marked{qgrams{s.stride, kernel.Grams{Hash: kernel.NewHash(s.q, b.fold, b.random), Words: hugepage.Make[uint64](s.words)}}}
	t, grams := gramTest(&both.qgrams), &both.grams
	if kind == Marked {
		t = both
	}
	p := pass{group: b.groupOf(ids), test: t, keys: b.newKeys(len(ids), s.key)}
	anchors, keys := hugepage.Make[uint32](len(ids)), hugepage.Make[uint64](len(ids))
	fill := func(from, to int) { addGrams(t, grams.Hash, s.stride, b.set, ids[from:to], anchors[from:]) }
	chooser := b.newChooser(p.keys, s)

	// A second goroutine fills a large set of grams, which is half the work and
	// mostly waits for memory. Tune is called by a search, which starts none.
	const part = 1 << 14
	if len(ids) > 2*part && b.model.Text == nil {
		anchored := make(chan int, len(ids)/part+1)
		var filler sync.WaitGroup
		filler.Go(func() {
			for from := range anchored {
				fill(from, min(from+part, len(ids)))
			}
		})
		for from := 0; from < len(ids); from += part {
			chooser.choose(ids[from:min(from+part, len(ids))], anchors[from:], keys[from:])
			anchored <- from
		}
		close(anchored)
		b.index(&p, ids, anchors, keys, s.key)
		filler.Wait()
		return p
	}

	chooser.choose(ids, anchors, keys)
	b.index(&p, ids, anchors, keys, s.key)
	fill(0, len(ids))
	// One gram can be a tenth of a text. If its bit is set by chance, another hash will clear it.
	for try := 0; try < 3 && passesRuns(t, grams.Hash); try++ {
		clear(grams.Words)
		grams.Hash = kernel.NewHash(s.q, b.fold, b.random)
		fill(0, len(ids))
	}
	return p
}

// passesRuns reports whether a sample passes inside a run of spaces, zeros or the like.
func passesRuns(t gramTest, hash kernel.Hash) bool {
	return slices.ContainsFunc([]byte(" \x00-0"), func(c byte) bool {
		return t.passes(hash.Sum(bytes.Repeat([]byte{c}, kernel.MaxWidth)))
	})
}

func addGrams(t gramTest, hash kernel.Hash, stride int, set *dict.Set, ids, anchors []uint32) {
	batch := make([]uint64, 0, min(len(ids), 128)*stride)
	for i, id := range ids {
		if len(batch) == cap(batch) {
			t.add(batch)
			batch = batch[:0]
		}
		window := set.Data[set.Offsets[id]+anchors[i]:]
		for j := range stride {
			batch = append(batch, hash.Sum(window[j:j+kernel.MaxWidth]))
		}
	}
	t.add(batch)
}
