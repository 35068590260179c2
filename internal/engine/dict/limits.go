package dict

import (
	"fmt"
	"math/bits"
)

// The limits of a dictionary, which package strand documents.
const (
	MaxPatterns   = 200_000_000
	MaxPatternLen = 64 << 20
	MaxTotalLen   = 15 << (25 + 3*(bits.UintSize/64))
)

// ErrTooLong says that the patterns pass MaxTotalLen.
var ErrTooLong = fmt.Errorf("the patterns have more than the limit of %d bytes in all", MaxTotalLen)
