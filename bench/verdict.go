package main

import (
	"fmt"
	"strconv"
	"time"

	"github.com/strand/strand/bench/internal/measure"
)

// absent fills a cell that has no figure.
const absent = "–"

// verdicts collects what a run must not hide.
type verdicts struct {
	shortfalls []string // targets missed, and rows that a peer wins
	wrong      []error  // answers that differ
}

func heading(title, note string) { fmt.Printf("\n## %s\n\n%s\n", title, note) }

// target formats a target, and notes it if it is not met.
func (v *verdicts) target(what, got, want string, met bool) string {
	if met {
		return want
	}
	v.shortfalls = append(v.shortfalls, fmt.Sprintf("%s: %s, target %s", what, got, want))
	return want + " **missed**"
}

// atLeast returns the cells for a ratio and for its target, of which 0 means none.
func (v *verdicts) atLeast(what string, got, want float64) []string {
	if want == 0 {
		return []string{times(got), absent}
	}
	return []string{times(got), v.target(what, times(got), "≥ "+exactTimes(want), got >= want)}
}

// atMost returns the cells for a ratio and for its limit.
func (v *verdicts) atMost(what string, got, want float64) []string {
	return []string{times(got), v.target(what, times(got), "≤ "+exactTimes(want), got <= want)}
}

// noteLoss records a row where a peer is faster than strand.
func (v *verdicts) noteLoss(what, peer string, ours, theirs time.Duration) {
	if theirs < ours {
		v.shortfalls = append(v.shortfalls, fmt.Sprintf("%s: %s is %s as fast as strand", what, peer, measure.Ratio(theirs, ours)))
	}
}

// checked formats a count, and fails the run if it is not the expected one.
func (v *verdicts) checked(what string, got, want int64) string {
	if got == want {
		return measure.Int(got)
	}
	return v.differs(what, got, want)
}

func (v *verdicts) differs(what string, got, want any) string {
	v.wrong = append(v.wrong, fmt.Errorf("%s: got %+v, want %+v", what, got, want))
	return "**answers differ**"
}

func (v *verdicts) printShortfalls() {
	if len(v.shortfalls) == 0 {
		return
	}
	fmt.Print("\n## Where strand loses or misses a target\n\n")
	for _, s := range v.shortfalls {
		fmt.Println("-", s)
	}
}

// speedup returns how many times as fast as theirs ours is.
func speedup(ours, theirs time.Duration) float64 { return float64(theirs) / float64(ours) }

func times(x float64) string      { return measure.Number(x) + "×" }
func exactTimes(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) + "×" }
