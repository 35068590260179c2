package border

// Most places in a real text start no match at all, or one of a single symbol. The
// prefix function and the Z-function agree there, and share a fast way past them.

const (
	// sampleSize symbols tell a common symbol from a rare one well enough.
	sampleSize = 1024
	// Above one hit in commonShare, a branch on a symbol is mispredicted so often
	// that it costs more than a second comparison and a store at every place.
	commonShare = 12
)

// firstIsCommon guesses whether s[0] is common in s, as a base is in DNA.
func firstIsCommon[T comparable](s []T) bool {
	sample, hits := s[:min(len(s), sampleSize)], 0
	for _, c := range sample {
		hits += oneIf(c == s[0])
	}
	return hits*commonShare > len(sample)
}

// skipToFirst returns the next place from i on that holds s[0], or else the last place.
func skipToFirst[T comparable](s []T, i int) int {
	first := s[0]
	for j, c := range s[i:] {
		if c == first {
			return i + j
		}
	}
	return len(s) - 1
}

// skipToPair returns the next place from i on that holds s[:2], or else the last place.
// On the way it sets table to 1 at each s[0], without a branch.
func skipToPair[L length, T comparable](s []T, table []L, i int) int {
	first, second := s[0], s[1]
	next := s[i+1:]
	here, table := s[i:][:len(next)], table[i:][:len(next)]
	for j, c := range next {
		starts := oneIf(here[j] == first)
		if starts&oneIf(c == second) != 0 {
			return i + j
		}
		table[j] = L(starts)
	}
	return len(s) - 1
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
