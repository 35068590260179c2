package common

import (
	"math/rand/v2"
	"sync"

	"github.com/strand/strand/internal/sys/hugepage"
)

// grams finds the places in A of any string of one size, by a rolling hash.
type grams struct {
	size          int
	factor, power uint64 // of the hash; power is factor to the size + 1
	filter
	// Places are numbered from 1, and chained by hash.
	heads, next []uint32
}

// newGrams takes two threads.
func newGrams(a []byte, size int, progress func(int)) *grams {
	g := &grams{size: size, factor: rand.Uint64()&^7 | 5}
	g.power = g.factor
	for range size {
		g.power *= g.factor
	}
	var other sync.WaitGroup
	other.Go(func() {
		f := newFilter(len(a))
		g.each(a, func(_ int, hashes []uint64) {
			for _, h := range hashes {
				f.add(h)
			}
		})
		g.filter = f
	})
	heads, next := hugepage.Make[uint32](len(a)/2+1), hugepage.Make[uint32](len(a)+1)
	g.each(a, func(first int, hashes []uint64) {
		for i, h := range hashes {
			head := &heads[scale(h, len(heads))]
			next[first+i+1], *head = *head, uint32(first+i+1)
		}
		if progress != nil {
			progress(len(hashes))
		}
	})
	other.Wait()
	g.heads, g.next = heads, next
	return g
}

// each passes on the hashes of all grams of a, in batches.
func (g *grams) each(a []byte, take func(first int, hashes []uint64)) {
	var hashes [16 * batch]uint64
	for first := 0; first <= len(a)-g.size; first += len(hashes) {
		some := hashes[:min(len(hashes), len(a)-g.size+1-first)]
		some[0] = g.hash(a[first:])
		factor, power, h := g.factor, g.power, some[0]
		leaving, entering := a[first:][:len(some)-1], a[first+g.size:][:len(some)-1]
		for i, c := range entering {
			h = roll(h, leaving[i], c, factor, power)
			some[i+1] = h
		}
		take(first, some)
	}
}

// hash returns the hash of the gram at the start of text: its bytes are the
// coefficients of a polynomial without a constant term, so all reach the high bits.
func (g *grams) hash(text []byte) (h uint64) {
	f := g.factor
	f2 := f * f
	f3, f4 := f2*f, f2*f2
	gram := text[:g.size]
	for ; len(gram) >= 4; gram = gram[4:] {
		h = h*f4 + (uint64(gram[0])*f4 + uint64(gram[1])*f3 + uint64(gram[2])*f2 + uint64(gram[3])*f)
	}
	for _, c := range gram {
		h = (h + uint64(c)) * f
	}
	return h
}

// roll moves a hash on by one byte.
func roll(h uint64, leaving, entering byte, factor, power uint64) uint64 {
	return h*factor + (uint64(entering)*factor - uint64(leaving)*power)
}

// seek returns the first offset, from start on, of a gram of text that may stand
// in A, and the first place in its chain. That is 0 if there is none.
func (g *grams) seek(text []byte, start int) (at int, place uint32) {
	if start > len(text)-g.size {
		return start, 0
	}
	f, factor, power := g.filter, g.factor, g.power
	entering := text[start+g.size:]
	leaving := text[start:][:len(entering)]
	for i, h := 0, g.hash(text[start:]); ; i++ {
		if f.has(h) {
			if place = g.heads[scale(h, len(g.heads))]; place != 0 {
				return start + i, place
			}
		}
		if i >= len(entering) {
			return start + i, 0
		}
		h = roll(h, leaving[i], entering[i], factor, power)
	}
}
