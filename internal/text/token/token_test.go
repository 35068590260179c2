package token

import (
	"math/rand/v2"
	"net/netip"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/testutil/guard"
)

// The tokens themselves are compared with a naive tokeniser in package blocklist.

func TestClassify(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	const most = 40
	in, out := guard.New(t, most*stride), guard.New(t, most*stride)
	for words := 1; words <= most; words++ {
		text := make([]byte, words*stride)
		for i := range text {
			text[i] = byte(rng.Uint32())
		}
		want := make([]marks, words)
		for i, c := range text {
			for k := range classCount {
				if is(k, c) {
					want[i/stride][k] |= 1 << (i % stride)
				}
			}
		}
		for name, kernel := range map[string]func([]marks, []byte){"chosen": classify, "portable": classifyPortable} {
			got := guard.AtEnd(out, make([]marks, words))
			if kernel(got, guard.AtEnd(in, text)); !slices.Equal(got, want) {
				t.Fatalf("the %s kernel is wrong at the end of memory, for %q", name, text)
			}
			got = guard.AtStart(out, make([]marks, words))
			if kernel(got, guard.AtStart(in, text)); !slices.Equal(got, want) {
				t.Fatalf("the %s kernel is wrong at the start of memory, for %q", name, text)
			}
		}
	}
}

func TestParseIPAgreesWithNetip(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	parts := strings.Fields("0: 1: ffff: 0: aB: 0001: : :: 0 ffff 12345 g 1.2.3.4 255. 256. 01. 0. 7. 9 .")
	valid := 0
	for range 200_000 {
		var text string
		for range rng.IntN(11) {
			text += parts[rng.IntN(1+rng.IntN(len(parts)))]
		}
		got, ok := ParseIP([]byte(text))
		want, err := netip.ParseAddr(text)
		if ok != (err == nil) || ok && got != FromAddr(want) {
			t.Fatalf("ParseIP(%q) = %v, %v; netip gives %v, %v", text, got, ok, want, err)
		}
		if ok {
			valid++
		}
	}
	if valid < 1000 {
		t.Errorf("only %d texts were addresses", valid)
	}
}
