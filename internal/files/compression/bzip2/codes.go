package bzip2

import (
	"cmp"
	"slices"
)

// chooseCodes returns the lengths of the words in a few codes, and the code for
// each group. As in k-means, it fits each code to its groups and then gives each
// group its best code, a few times over.
func chooseCodes(groups [][]uint16, alphabet int) (codes [][]int, selectors []byte) {
	const rounds, groupsForCode = 4, 16 // a code for fewer costs more than it saves
	codes, selectors = make([][]int, min(2+len(groups)/groupsForCode, maxCodes)), make([]byte, len(groups))
	for g := range groups {
		selectors[g] = byte(g * len(codes) / len(groups))
	}
	for range rounds {
		var counts [maxCodes][maxSymbols]int
		for g, group := range groups {
			for _, s := range group {
				counts[selectors[g]][s]++
			}
		}
		for i := range codes {
			codes[i] = huffman(counts[i][:alphabet])
		}
		for g, group := range groups {
			least := groupSize * longestCode
			for i, lengths := range codes {
				size := 0
				for _, s := range group {
					size += lengths[s]
				}
				if size < least {
					least, selectors[g] = size, byte(i)
				}
			}
		}
	}
	return codes, selectors
}

// huffman returns the length of each symbol's word. It raises the counts of rare
// symbols until no word is too long.
func huffman(counts []int) []int {
	type tree struct {
		weight  int
		symbols []int
	}
	lighter := func(a, b tree) int { return cmp.Compare(a.weight, b.weight) }
	for least := 1; ; least *= 2 {
		lengths, trees := make([]int, len(counts)), make([]tree, len(counts))
		for s, count := range counts {
			trees[s] = tree{max(count, least), []int{s}}
		}
		for slices.SortFunc(trees, lighter); len(trees) > 1; {
			both := tree{trees[0].weight + trees[1].weight, append(trees[0].symbols, trees[1].symbols...)}
			for _, s := range both.symbols {
				lengths[s]++
			}
			at, _ := slices.BinarySearchFunc(trees[2:], both, lighter)
			trees = slices.Insert(trees[2:], at, both)
		}
		if slices.Max(lengths) <= longestCode {
			return lengths
		}
	}
}

// canonicalWords gives out the words by length, and within one length by symbol.
func canonicalWords(lengths []int) []uint64 {
	words, next := make([]uint64, len(lengths)), uint64(0)
	for n := 1; n <= longestCode; n, next = n+1, 2*next {
		for s, length := range lengths {
			if length == n {
				words[s], next = next, next+1
			}
		}
	}
	return words
}
