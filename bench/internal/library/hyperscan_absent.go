//go:build !cgo

package library

import (
	"errors"

	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

// HyperscanVersion says that Hyperscan is not linked in.
func HyperscanVersion() string { return "absent" }

// CachedHyperscan fails when it is asked to search.
func CachedHyperscan(patterns [][]byte, fold bool, _ []byte) Searcher {
	return compileHyperscan(patterns, fold)
}

func compileHyperscan([][]byte, bool) Searcher {
	return Searcher{Search: func([]byte, int, int) race.Answer { return must.Get(race.Answer{}, errors.New("needs cgo")) }}
}
