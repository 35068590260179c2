package lanes

import (
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
)

// A price is what a layout costs, in rough CPU cycles.
type price struct{ call, byte, match float64 }

// A double array's costs grow as it outgrows the second cache, and then the third.
var (
	tablePrice  = price{call: 250, byte: 3.5, match: 4}
	cachedPrice = price{call: 1100, byte: 10, match: 6}
	largePrice  = price{call: 2200, byte: 13, match: 7}
	hugePrice   = price{call: 12000, byte: 30, match: 10}
)

// portableSlowdown is for CPUs without AVX2, arm64 among them.
const portableSlowdown = 2.5

// Cost estimates the CPU cycles for each byte that the automaton of a set takes,
// on calls of callLen bytes. It builds nothing, and takes constant time.
func Cost(set *dict.Set, callLen int, matchesPerByte float64) float64 {
	p := hugePrice
	switch size := len(set.Data); {
	case fitsTable(set):
		p = tablePrice
	case size < 256<<10:
		p = cachedPrice
	case size < 8<<20:
		p = largePrice
	}
	if !kernel.Fast {
		p.byte, p.match = p.byte*portableSlowdown, p.match*portableSlowdown
	}
	return p.call/float64(max(1, callLen)) + p.byte + p.match*matchesPerByte
}

// fitsTable guesses from a sample whether the automaton would be a table.
func fitsTable(set *dict.Set) bool {
	const samples = 1000
	var seen [256]bool
	data, classes := set.Bytes(), 1
	fits := func() bool { return len(data)/4*3 <= maxTableCells/rowSize(classes) } // patterns share some of their prefixes
	for i := 0; i < len(data); i += 1 + len(data)/samples {
		if !seen[data[i]] {
			if seen[data[i]], classes = true, classes+1; !fits() {
				return false
			}
		}
	}
	return true
}

// Occurrences estimates how many matches the window that was just walked holds. It
// counts those that overlap, and may count those that fail the word test. For the
// leftmost modes it counts one for each start.
func (w *Walker) Occurrences() (n int) {
	// Unlike a power of two, a prime is seldom the period of a text.
	stride := 7
	if len(w.trace) > 8<<10 {
		stride = 61 // a few hundred samples are enough
	}
	for i := 0; i < len(w.trace); i += stride {
		if o := w.trace[i]; w.a.direct || w.a.backward() {
			n += one(o != 0)
		} else {
			n += min(w.a.total(o), batch)
		}
	}
	return n * stride
}
