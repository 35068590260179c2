package library

import (
	"bytes"
	"slices"

	bobusumisu "github.com/BobuSumisu/aho-corasick"
	coregx "github.com/coregx/ahocorasick"
	petar "github.com/petar-dambovaliev/aho-corasick"
)

func compileCoregx(patterns [][]byte, fold bool) (Searcher, error) {
	a, err := coregx.NewBuilder().AddPatterns(lowerAll(patterns, fold)).Build()
	if err != nil {
		return Searcher{}, err
	}
	return byChunk(fold, func(t *Tally, text []byte) {
		for _, m := range a.FindAllOverlapping(text) {
			t.add(m.PatternID, m.End)
		}
	}), nil
}

func compileBobuSumisu(patterns [][]byte, fold bool) (Searcher, error) {
	trie := bobusumisu.NewTrieBuilder().AddPatterns(lowerAll(patterns, fold)).Build()
	return byChunk(fold, func(t *Tally, text []byte) {
		trie.Walk(text, func(last, _, pattern int64) bool {
			t.add(int(pattern), int(last)+1)
			return true
		})
	}), nil
}

func compilePetar(patterns [][]byte, fold bool) (Searcher, error) {
	builder := petar.NewAhoCorasickBuilder(petar.Opts{AsciiCaseInsensitive: fold, MatchKind: petar.StandardMatch, DFA: true})
	a := builder.BuildByte(patterns)
	return byChunk(false, func(t *Tally, text []byte) {
		matches := a.IterOverlappingByte(text)
		for m := matches.Next(); m != nil; m = matches.Next() {
			t.add(m.Pattern(), m.End())
		}
	}), nil
}

// compileReference looks each position's first bytes up in a map. It checks
// strand's matches where no peer finishes.
func compileReference(patterns [][]byte, fold bool) (Searcher, error) {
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
	return byChunk(fold, func(t *Tally, text []byte) {
		for n, ids := range byKey {
			for at := 0; ids != nil && at+n <= len(text); at++ {
				for _, i := range ids[string(text[at:at+n])] {
					if bytes.HasPrefix(text[at:], patterns[i]) {
						t.add(i, at+len(patterns[i]))
					}
				}
			}
		}
	}), nil
}

// byChunk calls search for each chunk. With fold it passes a lower-case copy,
// as the user of a library without case folding must.
func byChunk(fold bool, search func(*Tally, []byte)) Searcher {
	var buf []byte
	return Searcher{Search: func(text []byte, chunk int) Tally {
		var t Tally
		for piece := range slices.Chunk(text, chunk) {
			if fold {
				buf = lower(buf, piece)
				piece = buf
			}
			search(&t, piece)
		}
		return t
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
