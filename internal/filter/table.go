package filter

import "github.com/strand/strand/internal/hugepage"

// A table is a hash table from keys to the patterns that have them. A key is
// some bytes of a pattern, from its anchor on.
type table struct {
	// Bucket b holds entries[starts[b]:starts[b+1]]. The last is followed by
	// spare entries, so that a look-up can read that many from any bucket.
	starts  []uint32
	entries []entry
}

const spareEntries = 2

// An entry is a pattern in a bucket.
type entry struct {
	id        uint32
	anchorTag uint32 // the anchor, then eight bits of the key's hash
}

const maxAnchor = 1<<24 - 1

func newEntry(id uint32, anchor int, hash uint64) entry {
	return entry{id, uint32(anchor)<<8 | tag(hash)}
}

func (e entry) anchor() int { return int(e.anchorTag >> 8) }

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
	t := table{hugepage.Make[uint32](buckets + 1), hugepage.Make[entry](len(ids) + spareEntries)}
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

// A lookup is a key of the text on its way through a table.
type lookup struct {
	from, to uint32 // at first, from is the bucket; then these are its entries
	at       int32  // the key's position in Scanner.text
	tag      uint32
}

// maxLookups is the size of a batch.
const maxLookups = 256

func (t *table) lookup(hash uint64, at int) lookup {
	return lookup{from: bucketOf(hash, len(t.starts)-1), at: int32(at), tag: tag(hash)}
}

// propose proposes the patterns that may have the keys of a batch. Like verify,
// it works in stages, so that cache misses overlap.
func (t *table) propose(s *Scanner, batch []lookup) {
	starts, entries := t.starts, t.entries
	s.Budget -= int64(len(batch)) * bucketCost
	for i := range batch {
		l := &batch[i]
		l.to, l.from = starts[int(l.from)+1], starts[l.from]
	}
	if len(entries) > nearPatterns {
		var sum uint32
		for i := range batch {
			sum += entries[batch[i].from].id
		}
		s.touched = sum
	}
	for i := range batch {
		if s.proposed >= maxProposals {
			s.verify()
		}
		// Two entries are written down in any case, and kept if they count. A
		// loop over so few would end in a mispredicted branch.
		l, n := &batch[i], uint(s.proposed)%maxProposals
		two, size := (*[spareEntries]entry)(entries[l.from:int(l.from)+spareEntries]), l.to-l.from
		s.proposals[n].id, s.proposals[n].start = two[0].id, l.at-int32(two[0].anchor())
		if two[0].anchorTag&0xff^l.tag|(size-1)>>31 == 0 {
			n++
		}
		s.proposals[n].id, s.proposals[n].start = two[1].id, l.at-int32(two[1].anchor())
		if two[1].anchorTag&0xff^l.tag|(size-2)>>31 == 0 {
			n++
		}
		if s.proposed = int(n); size > spareEntries {
			s.proposeTagged(entries[l.from+spareEntries:l.to], l)
		}
	}
}

func (s *Scanner) proposeTagged(entries []entry, l *lookup) {
	if s.Budget -= int64(len(entries)) * entryCost; s.Budget < 0 {
		return
	}
	for _, e := range entries {
		if e.anchorTag&0xff == l.tag {
			s.propose(e.id, int(l.at)-e.anchor())
		}
	}
}

func (t *table) size() int { return 4*len(t.starts) + 8*len(t.entries) }
