package engine

import (
	"fmt"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/sys/memory"
)

// The least that building takes at its peak, on lists of domains and of words.
const (
	filterBytesPerPattern = 40
	automatonBytesPerByte = 14
)

// CheckCopy refuses n patterns of size bytes in all, if a set of them does not fit in memory.
func CheckCopy(n, size int) error { return checkMemory(int64(size) + 4*int64(n)) }

// checkFilter refuses patterns whose folded copy and filter do not fit in memory.
func checkFilter(patterns *dict.Set, opts Options) error {
	need := filterBytesPerPattern * int64(patterns.Len())
	if opts.Case != CaseSensitive {
		need += int64(len(patterns.Data))
	}
	return checkMemory(need)
}

func checkMemory(need int64) error {
	if err := memory.Check(need); err != nil {
		return fmt.Errorf("the dictionary %w", err)
	}
	return nil
}
