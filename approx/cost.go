package approx

import (
	"math"
	"math/bits"

	"github.com/strand/strand/internal/sys/cpu"
)

// A model holds what the choice of method rests on. Costs are in nanoseconds
// on a recent core, and only their ratios matter. Tests distort a model to
// reach every path with short inputs.
type model struct {
	term      float64 // one term at one alignment
	bit       float64 // the same in a sieve
	plane     float64 // marking one code at one symbol
	score     float64 // storing and testing one alignment's full score
	butterfly float64 // one point at one level of a transform
	point     float64 // preparing and multiplying one point of a transform
	pair      float64 // one rare symbol against one place in the pattern
	candidate float64 // turning to one alignment that passed a filter
	byWord    float64 // checking one symbol, eight at a time
	byClass   float64 // checking one symbol against its class
	matcher   float64 // looking for the pieces at one symbol
	piece     float64 // finding one piece and turning to its alignment
	probe     float64 // looking up one symbol in one table of packed words
	entry     float64 // checking one packed word
	cell      float64 // one row of an edit sieve at one symbol
	column    float64 // one block of the table of edits at one symbol

	minStep       int // new symbols in a window
	minTransform  int // points
	maxHits       int // matches held for sorting, unless one pattern can have more
	maxPlaneBytes int // of the planes that an edit sieve leaves for the next
	maxSpectra    int // points kept of the patterns' transforms
}

// vectorModel has the costs with AVX2.
func vectorModel() model {
	return model{
		term: 0.007, bit: 0.0015, plane: 0.015, score: 0.7, butterfly: 0.08, point: 0.6, pair: 0.7,
		candidate: 15, byWord: 0.12, byClass: 3, matcher: 0.08, piece: 25,
		probe: 1.5, entry: 3.5, cell: 0.003, column: 4,

		minStep:       64 << 10,  // stays in the second-level cache while pattern after pattern reads it
		minTransform:  1024,      // below this, calls cost more than levels
		maxHits:       256 << 10, // 3 MiB
		maxPlaneBytes: 4 << 20,
		maxSpectra:    16 << 20, // 64 MiB
	}
}

// defaultModel has the costs with the kernels that this CPU has.
func defaultModel() model {
	m := vectorModel()
	if !cpu.AVX2 {
		m.term, m.bit, m.plane, m.cell, m.matcher = 0.11, 0.012, 0.15, 0.015, 0.4
		m.butterfly, m.point = 0.65, 2
	}
	if cpu.NEON { // by the counts of instructions; the transforms have no such kernel
		m.term, m.bit, m.plane, m.cell, m.matcher = 0.018, 0.0035, 0.035, 0.007, 0.15
	}
	return m
}

// transformLen returns the points of the transforms for a pattern of n
// symbols. A block yields points − n + 1 alignments: five times n wastes under
// a fifth, and more only adds levels. Huge patterns save memory instead.
func (m *model) transformLen(n int) int {
	const huge = 1 << 20
	least := max(m.minTransform, min(5*n, max(2*n, 4*huge)))
	return 1 << bits.Len(uint(least-1))
}

// transform returns the cost of convolving one code in one block.
func (m *model) transform(points int) float64 {
	return float64(points) * (m.point + m.butterfly*float64(bits.Len(uint(points-1))))
}

// survival returns the chance of at most k mismatches in n symbols, each of
// which matches with chance q.
func survival(n, k int, q float64) float64 {
	sum, exactly := 0.0, math.Pow(q, float64(n))
	for i := range min(k, n) + 1 {
		sum += exactly
		exactly *= float64(n-i) / float64(i+1) * (1 - q) / q
	}
	return sum
}

// filterLen returns how many of a long pattern's symbols are best compared at
// every alignment, before the rest are checked at those that pass.
func (m *model) filterLen(k int, q float64) int {
	best, least := maxScore, math.Inf(1)
	for n := min(k, maxScore) + 1; n <= maxScore && float64(n)*m.term < least; n++ {
		// A pass also interrupts the kernel, which about doubles its cost.
		if cost := float64(n)*m.term + survival(n, k, q)*2*m.candidate; cost < least {
			best, least = n, cost
		}
	}
	return best
}

// sieveCost returns the cost, at one alignment, of a sieve of n symbols.
func (m *model) sieveCost(n, k int, q float64) float64 {
	rounds := (n + sieveTerms - 1) / sieveTerms
	return float64(rounds*sieveTerms)*m.bit + survival(n, k, q)*2*m.candidate
}

// sieveLen is filterLen for a sieve.
func (m *model) sieveLen(k int, q float64) int {
	best, least := sieveTerms, math.Inf(1)
	for n := best; n <= maxScore && float64(n)*m.bit < least; n += sieveTerms {
		if cost := m.sieveCost(n, k, q); cost < least {
			best, least = n, cost
		}
	}
	return best
}

// compareCost estimates the cost of comparing a pattern of n symbols at one alignment.
func (m *model) compareCost(n, k int, q float64) float64 {
	filtered := min(n, m.filterLen(k, q))
	cost := float64(filtered)*m.term + survival(filtered, k, q)*m.candidate
	if k <= maxSieveK {
		cost = min(cost, m.sieveCost(min(n, m.sieveLen(k, q)), k, q))
	}
	return cost
}

// piecesCost is compareCost for k + 1 exact pieces.
func (m *model) piecesCost(n, k int, q float64) float64 {
	return float64(k+1) * math.Pow(q, float64(min(n/(k+1), maxPieceLen))) * m.piece
}

// walkCost returns the cost of following the table of edits to one end that
// passed a filter, for a pattern of n symbols.
func (m *model) walkCost(n, k int) float64 {
	return m.candidate + float64(n+3*k)*m.columnCost(k)
}

// columnCost returns the cost of one column of the table in an unrelated text,
// where the cost passes k after about 2k rows.
func (m *model) columnCost(k int) float64 { return m.column * float64(1+2*k/blockRows) }

// editSurvival estimates the chance that n symbols end at some place with at
// most k edits. Insertions and deletions make each edit about 2.5 times as likely.
func editSurvival(n, k int, q float64) float64 {
	ways, _ := math.Lgamma(float64(n + 1))
	for _, part := range []int{k, n - k} {
		orders, _ := math.Lgamma(float64(part + 1))
		ways -= orders
	}
	return min(1, math.Exp(ways+float64(n-k)*math.Log(q)+float64(k)*math.Log(2.5*(1-q))))
}

// editSieveLen is filterLen for an edit sieve.
func (m *model) editSieveLen(k int, q float64) int {
	best, least := maxLead, math.Inf(1)
	// With fewer rows than this, k edits are what chance alone needs.
	for n := int(float64(k)/(1-q)) + 1; n <= maxLead && float64(n)*m.cell < least; n++ {
		if cost := float64(n)*m.cell + editSurvival(n, k, q)*m.walkCost(n, k); cost < least {
			best, least = n, cost
		}
	}
	return best
}
