//go:build !race

// The race detector makes sync.Pool drop items at random.

package strand

import (
	"strings"
	"testing"
)

func TestSearchesDoNotAllocate(t *testing.T) {
	text := strings.Repeat("a ring, a \u212aing and a RING; ", 40+rounds(460))
	data := []byte(text)
	eachEngine(t, func(t *testing.T, tune tuning) {
		for _, opts := range allOptions {
			m := mustCompile(t, []string{"ring", "king", "a"}, opts, tune)
			counts, ids, found := m.Counts(nil, data), m.Which(nil, data), 0
			if allocs := testing.AllocsPerRun(2, func() {
				for range m.AllString(text) {
					found++
				}
				for range m.All(data) {
					break
				}
				m.ContainsString(text)
				m.ContainsString("one ring to rule them")
				m.Count(data)
				m.Counts(counts, data)
				m.Which(ids[:0], data)
			}); allocs != 0 || found == 0 {
				t.Errorf("%+v: %v allocations for %d matches", opts, allocs, found)
			}
		}
	})
}
