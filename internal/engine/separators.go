package engine

import "unicode/utf8"

// Separators are the ASCII bytes that no match can hold.
type Separators [utf8.RuneSelf]bool

// Separators works them out on first need.
func (e *Engine) Separators() *Separators { return e.separators.get(e.findSeparators) }

func (e *Engine) findSeparators() *Separators {
	var used [256]bool
	for _, c := range e.set.Bytes() {
		used[c] = true
	}
	var is Separators
	for c := range is {
		is[c] = !used[c] && (!e.fold || c < 'A' || c > 'Z' || !used[c-'A'+'a'])
	}
	return &is
}
