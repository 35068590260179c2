package approx

import (
	"math/rand/v2"
	"testing"

	"github.com/strand/strand/internal/guard"
)

func TestScanEqualsTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	region := guard.New(t, 4096)
	for round := range 2000 {
		n, reach := 1+rng.IntN(3*groupLen), 1+rng.IntN(70)
		codes := []byte{0, 0x80, 0xFF, 1}[:1+rng.IntN(4)]
		text := make([]byte, (n+groupLen-1)/groupLen*groupLen+reach-1)
		for i := range text {
			text[i] = codes[rng.IntN(len(codes))]
		}
		if round%2 == 0 {
			text = guard.AtEnd(region, text)
		} else {
			text = guard.AtStart(region, text)
		}
		terms := make([]term, 1+rng.IntN(1<<rng.IntN(9))%maxScore)
		for i := range terms {
			terms[i] = newTerm(rng.IntN(reach), uint32(codes[rng.IntN(len(codes))]))
		}
		need := byte(rng.IntN(len(terms) + 1))

		var got, want group
		at, wantAt := scan(text, n, terms, need, &got), scanGo(text, n, terms, need, &want)
		if at != wantAt || at < n && got != want {
			t.Fatalf("round %d: stopped at %d with %v, want %d with %v", round, at, got, wantAt, want)
		}
	}
}
