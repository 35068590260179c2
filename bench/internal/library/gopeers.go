package library

import (
	"bytes"
	"slices"

	bobusumisu "github.com/BobuSumisu/aho-corasick"
	coregx "github.com/coregx/ahocorasick"
	petar "github.com/petar-dambovaliev/aho-corasick"

	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

func compileCoregx(patterns [][]byte, fold bool) Searcher {
	a := must.Get(coregx.NewBuilder().AddPatterns(lowerAll(patterns, fold)).Build())
	return byPiece(fold, func(t *tally, text []byte) {
		for _, m := range a.FindAllOverlapping(text) {
			t.add(m.PatternID, m.End)
		}
	})
}

func compileBobuSumisu(patterns [][]byte, fold bool) Searcher {
	trie := bobusumisu.NewTrieBuilder().AddPatterns(lowerAll(patterns, fold)).Build()
	return byPiece(fold, func(t *tally, text []byte) {
		trie.Walk(text, func(last, _, pattern int64) bool {
			t.add(int(pattern), int(last)+1)
			return true
		})
	})
}

func compilePetar(patterns [][]byte, fold bool) Searcher {
	builder := petar.NewAhoCorasickBuilder(petar.Opts{AsciiCaseInsensitive: fold, MatchKind: petar.StandardMatch, DFA: true})
	a := builder.BuildByte(patterns)
	return byPiece(false, func(t *tally, text []byte) {
		matches := a.IterOverlappingByte(text)
		for m := matches.Next(); m != nil; m = matches.Next() {
			t.add(m.Pattern(), m.End())
		}
	})
}

// compileReference looks each position's first bytes up in a map. It checks
// strand's matches where no peer finishes.
func compileReference(patterns [][]byte, fold bool) Searcher {
	const maxKey = 8 // enough to tell most patterns apart, with few key lengths to try
	patterns = lowerAll(patterns, fold)
	var byKey [maxKey + 1]map[string][]int
	for i, p := range patterns {
		n := min(len(p), maxKey)
		if byKey[n] == nil {
			byKey[n] = map[string][]int{}
		}
		byKey[n][string(p[:n])] = append(byKey[n][string(p[:n])], i)
	}
	return byPiece(fold, func(t *tally, text []byte) {
		for n, ids := range byKey {
			for at := 0; ids != nil && at+n <= len(text); at++ {
				for _, i := range ids[string(text[at:at+n])] {
					if bytes.HasPrefix(text[at:], patterns[i]) {
						t.add(i, at+len(patterns[i]))
					}
				}
			}
		}
	})
}

// byPiece calls search for each piece. With fold it passes a lower-case copy,
// as the user of a library without case folding must.
func byPiece(fold bool, search func(*tally, []byte)) Searcher {
	var buf []byte
	return Searcher{Search: func(text []byte, size, n int) race.Answer {
		var t tally
		for range n {
			t = tally{}
			for piece := range slices.Chunk(text, size) {
				if fold {
					buf = lower(buf, piece)
					piece = buf
				}
				search(&t, piece)
			}
		}
		return race.Answer(t)
	}}
}

var lowerCase = func() (table [256]byte) {
	for c := range table {
		if table[c] = byte(c); 'A' <= c && c <= 'Z' {
			table[c] += 'a' - 'A'
		}
	}
	return table
}()

// lower returns s with its ASCII letters in lower case, reusing buf.
func lower(buf, s []byte) []byte {
	buf = slices.Grow(buf[:0], len(s))[:len(s)]
	for i, c := range s {
		buf[i] = lowerCase[c]
	}
	return buf
}

func lowerAll(patterns [][]byte, fold bool) [][]byte {
	if !fold {
		return patterns
	}
	lowered := make([][]byte, len(patterns))
	for i, p := range patterns {
		lowered[i] = lower(nil, p)
	}
	return lowered
}
