package approx

import "sync"

// A pattern is a list of classes, with what each method needs to search for it.
type pattern struct {
	index   int      // in the caller's list
	rank    int      // in Matcher.ranked
	classes []uint32 // one for each symbol
	codes   []byte   // the same as codes, if each class is one narrow code
	solid   int      // how many symbols are not wildcards: a match's score plus its mismatches

	filter   filter
	sieve    sieve
	rows     int     // of its edit sieve, or 0 if it has none
	rate     float64 // the expected cost, at one symbol of the text, of going without pieces
	byPieces bool

	directCost float64 // of the full score of one alignment
	blockCost  float64 // of convolving one block
	points     int     // in a block

	once  sync.Once
	table *table // built on first need
}

func (m *Matcher) newPattern(index int, classes []uint32) *pattern {
	a := m.alphabet
	p := &pattern{index: index, classes: classes, points: m.model.transformLen(len(classes))}
	terms, plain := 0, !a.wide()
	for _, class := range classes {
		terms += len(a.classes[class])
		plain = plain && len(a.classes[class]) == 1
		if class != anyClass {
			p.solid++
		}
	}
	if plain {
		p.codes = a.spell(classes)
	}
	if a.wildcard != 0 {
		terms += p.solid
	}
	p.directCost = m.model.score + float64(terms)*m.model.term
	p.blockCost = m.blockCost(p)
	return p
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
