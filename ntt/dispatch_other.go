//go:build !amd64 || purego

package ntt

func (f field) splitLevel(a []uint32, half int, roots factors) { f.splitLevelGo(a, half, roots) }
func (f field) joinLevel(a []uint32, half int, roots factors)  { f.joinLevelGo(a, half, roots) }
func (f field) mulAll(a []uint32, w factor)                    { f.mulAllGo(a, w) }
func (f field) mulAdd(sum, a, b []uint32)                      { f.mulAddGo(sum, a, b) }
