package filter

import (
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
)

// shorts returns each pass as one kernel, or nil if one cannot be.
func shorts(passes []pass) []*kernel.Short {
	all := make([]*kernel.Short, len(passes))
	for i := range passes {
		p := &passes[i]
		// Without checks, a place that passes has the text scanned again. That
		// is rare only if the patterns are so alike that Teddy suits them all.
		var checks *kernel.Checks
		if p.keys.Words == nil {
			checks = &p.checks.Checks
		} else if _, sieved := p.test.(sieve); sieved || len(passes) > 1 {
			return nil
		}
		if all[i] = kernel.NewShort(kernelOf(p.test), checks); all[i] == nil {
			return nil
		}
	}
	return all
}

func kernelOf(t test) kernel.Test {
	switch t := t.(type) {
	case *teddy:
		return &t.Teddy
	case *rareBytes:
		return &t.Bytes
	case byteClass:
		return t.Class
	case pairs:
		return t.Pairs
	case sieve:
		return t.Sieve
	}
	return nil
}

// TakesFew reports whether ScanFew may be given text, which is not empty.
func (f *Filter) TakesFew(text []byte) bool {
	return f.shorts != nil && len(text) <= kernel.MaxShort && kernel.Overreadable(text, Pad)
}

// ScanFew is Scan for all of a short text, and needs no Scanner. It returns the number
// of matches, or -1 if too much passes, and the cycles spent beyond [Filter.Cost].
func (f *Filter) ScanFew(few *kernel.Few, text []byte, byStart bool) (found int, spent int64) {
	padded := kernel.Extended(text, Pad)
	for _, k := range f.shorts {
		var places int
		if found, places = k.Find(few, found, padded, len(text)); found < 0 {
			return -1, 0
		}
		spent += int64(min(places, 1)*chunkCost + places*missCost)
	}
	if found > 0 {
		found = f.settleFew(few[:found], padded, byStart)
	}
	return found, spent
}

// settleFew keeps the matches that are whole, in order.
func (f *Filter) settleFew(matches []dict.Match, text []byte, byStart bool) (kept int) {
	if kept = len(matches); f.set.MaxLen > 8 { // the bytes that a check holds
		kept, _ = f.keepWhole(matches, text, 0, Unlimited)
	}
	if kept > 1 {
		sort(matches[:kept], byStart)
	}
	return kept
}
