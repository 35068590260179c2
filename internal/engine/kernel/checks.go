package kernel

import "github.com/strand/strand/internal/engine/dict"

// Checks is a hash table that settles a position in one step, for patterns few
// enough to stay in the cache. The key is some bytes from the position on.
type Checks struct {
	// Slots holds the index of the first entry for each hash, and has 1<<(64-Shift) of them.
	Slots []uint16
	// Entries[0] is that of the empty slots, and agrees with no text.
	Entries             []Check
	Keep, Factor, Shift uint64
}

// A Check holds up to eight bytes of a pattern.
type Check struct {
	// The text agrees if its bytes from From after the start, and Mask, are Value.
	Value, Mask        uint64
	ID, Anchor, Length uint32
	From               uint16
	More               uint16 // how many of the next entries have the same slot
}

// Slot returns the slot of a key.
func (c *Checks) Slot(key uint64) uint64 { return key & c.Keep * c.Factor >> (c.Shift & 63) }

// Check stores a match in out for each entry that agrees with the text, if its
// anchor is at one of the places after at. Beyond one for each place, out has
// spare room, and each entry after a slot's first uses some up. Check goes on
// while that lasts. It keeps at the front at least the places that may match,
// and returns the numbers of matches, of those places done, and of all of them.
func (v *Verifier) Check(c *Checks, out []dict.Match, places []uint32, at int) (found, done, kept, spare int) {
	_, _ = out[len(places)-1], v.Text[v.Limit+Pad-1]
	if Fast {
		return checkAVX2(c, v, out, places, at)
	}
	return v.checkPortable(c, out, places, at)
}

func (v *Verifier) checkPortable(c *Checks, out []dict.Match, places []uint32, at int) (found, done, kept, spare int) {
	text, spare := v.Text, len(out)-len(places)
	for _, place := range places {
		places[kept] = place
		kept += int(min(1, c.Slots[c.Slot(Load(text, at+int(place)))]))
	}
	for done, place := range places[:kept] {
		p := at + int(place)
		first := int(c.Slots[c.Slot(Load(text, p))])
		more := int(c.Entries[first].More)
		if more > spare {
			return found, done, kept, spare
		}
		spare -= more
		for i := first; i <= first+more; i++ {
			e := &c.Entries[i]
			start, n := p-int(e.Anchor), int(e.Length)
			if uint(start) < uint(v.Hi) && n > v.Lo-start && n <= v.Limit-start && Load(text, start+int(e.From))&e.Mask == e.Value {
				out[found] = dict.Match{Pattern: int(e.ID), Start: v.Base + start, End: v.Base + start + n}
				found++
			}
		}
	}
	return found, kept, kept, spare
}
