//go:build !race

package blocklist

import (
	"math"
	"math/rand/v2"
	"net/netip"
	"testing"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/engine"
)

// The race detector makes pools drop what they are given.
func TestNoAllocationOnceWarm(t *testing.T) {
	defer func(old float64) { engine.MinPatience = old }(engine.MinPatience)
	engine.MinPatience = math.Inf(1) // a new plan is part of warming up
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
