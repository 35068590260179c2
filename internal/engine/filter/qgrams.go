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

// qgrams is the test for many patterns: Rabin and Karp's idea, in three stages.
//
//  1. Sample. The q-grams at the stride positions from each pattern's anchor on
//     are in the set grams. So wherever the pattern stands, one of them starts
//     at a multiple of stride, and only those positions need testing.
//  2. Sift. A sample that passes leaves stride places for the anchor. The bytes
//     at each, up to 16, are the key, which is tested against the set keys.
//  3. Look up. A key that passes leads to a bucket of patterns in the table.
type qgrams struct {
	stride      int
	grams, keys kernel.Grams
	table       table
}

// A shape is the geometry of a q-gram test.
type shape struct {
	q, stride int
	key       int  // bytes in a key
	words     int  // in the set of grams
	marks     bool // whether that set is a kernel.Marks, for the test marked
}

// window is the number of bytes from the anchor on that a pattern must have.
func (s shape) window() int { return max(s.key, s.q+s.stride-1) }

// narrowed returns s with grams of at most eight bytes, which hash faster.
func (s shape) narrowed() shape {
	s.q = min(s.q, 8)
	return s
}

// keyWords is the size of a set of n keys: 64 bits each, and 12 in a large one.
func keyWords(n int) int { return powerOfTwo(max(min(n, 8<<10/8), n/5)) }

// minWords is the least size of a set. The last byte of a gram changes only the
// top eight bits of its hash, so all of those must count.
const minWords = 256

// powerOfTwo returns the one that is nearest to n, and at least minWords.
func powerOfTwo(n int) int { return max(minWords, 1<<bits.Len(uint(n+n/2))/2) }

func (b *builder) newQgrams(ids []uint32, s shape) *qgrams {
	t := &qgrams{
		stride: s.stride,
		grams:  kernel.Grams{Hash: kernel.NewHash(s.q, b.fold, b.random), Words: hugepage.Make[uint64](s.words)},
		keys:   kernel.Grams{Hash: kernel.NewHash(s.key, b.fold, b.random), Words: hugepage.Make[uint64](keyWords(len(ids)))},
	}
	anchors, keys := hugepage.Make[uint32](len(ids)), hugepage.Make[uint64](len(ids))
	chooser := b.newChooser(t, s)
	if len(ids) > 2*part {
		t.buildLarge(chooser, ids, anchors, keys)
		return t
	}
	chooser.choose(ids, anchors, keys)
	t.table = newTable(ids, anchors, keys)
	t.addGrams(b.set, ids, anchors, s)
	// One gram can be a tenth of a text. If its bit is set by chance, another hash will clear it.
	for try := 0; try < 3 && t.passesRuns(s); try++ {
		clear(t.grams.Words)
		t.grams.Hash = kernel.NewHash(s.q, b.fold, b.random)
		t.addGrams(b.set, ids, anchors, s)
	}
	return t
}

// passesRuns reports whether a sample passes inside a run of spaces, zeros or the like.
func (t *qgrams) passesRuns(s shape) bool {
	return slices.ContainsFunc([]byte(" \x00-0"), func(c byte) bool {
		hash := t.grams.Hash.Sum(bytes.Repeat([]byte{c}, kernel.MaxWidth))
		if s.marks {
			return (*kernel.Marks)(&t.grams).Places(hash) != 0
		}
		return t.grams.HasForSample(hash)
	})
}

// part is how many patterns buildLarge hands over at a time.
const part = 1 << 14

// buildLarge has a second goroutine fill the set of grams, which is half the
// work and mostly waits for memory.
func (t *qgrams) buildLarge(c *chooser, ids, anchors []uint32, keys []uint64) {
	anchored := make(chan int, len(ids)/part+1)
	var filler sync.WaitGroup
	filler.Go(func() {
		for from := range anchored {
			t.addGrams(c.set, ids[from:min(from+part, len(ids))], anchors[from:], c.shape)
		}
	})
	for from := 0; from < len(ids); from += part {
		c.choose(ids[from:min(from+part, len(ids))], anchors[from:], keys[from:])
		anchored <- from
	}
	close(anchored)
	t.table = newTable(ids, anchors, keys)
	filler.Wait()
}

func (t *qgrams) addGrams(set *dict.Set, ids, anchors []uint32, s shape) {
	var buffer [1024]uint64
	batch, hash, stride := buffer[:0], t.grams.Hash, t.stride
	add := func() {
		if s.marks {
			(*kernel.Marks)(&t.grams).AddRuns(batch)
		} else {
			t.grams.AddForSample(batch)
		}
	}
	for i, id := range ids {
		if len(batch)+stride > len(buffer) {
			add()
			batch = batch[:0]
		}
		window := set.Data[set.Offsets[id]+anchors[i]:]
		for j := range stride {
			batch = append(batch, hash.Sum(window[j:j+kernel.MaxWidth]))
		}
	}
	add()
}

func (t *qgrams) propose(s *Scanner, at, n int) {
	text := s.verifier.Text[at:]
	sampled := t.grams.Sample(s.sampled[:], text[t.stride-1:], n, t.stride)
	if len(sampled) == 0 {
		return
	}
	s.Budget -= int64(len(sampled) * t.stride * siftCost)
	for len(sampled) > 0 && s.Budget >= 0 {
		part := sampled[:min(len(sampled), maxLookups>>bits.Len(uint(t.stride-1)))]
		sampled = sampled[len(part):]
		t.lookUp(s, t.keys.Sift(s.sifted[:], text, part, t.stride), at, n)
	}
}

// lookUp proposes the patterns that may have these keys, from the chunk of n bytes at at.
func (t *qgrams) lookUp(s *Scanner, keys []kernel.Key, at, n int) {
	// The next chunk owns the anchors past this one.
	for len(keys) > 0 && keys[len(keys)-1].At() >= n {
		keys = keys[:len(keys)-1]
	}
	batch := s.lookups[:len(keys)]
	for i, key := range keys {
		batch[i] = t.table.lookup(uint64(key), at+key.At())
	}
	t.table.propose(s, batch)
}

func (t *qgrams) chunk() int { return chunk * t.stride }
func (*qgrams) name() string { return "hashed q-grams" }
func (t *qgrams) size() int  { return 8*(len(t.grams.Words)+len(t.keys.Words)) + t.table.size() }
