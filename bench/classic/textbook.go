package main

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
