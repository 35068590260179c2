package approx

import (
	"sync"

	"github.com/strand/strand/internal/sys/hugepage"
)

// A pattern is a list of classes, with what each method needs to search for it.
type pattern struct {
	index   int      // in the caller's list
	rank    int      // in Matcher.ranked
	classes []uint32 // one for each symbol
	codes   []byte   // the same as codes, if each class is one narrow code
	solid   int      // how many symbols are not wildcards: a match's score plus its mismatches

	rate     float64 // the expected cost, at one symbol of the text, of going without pieces
	rows     int     // of its edit sieve, or 0 if it has none
	byPieces bool
	packed   bool

	*comparison // nil for edits, and for a packed pattern until it is needed
}

// A comparison is what it takes to compare a pattern at every alignment.
type comparison struct {
	filter filter
	sieve  sieve

	directCost float64 // of the full score of one alignment
	blockCost  float64 // of convolving one block
	points     int     // in a block

	once  sync.Once
	table *table // built on first need
}

// newPatterns allocates in bulk, as there may be millions.
func newPatterns(a *alphabet, spelled [][]uint32) []*pattern {
	total := 0
	for _, classes := range spelled {
		total += len(classes)
	}
	all, patterns := hugepage.Make[pattern](len(spelled)), make([]*pattern, len(spelled))
	codes := hugepage.Make[byte](total)[:0]
	for i, classes := range spelled {
		p, plain := &all[i], !a.wide()
		patterns[i], p.index, p.classes = p, i, classes
		for _, class := range classes {
			plain = plain && len(a.classes[class]) == 1
			if class != anyClass {
				p.solid++
			}
		}
		if plain {
			codes = a.appendCodes(codes[len(codes):], classes)
			p.codes = codes
		}
	}
	return patterns
}

// prepare gives patterns their comparisons.
func (m *Matcher) prepare(patterns []*pattern) {
	a, filterLen := m.alphabet, m.model.filterLen(m.opts.K, m.q)
	for _, p := range patterns {
		terms := 0
		for _, class := range p.classes {
			terms += len(a.classes[class])
		}
		if a.wildcard != 0 {
			terms += p.solid
		}
		p.comparison = &comparison{
			directCost: m.model.score + float64(terms)*m.model.term,
			points:     m.model.transformLen(len(p.classes)),
		}
		if p.blockCost = m.blockCost(p); m.opts.Method != Convolution {
			p.filter, p.rate = m.newFilter(p, filterLen, m.q)
		}
	}
}

// verify records a match of p at start if there is one, and returns the cost.
func (s *search) verify(p *pattern, start int) float64 {
	mismatches, cost := 0, s.model.candidate
	if p.codes != nil && !s.hasWildcard {
		count, compared := differ(p.codes, s.codes[start:], s.opts.K)
		mismatches, cost = count, cost+float64(compared)*s.model.byWord
	} else {
		for i := 0; i < len(p.classes) && mismatches <= s.opts.K; i++ {
			if !s.alphabet.matches(p.classes[i], s.code(start+i)) {
				mismatches++
			}
			cost += s.model.byClass
		}
	}
	if mismatches <= s.opts.K {
		s.record(p, start, mismatches)
	}
	return cost
}
