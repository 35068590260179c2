package filter

import (
	"slices"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
)

// maxShortShared bounds the entries of a slot, and so stands in for a budget.
const maxShortShared = 32

// short returns the pass as one kernel, or nil.
func (p *pass) short() *kernel.Short {
	var checks *kernel.Checks
	if p.keys.Words == nil && !slices.ContainsFunc(p.checks.Entries, func(e kernel.Check) bool { return e.More >= maxShortShared }) {
		checks = &p.checks.Checks
	}
	var test kernel.Test
	switch t := p.test.(type) {
	case *teddy:
		test = &t.Teddy
	case *rareBytes:
		test = &t.Bytes
	case byteClass:
		test = t.Class
	case pairs:
		test = t.Pairs
	}
	return kernel.NewShort(test, checks)
}

// TakesFew reports whether ScanFew may be given text, which is not empty.
func (f *Filter) TakesFew(text []byte) bool {
	return f.short != nil && len(text) <= kernel.MaxShort && kernel.Overreadable(text, Pad)
}

// ScanFew is Scan for all of a short text, and needs no Scanner. It returns the number
// of matches, or -1 if too much passes, and the cycles spent beyond [Filter.Cost].
func (f *Filter) ScanFew(few *kernel.Few, text []byte, byStart bool) (found int, spent int64) {
	padded := kernel.Extended(text, Pad)
	found, places := f.short.Find(few, padded, len(text))
	if found > 0 {
		found = f.settleFew(few[:found], padded, byStart)
	}
	return found, int64(min(places, 1)*chunkCost + places*missCost)
}

// settleFew keeps the matches that are whole, in order.
func (f *Filter) settleFew(matches []dict.Match, text []byte, byStart bool) (kept int) {
	c := f.passes[0].checks
	if kept = len(matches); c.long {
		kept, _ = f.keepWhole(matches, text, 0, Unlimited)
	}
	if kept > 1 && !c.ordered {
		sort(matches[:kept], byStart)
	}
	return kept
}
