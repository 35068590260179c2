package filter

import (
	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/sys/hugepage"
)

// A table is the hash table of a large pass, from keys to the patterns that have them.
type table struct {
	// Bucket b holds entries[starts[b]:starts[b+1]]. The last is followed by
	// kernel.SpareEntries.
	starts  []uint32
	entries []kernel.Entry
}

const maxAnchor = 1<<24 - 1

func newEntry(id uint32, anchor int, hash uint64) kernel.Entry {
	return kernel.Entry{ID: id, AnchorTag: uint32(anchor)<<8 | tag(hash)}
}

// A tag is the best bits of a hash that neither buckets nor kernel.Grams use.
const tagShift = 24

func tag(hash uint64) uint32 { return uint32(hash) >> tagShift }

func bucketOf(hash uint64, buckets int) uint32 { return uint32(hash >> 32 * uint64(buckets) >> 32) }

// So many patterns stay in the first cache with their table, and in the second.
const nearPatterns, cachedPatterns = 512, 8192

// newTable files pattern ids[i] under hashes[i]. Where memory is no concern it
// makes twice the buckets, so that fewer keys share one.
func newTable(ids, anchors []uint32, hashes []uint64) table {
	buckets := len(ids) + min(len(ids), cachedPatterns)
	t := table{hugepage.Make[uint32](buckets + 1), hugepage.Make[kernel.Entry](len(ids) + kernel.SpareEntries)}
	// Each loop is so short that its cache misses overlap.
	for _, hash := range hashes {
		t.starts[bucketOf(hash, buckets)]++
	}
	for i := 1; i < len(t.starts); i++ {
		t.starts[i] += t.starts[i-1]
	}
	var places [256]uint32
	for end := len(ids); end > 0; end -= len(places) {
		from := max(0, end-len(places))
		for i := end - 1; i >= from; i-- {
			start := &t.starts[bucketOf(hashes[i], buckets)]
			*start--
			places[i-from] = *start
		}
		for i := from; i < end; i++ {
			t.entries[places[i-from]] = newEntry(ids[i], int(anchors[i]), hashes[i])
		}
	}
	return t
}

// maxLookups is the size of a batch.
const maxLookups = 512

// propose proposes the patterns that may have these keys, from the chunk at at.
// It works in stages, so that cache misses overlap.
func (t *table) propose(s *Scanner, keys []kernel.Key, at int) {
	starts, entries, batch, listed := t.starts, t.entries, s.lookups[:len(keys)], int64(0)
	for i, key := range keys { // until its bucket is opened, From is that bucket
		batch[i] = kernel.Lookup{From: bucketOf(uint64(key), len(starts)-1), At: int32(at + key.At()), Tag: tag(uint64(key))}
	}
	for i := range batch {
		l := &batch[i]
		l.To, l.From = starts[int(l.From)+1], starts[l.From]
		listed += int64(l.To - l.From)
	}
	s.Budget -= int64(len(batch))*bucketCost + listed*entryCost
	if !kernel.Fast { // the assembly prefetches instead
		var sum uint32
		for i := range batch {
			sum += entries[batch[i].From].ID
		}
		s.touched = sum
	}
	for len(batch) > 0 && s.Budget >= 0 {
		var found int
		found, batch = kernel.Propose(s.proposals[s.proposed:maxProposals], entries, batch)
		if s.proposed += found; len(batch) > 0 {
			s.verify()
		}
	}
}

func (t *table) size() int { return 4*len(t.starts) + 8*len(t.entries) }
