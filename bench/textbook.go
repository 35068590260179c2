package main

import (
	"maps"
	"math/bits"

	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/modular"
)

// The loops that a Go programmer would write from a textbook, for bytes alone.

func textbookPrefix(s []byte) []int {
	pi := make([]int, len(s))
	k := 0
	for i := 1; i < len(s); i++ {
		for k > 0 && s[i] != s[k] {
			k = pi[k-1]
		}
		if s[i] == s[k] {
			k++
		}
		pi[i] = k
	}
	return pi
}

func textbookZ(s []byte) []int {
	z := make([]int, len(s))
	for i, l, r := 1, 0, 0; i < len(s); i++ {
		k := 0
		if i < r {
			k = min(r-i, z[i-l])
		}
		for i+k < len(s) && s[k] == s[i+k] {
			k++
		}
		z[i] = k
		if i+k > r {
			l, r = i, i+k
		}
	}
	return z
}

// textbookManacher returns the radii around each symbol (even = 0), or before it (even = 1).
func textbookManacher(s []byte, even int) []int {
	radii := make([]int, len(s))
	for i, l, r := 0, 0, -1; i < len(s); i++ {
		k := 1 - even
		if i <= r {
			k = min(radii[l+r-i+even], r-i+1)
		}
		for i-k-even >= 0 && i+k < len(s) && s[i-k-even] == s[i+k] {
			k++
		}
		radii[i] = k
		if i+k-1 > r {
			l, r = i-k+1-even, i+k-1
		}
	}
	return radii
}

// textbookState is a state as most descriptions of the algorithm have it.
type textbookState struct {
	length, link int
	next         map[byte]int
}

// textbook builds the suffix automaton of text with a map for each state.
func textbook(text []byte) []textbookState {
	states := make([]textbookState, 1, 2*len(text)+1)
	states[0] = textbookState{link: -1, next: map[byte]int{}}
	last := 0
	for _, c := range text {
		cur := len(states)
		states = append(states, textbookState{length: states[last].length + 1, next: map[byte]int{}})
		p := last
		for ; p >= 0 && states[p].next[c] == 0; p = states[p].link {
			states[p].next[c] = cur
		}
		last = cur
		if p < 0 {
			continue
		}
		q := states[p].next[c]
		if states[q].length == states[p].length+1 {
			states[cur].link = q
			continue
		}
		clone := len(states)
		states = append(states, textbookState{states[p].length + 1, states[q].link, maps.Clone(states[q].next)})
		for ; p >= 0 && states[p].next[c] == q; p = states[p].link {
			states[p].next[c] = clone
		}
		states[q].link, states[cur].link = clone, clone
	}
	return states
}

// textbookIsPrime is the Miller–Rabin test with the first twelve primes, for an odd n above them.
func textbookIsPrime(n uint64) bool {
	m, twos := must.Get(modular.New(n)), bits.TrailingZeros64(n-1)
	for _, a := range []uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37} {
		x := m.Pow(a, (n-1)>>twos)
		passed := x == 1 || x == n-1
		for i := 1; i < twos && !passed; i++ {
			x = m.Mul(x, x)
			passed = x == n-1
		}
		if !passed {
			return false
		}
	}
	return true
}
