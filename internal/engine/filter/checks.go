package filter

import (
	"math"
	"math/bits"
	"slices"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
)

// checks is the hash table of a small pass: see kernel.Checks. It has no batches
// to set up and no stages to go through, but takes 50 bytes for a pattern.
type checks struct {
	kernel.Checks
	key     int
	spare   int  // room that any slot's entries fit in
	long    bool // some patterns have more bytes than their entries
	ordered bool // all have one length and one anchor
}

// maxChecked patterns fill a fifth of the second cache.
const maxChecked = 2048

// maxCheckedKey is the longest key that checks take.
const maxCheckedKey = 8

func newChecks(set *dict.Set, fold bool, ids, anchors []uint32, key int, random func() uint64) *checks {
	const slotsPerPattern, minSlots = 8, 256
	c := &checks{key: key, spare: maxLookups, ordered: true}
	c.Slots = make([]uint16, max(minSlots, 1<<bits.Len(uint(slotsPerPattern*len(ids)-1))))
	c.Shift, c.Keep = uint64(bits.LeadingZeros64(uint64(len(c.Slots)))+1), ^kernel.NewHash(key, fold, random).Drop[0]
	slotOf := func(i int) uint64 {
		return c.Slot(kernel.Load(set.Data, int(set.Offsets[ids[i]]+anchors[i])))
	}

	// A slot with several entries costs a mispredicted branch. Some factors make
	// fewer, though among many patterns all make about as many.
	best, fewest, tries := uint64(0), math.MaxInt, min(4, 1+256/len(ids))
	for try := 0; try < tries && fewest > 0; try++ {
		c.Factor = random() | 1
		shared := 0
		for i := range ids {
			slot := &c.Slots[slotOf(i)]
			shared, *slot = shared+int(*slot), 1
		}
		if clear(c.Slots); shared < fewest {
			best, fewest = c.Factor, shared
		}
	}
	c.Factor = best

	// The slots first count their entries, and then move from their ends to their starts.
	for i := range ids {
		c.Slots[slotOf(i)]++
	}
	end := uint16(1)
	for i, n := range c.Slots {
		end += n
		c.Slots[i] = end * min(n, 1)
	}
	c.Entries = make([]kernel.Check, 1+len(ids))
	c.Entries[0] = kernel.Check{Value: 1, Length: 1}
	ends := slices.Clone(c.Slots)
	for i, id := range slices.Backward(ids) {
		slot := slotOf(i)
		c.Slots[slot]--
		e := &c.Entries[c.Slots[slot]]
		*e = newCheck(set, fold, id, anchors[i])
		e.More = ends[slot] - c.Slots[slot] - 1
		c.spare, c.long = max(c.spare, int(e.More)), c.long || e.Length > 8
		c.ordered = c.ordered && int(e.Length) == set.PatternLen(int(ids[0])) && e.Anchor == anchors[0]
	}
	// Only duplicates can match at one place then. They share a slot, in the order of ids.
	c.ordered = c.ordered && slices.IsSorted(ids)
	return c
}

// newCheck takes the end of a pattern: words with one stem, and URLs of one site, differ there.
func newCheck(set *dict.Set, fold bool, id, anchor uint32) kernel.Check {
	p := set.At(int(id))
	e := kernel.Check{ID: id, Anchor: anchor, Length: uint32(len(p)), From: uint16(min(max(0, len(p)-8), math.MaxUint16))}
	for i, c := range p[e.From:][:min(len(p), 8)] {
		mask := byte(0xff)
		if folds(fold, c) {
			mask &^= 0x20
		}
		e.Mask |= uint64(mask) << (8 * i)
		e.Value |= uint64(c&mask) << (8 * i)
	}
	return e
}

// check adds the matches that have their anchors at these places after at.
func (c *checks) check(s *Scanner, places []uint32, at int) {
	for len(places) > 0 && s.Budget >= 0 {
		earlier, room := len(s.Matches), len(places)+c.spare
		s.Matches = slices.Grow(s.Matches, room)
		out := s.Matches[earlier : earlier+room]
		found, done, kept, spare := s.verifier.Check(&c.Checks, out, places, at)
		s.Budget -= int64(len(places)*slotCost + done*checkCost + (c.spare-spare)*sharedCost)
		if places = places[done:kept]; c.long && found > 0 {
			found, s.Budget = s.filter.keepWhole(out[:found], s.verifier.Text, s.verifier.Base, s.Budget)
		}
		s.record(found)
	}
}

// keepWhole moves to the front the matches whose every byte agrees, and counts them.
// Their offsets are base more than those in text.
func (f *Filter) keepWhole(matches []dict.Match, text []byte, base int, budget int64) (kept int, left int64) {
	set, capitals := f.set, kernel.Capitals(f.fold)
	for _, m := range matches {
		from, start, n, i := int(set.Offsets[m.Pattern]), m.Start-base, m.End-m.Start, 0
		for i < n-8 && kernel.Load(set.Data, from+i) == kernel.Lower(kernel.Load(text, start+i), capitals) {
			i += 8
		}
		if budget -= int64(checkCost + i/4); budget < 0 {
			break
		}
		// The check has seen the last eight bytes, unless the pattern is huge.
		if last := n - 8; i >= last && (last <= math.MaxUint16 ||
			kernel.Load(set.Data, from+last) == kernel.Lower(kernel.Load(text, start+last), capitals)) {
			matches[kept] = m
			kept++
		}
	}
	return kept, budget
}

func (c *checks) size() int { return 2*len(c.Slots) + 32*len(c.Entries) }
