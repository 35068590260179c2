// Package filter finds patterns without an automaton. A quick test rules out
// nearly all positions of the text, and the patterns that might stand at the
// others are compared with it.
//
// The dictionary is split by length into passes, each with the test that suits
// it: rare bytes for one pattern, Teddy for patterns that are few or alike,
// shift-or for hundreds of short ones, and q-grams, sieved or hashed, for many. New guesses
// at the tests from the dictionary, and Tune tries them on a sample of the text.
// A filter has no good worst case, so it counts its work and gives up when that
// passes a budget.
package filter

import (
	"fmt"
	"slices"
	"strings"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
)

// Filter finds all occurrences of a set of patterns. It never changes.
type Filter struct {
	Short int // the longest text that ScanShort takes

	set    *dict.Set
	fold   bool // the set is in lower case, and ASCII capitals match too
	passes []pass
	cost   int64           // of the tests, for costUnit bytes
	only   *rareBytes      // the test of the only pattern, if Index can use it
	shorts []*kernel.Short // the passes, if ScanFew can use them
}

const costUnit = 1024

func newFilter(set *dict.Set, fold bool, passes []pass) *Filter {
	f := &Filter{set: set, fold: fold, passes: passes, Short: longChunk, shorts: shorts(passes)}
	for i := range passes {
		passes[i].chunk, passes[i].run = passes[i].test.chunk(), 1
		if t, ok := passes[i].test.(*qgrams); ok {
			passes[i].run = t.stride
		}
		f.Short = min(f.Short, passes[i].chunk)
		f.cost += int64(costUnit * passes[i].test.cost())
	}
	if set.Len() == 1 && len(passes) == 1 && kernel.BytesWidth() > 0 {
		f.only, _ = passes[0].test.(*rareBytes)
	}
	return f
}

// Cost returns the cycles that the tests take on a text of n bytes. What they
// let through costs more, and is taken from a Scanner's budget.
func (f *Filter) Cost(n int) int64 {
	const overshoot = 32 // kernels take 64 positions at a time
	return int64(uint64(n+overshoot)*uint64(f.cost)/costUnit) + int64(passCost*len(f.passes))
}

// Scanner is the working memory of one search. The zero value is ready.
type Scanner struct {
	// Matches is the result of Scan, in order: by End, Start and Pattern, or
	// only by Start if the window is ByStart.
	Matches []dict.Match
	// Budget is the work that Scan may still do, in rough CPU cycles.
	Budget int64

	filter  *Filter
	byStart bool
	// The verifier's text is a part of the caller's, with Pad bytes after it.
	verifier kernel.Verifier

	padded    []byte
	spare     []dict.Match
	touched   uint32 // keeps loads that only fetch memory from being optimised away
	proposed  int
	proposals [maxProposals + kernel.Ahead]kernel.Proposal
	lookups   [maxLookups + kernel.Ahead]kernel.Lookup
	sifted    [maxLookups]kernel.Key
	kept      [maxLookups]uint32
	places    [(longChunk + kernel.Pad) * 3 / 2]uint32 // kernel.Room
}

// Unlimited is a budget with which Scan never gives up.
const Unlimited = 1 << 62

// Pad is the slack that tests need after the text. The q-gram test starts its
// kernel up to a stride late.
const Pad = kernel.Pad + kernel.MaxStride

// maxMatches bounds the memory of a Scan to 24 MB, beyond that of one match per
// byte. Only duplicates and nested patterns on repetitive text come near it.
const maxMatches = 1 << 20

// Scan finds the matches in a window of text. It returns false, and no usable
// result, if it runs out of budget.
func (s *Scanner) Scan(f *Filter, text []byte, w dict.Window) bool {
	from, to := w.Span(len(text), f.set.MaxLen)
	w.Lo, w.Hi = w.Lo-from, w.Hi-from
	seen, limit := text[from:], to-from
	switch {
	case len(text)-to >= Pad:
	case kernel.Overreadable(text, Pad):
		seen = kernel.Extended(seen, Pad)
	default:
		s.padded = slices.Grow(s.padded[:0], limit+Pad)[:limit+Pad]
		copy(s.padded, text[from:to])
		seen = s.padded
	}
	s.aim(f, seen, w, from, limit)
	s.Matches = s.Matches[:0]
	for i := range f.passes {
		p, earlier := &f.passes[i], len(s.Matches)
		at, end := w.Span(limit, int(p.MaxLen))
		for ; at < end && s.Budget >= 0; at += p.chunk {
			n := min(p.chunk, end-at)
			if places := p.test.Find(s.places[:], seen[at:], n); len(places) > 0 {
				p.confirm(s, places, at, n)
			}
		}
		s.settle(p, earlier)
	}
	s.forget()
	return s.Budget >= 0
}

// ScanShort is Scan for all of a text of 1 to f.Short bytes. It sets nothing up
// before some place passes.
func (s *Scanner) ScanShort(f *Filter, text []byte, byStart bool) bool {
	n, w := len(text), dict.Window{Hi: len(text), ByStart: byStart}
	if !kernel.Overreadable(text, Pad) {
		return s.Scan(f, text, w)
	}
	text, s.Matches = kernel.Extended(text, Pad), s.Matches[:0]
	for i := range f.passes {
		p := &f.passes[i]
		if places := p.test.Find(s.places[:], text, n); len(places) > 0 {
			earlier := len(s.Matches)
			s.aim(f, text, w, 0, n)
			if p.confirm(s, places, 0, n); s.proposed > 0 || len(s.Matches) > 1 {
				s.settle(p, earlier)
			}
			s.forget()
		}
	}
	return s.Budget >= 0
}

// aim has places confirmed in a text of limit bytes, which is the caller's from base on.
func (s *Scanner) aim(f *Filter, text []byte, w dict.Window, base, limit int) {
	v := &s.verifier
	v.Text, v.Lo, v.Hi, v.Limit, v.Base = text, w.Lo, w.Hi, limit, base
	s.filter, s.byStart = f, w.ByStart
}

// forget keeps an idle Scanner from holding on to the text and the filter.
func (s *Scanner) forget() { s.filter, s.verifier.Text = nil, nil }

// settle ends a pass, whose matches follow so many earlier ones.
func (s *Scanner) settle(p *pass, earlier int) {
	if s.proposed > 0 {
		s.verify()
	}
	if s.Budget >= 0 && len(s.Matches) > max(1, earlier) {
		s.order(earlier, p.checks != nil && p.checks.ordered)
	}
}

// Copies reports whether Scan has to copy a window that ends near the end of text.
func Copies(text []byte) bool { return !kernel.Overreadable(text, Pad) }

// String names the tests, with the lengths of their patterns if there are several.
func (f *Filter) String() string {
	names := make([]string, len(f.passes))
	for i, p := range f.passes {
		names[i] = p.test.name()
		if len(f.passes) > 1 {
			names[i] += fmt.Sprintf(" for %d–%d bytes", p.MinLen, p.MaxLen)
		}
	}
	return strings.Join(names, " + ")
}

// Size returns the bytes of memory held, without the patterns.
func (f *Filter) Size() int {
	size := 0
	for _, p := range f.passes {
		size += p.size()
	}
	return size
}
