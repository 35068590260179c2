package measure

import (
	"math"
	"strconv"
	"strings"
	"time"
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
	case x >= 100:
		return Int(int64(math.Round(x)))
	case x >= 10:
		return strconv.FormatFloat(x, 'f', 1, 64)
	case x >= 0.1:
		return strconv.FormatFloat(x, 'f', 2, 64)
	}
	return strconv.FormatFloat(x, 'g', 2, 64)
}

// Speed formats the speed, in MB/s, of getting through size bytes in d.
func Speed(size int, d time.Duration) string { return Number(float64(size) / 1e6 / d.Seconds()) }

// Ratio formats how many times as fast as theirs ours is.
func Ratio(ours, theirs time.Duration) string { return Number(float64(theirs)/float64(ours)) + "×" }

// Time formats d with a unit that suits it.
func Time(d time.Duration) string {
	return scale(float64(d), "ns", "µs", "ms", "s")
}

// Bytes formats a size with a decimal unit that suits it.
func Bytes[T ~int | ~int64](n T) string {
	return scale(float64(n), "B", "kB", "MB", "GB")
}

func scale(x float64, units ...string) string {
	for x >= 1000 && len(units) > 1 {
		x, units = x/1000, units[1:]
	}
	return strings.TrimSuffix(Number(x), ".00") + " " + units[0]
}
