// Package measure times code and prints the results as Markdown, in the same
// way for every benchmark program.
package measure

import "time"

// Best calls each function once a round, and returns the shortest time of each.
// Taking turns spreads a noisy neighbour's effect over all of them. It runs at
// least the given number of rounds, and more until the budget is spent.
func Best(rounds int, budget time.Duration, fs ...func()) []time.Duration {
	best := make([]time.Duration, len(fs))
	start := time.Now()
	for round := 0; round < rounds || time.Since(start) < budget; round++ {
		for i, f := range fs {
			if d := Once(f); round == 0 || d < best[i] {
				best[i] = d
			}
		}
	}
	return best
}

// Once returns the time that one call of f takes.
func Once(f func()) time.Duration {
	start := time.Now()
	f()
	return time.Since(start)
}
