package filter

import (
	"math/bits"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
)

// On a line of text, fetching a Scanner, copying the line and setting up batches
// take longer than the search. Shift-or can do without them.

// Few holds the matches of a short text.
type Few [4]dict.Match

// maxShortEntries bounds the work on a short text, in place of a budget.
const maxShortEntries = 32

func (f *Filter) shortTest() *pairs {
	if len(f.passes) != 1 {
		return nil
	}
	t, _ := f.passes[0].test.(*pairs)
	return t
}

// TakesShort reports whether ScanShort can be given a text of n bytes.
func (f *Filter) TakesShort(n int) bool {
	return f.short != nil && kernel.MinShort <= n && n <= kernel.MaxShort
}

// ScanShort is Scanner.Scan for all of a short text. It stores n matches in few,
// or gives up if there are many matches or candidates.
func (f *Filter) ScanShort(few *Few, text []byte, byStart bool) (n int, ok bool) {
	var found [kernel.Few + 2]uint32
	t, tried := f.short, 0
	count := t.kernel.FindShort(&found, text)
	if count > kernel.Few {
		return 0, false
	}
	for _, candidate := range found[:count] {
		p := int(candidate >> 8)
		bytes := loadUpTo(text, p)
		for buckets := candidate & 0xff; buckets != 0; buckets &= buckets - 1 {
			hash := t.hash(bytes, bits.TrailingZeros32(buckets))
			if !t.keys.Has(hash) {
				continue
			}
			b := int(bucketOf(hash, len(t.table.starts)-1))
			for _, e := range t.table.entries[t.table.starts[b]:t.table.starts[b+1]] {
				if tried++; tried > maxShortEntries || n == len(few) {
					return 0, false
				}
				if e.AnchorTag&0xff != tag(hash) {
					continue
				}
				if start := p - e.Anchor(); f.standsAt(int(e.ID), text, start) {
					few[n] = dict.Match{Pattern: int(e.ID), Start: start, End: start + f.set.PatternLen(int(e.ID))}
					n++
				}
			}
		}
	}
	if n > 1 {
		sort(few[:n], byStart)
	}
	return n, true
}

// loadUpTo is kernel.Load for a text of at least eight bytes that zeros follow.
func loadUpTo(text []byte, i int) uint64 {
	from := min(i, len(text)-8)
	return kernel.Load(text, from) >> (8 * (i - from) & 63)
}

func (f *Filter) standsAt(id int, text []byte, start int) bool {
	from, n := int(f.set.Offsets[id]), f.set.PatternLen(id)
	if start < 0 || n > len(text)-start {
		return false
	}
	for i := 0; i < n; i += 8 {
		differ := kernel.Load(f.set.Data, from+i) ^ kernel.Lower(loadUpTo(text, start+i), kernel.Capitals(f.fold))
		if differ<<(8*max(0, i+8-n)&63) != 0 {
			return false
		}
	}
	return true
}
