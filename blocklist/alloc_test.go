//go:build !race

package blocklist

import (
	"math/rand/v2"
	"net/netip"
	"testing"

	"github.com/strand/strand"
)

// The race detector makes pools drop what they are given.
func TestNoAllocationOnceWarm(t *testing.T) {
	text := []byte(randomText(rand.New(rand.NewPCG(5, 1)), 10_000))
	addr := netip.MustParseAddr("1.1.1.1")
	for _, mode := range []strand.Mode{strand.Overlapping, strand.LeftmostLongest} {
		l := compiled(t, Options{Mode: mode}, someEntries...)
		if n := testing.AllocsPerRun(5, func() {
			for range l.All(text) {
			}
			l.Contains(text)
			l.Count(text)
			l.LookupName("www.É.b")
			l.LookupAddr(addr)
		}); n > 0 {
			t.Errorf("%v: %v allocations", mode, n)
		}
	}
}
