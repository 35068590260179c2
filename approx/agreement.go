package approx

import (
	"math"
	"slices"
)

// Some chances that two symbols agree. In prose that is 0.07 for one symbol, but
// words recur, so that several in a row agree as often as if it were far more.
const (
	leastAgreement = 0.07
	proseAgreement = 0.18
	dnaAgreement   = 0.26
)

// agreement estimates the chance that a symbol of the text matches one of a
// pattern, on the assumption that the text is like the patterns. They may be a
// poor sample, so it is at most that of DNA. A text that is worse makes the
// filters hand over.
func agreement(a *alphabet, patterns [][]uint32) float64 {
	q := symbolAgreement(a, patterns)
	if q < proseAgreement {
		q = max(q, runAgreement(patterns))
	}
	return min(max(q, leastAgreement), dnaAgreement)
}

func symbolAgreement(a *alphabet, patterns [][]uint32) float64 {
	counts, total := make([]float64, len(a.classes)), 0.0
	for _, p := range patterns {
		for _, class := range p {
			if len(a.classes[class]) == 1 {
				counts[class]++
				total++
			}
		}
	}
	pairs := 0.0
	for _, n := range counts {
		pairs += n * (n - 1)
	}
	return pairs / max(1, total*(total-1))
}

// runAgreement returns the chance for one symbol that would explain how often a
// few in a row agree. With little to go by, it is that of prose.
func runAgreement(patterns [][]uint32) float64 {
	const runLen, mostPatterns, mostRuns = 5, 512, 8192
	var runs []uint64
	// Neighbours in a sorted list are more alike than the text is.
	for i := 0; i < len(patterns); i += 1 + len(patterns)/mostPatterns {
		for p := patterns[i]; len(p) >= runLen && len(runs) < mostRuns; p = p[1:] {
			if run := p[:runLen]; !slices.Contains(run, anyClass) {
				var hash uint64
				for _, class := range run {
					hash = (hash + uint64(class)) * 0x9E3779B97F4A7C15
				}
				runs = append(runs, hash)
			}
		}
	}
	slices.Sort(runs)
	// As if prose had been sampled until two runs agreed.
	n, agreeing, earlier := float64(len(runs)), 1.0, 0.0
	for i := 1; i < len(runs); i++ {
		if earlier++; runs[i] != runs[i-1] {
			earlier = 0
		}
		agreeing += earlier
	}
	return math.Pow(agreeing/(n*(n-1)/2+math.Pow(proseAgreement, -runLen)), 1.0/runLen)
}
