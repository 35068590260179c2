package race

import (
	"math"
	"strconv"
	"strings"
)

// Int formats n with commas between thousands.
func Int[T ~int | ~int64](n T) string {
	s := strconv.FormatInt(int64(n), 10)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Number formats x with three significant digits, or as a whole number from 100 up.
func Number(x float64) string {
	switch {
	case x >= 100 || x == 0:
		return Int(int64(math.Round(x)))
	case x >= 10:
		return strconv.FormatFloat(x, 'f', 1, 64)
	case x >= 0.1:
		return strconv.FormatFloat(x, 'f', 2, 64)
	}
	return strconv.FormatFloat(x, 'g', 2, 64)
}

// Seconds formats a time with a unit that suits it.
func Seconds(s float64) string { return scale(s*1e9, "ns", "µs", "ms", "s") }

// Bytes formats a size with a decimal unit that suits it.
func Bytes(n float64) string { return scale(n, "B", "kB", "MB", "GB") }

// Times formats a ratio.
func Times(x float64) string { return Number(x) + "×" }

func scale(x float64, units ...string) string {
	for x >= 1000 && len(units) > 1 {
		x, units = x/1000, units[1:]
	}
	return strings.TrimSuffix(Number(x), ".00") + " " + units[0]
}
