//go:build !cgo

package library

import "errors"

// HyperscanVersion says that Hyperscan is not linked in.
func HyperscanVersion() string { return "absent" }

func compileHyperscan([][]byte, bool) (Searcher, error) {
	return Searcher{}, errors.New("needs cgo")
}
