package border

import (
	"iter"

	"github.com/strand/strand/internal/text/view"
)

// PrefixString is [Prefix] for the bytes of a string.
func PrefixString(s string) []int { return Prefix(view.Bytes(s)) }

// BordersString is [Borders] for the bytes of a string.
func BordersString(s string) []int { return Borders(view.Bytes(s)) }

// PrefixCountsString is [PrefixCounts] for the bytes of strings.
func PrefixCountsString(pattern, text string) []int {
	return PrefixCounts(view.Bytes(pattern), view.Bytes(text))
}

// ZString is [Z] for the bytes of a string.
func ZString(s string) []int { return Z(view.Bytes(s)) }

// AllString is [All] for the bytes of strings.
func AllString(pattern, text string) iter.Seq[int] {
	return All(view.Bytes(pattern), view.Bytes(text))
}

// AllZString is [AllZ] for the bytes of strings.
func AllZString(pattern, text string) iter.Seq[int] {
	return AllZ(view.Bytes(pattern), view.Bytes(text))
}

// CompileString is [Compile] for the bytes of a string.
func CompileString(pattern string) *Pattern[byte] { return newPattern(view.Bytes(pattern)) }

// FeedString is [Pattern.Feed] for the bytes of a string.
func FeedString(p *Pattern[byte], state *State, piece string) iter.Seq[int64] {
	return p.Feed(state, view.Bytes(piece))
}

// PeriodString is [Period] for the bytes of a string.
func PeriodString(s string) int { return Period(view.Bytes(s)) }

// PeriodsString is [Periods] for the bytes of a string.
func PeriodsString(s string) []int { return Periods(view.Bytes(s)) }

// RootString is [Root] for the bytes of a string.
func RootString(s string) (root string, count int) {
	r, count := Root(view.Bytes(s))
	return s[:len(r)], count
}

// RotationString is [Rotation] for the bytes of strings.
func RotationString(a, b string) (shift int, ok bool) {
	return Rotation(view.Bytes(a), view.Bytes(b))
}

// DistinctRotationsString is [DistinctRotations] for the bytes of a string.
func DistinctRotationsString(s string) int { return DistinctRotations(view.Bytes(s)) }

// LeastRotationString is [LeastRotation] for the bytes of a string.
func LeastRotationString(s string) int { return LeastRotation(view.Bytes(s)) }
