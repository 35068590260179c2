package race

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

// absent fills a cell that has no figure.
const absent = "–"

// A Column derives a figure from a row's results, and may hold it to a target.
type Column struct {
	Title  string
	Value  func(Results) float64 // NaN if there is none
	Format func(float64) string

	text     func(Results) string
	peers    []string // whose times the figure rests on
	target   float64
	relation string // "≥" or "≤", if there is a target
	rivalry  bool   // a value below 1 is a loss
}

// AtLeast returns c with a target. Zero is none.
func (c Column) AtLeast(target float64) Column {
	if target > 0 {
		c.target, c.relation = target, "≥"
	}
	return c
}

// AtMost returns c with a limit.
func (c Column) AtMost(limit float64) Column {
	c.target, c.relation = limit, "≤"
	return c
}

// Text is a column of words.
func Text(title string, text func(Results) string) Column { return Column{Title: title, text: text} }

// Label is a column of fixed words.
func Label(title, text string) Column { return Text(title, func(Results) string { return text }) }

// Note shows what the first entrant says of itself.
func Note(title string) Column { return Text(title, func(all Results) string { return all[0].Note }) }

// A Quantity is one of a result's figures.
type Quantity func(*Result) float64

func Time(r *Result) float64        { return r.Time }
func TimePerCall(r *Result) float64 { return r.Time / float64(max(r.Calls, 1)) }
func First(r *Result) float64       { return r.First }
func Size(r *Result) float64        { return r.Size }
func Peak(r *Result) float64        { return r.Peak }
func Allocations(r *Result) float64 { return r.Allocations }

// Figure shows a quantity of the first entrant.
func Figure(title string, q Quantity, format func(float64) string) Column {
	return Column{Title: title, Format: format, Value: func(all Results) float64 { return q(all[0]) }}
}

// Each lists a quantity of all entrants.
func Each(title string, q Quantity, format func(float64) string) Column {
	return Text(title, func(all Results) string {
		cells := slices.Repeat([]string{absent}, len(all))
		for i, r := range all {
			if r.Err == nil {
				cells[i] = format(q(r))
			}
		}
		return strings.Join(cells, ", ")
	})
}

// Ratio divides a quantity of entrant a by that of the fastest of the b's. The
// name "" stands for the first entrant.
func Ratio(title string, q Quantity, a string, b ...string) Column {
	return Column{Title: title, Format: Times, peers: append([]string{a}, b...), Value: func(all Results) float64 {
		return quotient(q, all.pick(a), all.pick(b...))
	}}
}

// Versus tells how many times as fast as the fastest of the peers the first entrant is.
func Versus(peers ...string) Column {
	title := "× fastest peer"
	if len(peers) == 1 {
		title = "× " + peers[0]
	}
	c := Faster(title, "", peers...)
	c.rivalry = true
	return c
}

// Faster tells how many times as fast as the fastest of the b's entrant a is.
func Faster(title, a string, b ...string) Column {
	c := Ratio(title, Time, a, b...)
	cost := c.Value
	c.Value = func(all Results) float64 { return 1 / cost(all) }
	return c
}

// Share is an entrant's speed as a share of the first one's.
func Share(name string) Column { return Faster(name+", share", name, "") }

func (all Results) pick(names ...string) *Result {
	if names[0] == "" {
		return all[0]
	}
	return all.Fastest(names...)
}

func quotient(q Quantity, a, b *Result) float64 {
	if a == nil || b == nil || a.Err != nil || q(a) == 0 || q(b) == 0 {
		return math.NaN()
	}
	return q(a) / q(b)
}

// left reports whether the entrants that c compares were left out of the run.
func (c Column) left(all Results) bool {
	ran := func(name string) bool {
		return name == "" || slices.ContainsFunc(all, func(r *Result) bool { return r.Name == name })
	}
	return c.peers != nil && (!ran(c.peers[0]) || !slices.ContainsFunc(c.peers[1:], ran))
}

var trailingZeros = regexp.MustCompile(`\.0+(\D|$)|(\.\d)0`)

// cell returns the figure with its verdict, and whether it falls short.
func (c Column) cell(all Results) (cell string, short bool) {
	if c.text != nil {
		return c.text(all), false
	}
	value := c.Value(all)
	bound := false // the peer was stopped, so the true figure is better
	if cell = absent; !math.IsNaN(value) {
		cell = c.Format(value)
		if bound = c.peers != nil && all.pick(c.peers[1:]...).over; bound {
			cell = "better than " + cell
		}
	}
	if c.relation == "" {
		return cell, c.rivalry && value < 1 && !bound
	}
	verdict := "**missed**"
	switch {
	case c.relation == "≥" && value >= c.target, c.relation == "≤" && value <= c.target:
		verdict = "met"
	case bound || math.IsNaN(value):
		verdict = "**not shown**"
	}
	target := trailingZeros.ReplaceAllString(c.Format(c.target), "$1$2")
	return fmt.Sprintf("%s (%s %s %s)", cell, c.relation, target, verdict), verdict != "met"
}
