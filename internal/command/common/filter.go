package common

import "github.com/strand/strand/internal/sys/hugepage"

// A filter is a set of hashes that also holds about one in a hundred of the others.
// Each sets two bits of one word, so a test waits for memory once.
type filter []uint64

func newFilter(hashes int) filter { return hugepage.Make[uint64](hashes/3 + 1) }

func (f filter) add(hash uint64) { f[scale(hash, len(f))] |= twoBits(hash) }

func (f filter) has(hash uint64) bool { return twoBits(hash)&^f[scale(hash, len(f))] == 0 }

// scale maps the high bits of a hash to 0 … n − 1.
func scale(hash uint64, n int) uint64 { return hash >> 32 * uint64(n) >> 32 }

func twoBits(hash uint64) uint64 { return 1<<(hash>>20%64) | 1<<(hash>>26%64) }

// batch is how many hashes are made before they are used, so that the loop that
// uses them is short and its waits for memory overlap.
const batch = 256
