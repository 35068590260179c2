package race

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/process"
)

// fixed is an entrant that claims a time and a count.
func fixed(name string, seconds float64, count int) Entrant {
	return Entrant{Name: name, Turn: func(r *Result) { r.record(seconds, Count(count)) }}
}

func failing(name string, err error) Entrant {
	return Entrant{Name: name, Turn: func(*Result) { must.Do(err) }}
}

func report(after func(*Report, []Outcome), rows ...Row) (string, []error) {
	var out strings.Builder
	p := Report{Out: &out}
	p.Run(Section{Name: "s", Rows: func() []Row { return rows }, After: after})
	p.Close()
	return out.String(), p.Failures
}

func row(name string, c Column, entrants ...Entrant) Row {
	return Row{name, func() []Entrant { return entrants }, []Column{c}}
}

func TestVerdicts(t *testing.T) {
	ours, twice := fixed("ours", 1, 7), Versus("peer").AtLeast(2)
	stopped := failing("peer", &process.LimitError{Time: 3 * time.Second})
	for _, c := range []struct {
		row           Row
		want          string
		short, failed bool
	}{
		{row("met", twice, ours, fixed("peer", 2.5, 7)), "| 7 | 1 s | 2.50 s | 2.50× (≥ 2× met) |", false, false},
		{row("missed", twice, ours, fixed("peer", 1.5, 7)), "1.50× (≥ 2× **missed**)", true, false},
		{row("lost", Versus("peer"), ours, fixed("peer", 0.5, 7)), "| 0.50× |", true, false},
		{row("fastest", Versus("a", "b"), ours, fixed("a", 4, 7), fixed("b", 3, 7)), "| 3.00× |", false, false},
		{row("limit", Ratio("", Time, "", "peer").AtMost(1.5), ours, fixed("peer", 0.5, 7)), "2.00× (≤ 1.5× **missed**)", true, false},
		{row("stopped", twice, ours, stopped), "| 7 (unchecked) | 1 s | over 3 s | better than 3.00× (≥ 2× met) |", false, false},
		{row("stopped early", Versus("peer").AtLeast(10), ours, stopped), "(≥ 10× **not shown**)", true, false},
		{row("absent", twice, ours, failing("peer", errors.New("gone"))), "| gone | – (≥ 2× **not shown**) |", true, false},
		{row("differs", twice, ours, fixed("peer", 3, 8)), "**answers differ**", true, true},
		{row("unwanted", twice, ours.Wanting(func() int64 { return 8 })), "**answers differ**", true, true},
		{row("fails", twice, failing("ours", errors.New("cause"))), "**failed**: cause", true, true},
	} {
		out, failures := report(nil, c.row)
		if !strings.Contains(out, c.want) || strings.Contains(out, "Where strand loses") != c.short || (failures != nil) != c.failed {
			t.Errorf("%s: want %q, a shortfall %t, a failure %t; got %v and%s", c.row.Name, c.want, c.short, c.failed, failures, out)
		}
	}
}

func TestSummary(t *testing.T) {
	c, ours := Versus("peer"), fixed("ours", 1, 7)
	out, _ := report(func(p *Report, all []Outcome) { p.Summary("set", all, c, 1.5, 0.8) },
		row("a", c, ours, fixed("peer", 8, 7)), row("b", c, ours, fixed("peer", 0.5, 7)), row("c", c, ours, failing("peer", errors.New("gone"))))
	if want := "| 2 | 2.00× (≥ 1.5× met) | 1 | 0.50× (≥ 0.8× **missed**) | b |"; !strings.Contains(out, want) {
		t.Errorf("no %q in%s", want, out)
	}
}

func TestAnAnswerMustNotChange(t *testing.T) {
	calls := 0
	if _, failures := report(nil, row("r", Note(""), Call("ours", func() Answer { calls++; return Count(calls) }))); failures == nil {
		t.Error("no failure")
	}
}

func TestCommandAnswers(t *testing.T) {
	answer := func(filter, output string) Answer { return Command{Filter: filter}.answer([]byte(output)) }
	if answer("", "12\n") != Count(12) || answer("", "") != Count(0) || answer("wc -l", "a\nb\n") != Count(2) {
		t.Error("a number is not taken as the count")
	}
	if lines := answer("", "a\nb\n"); lines.Count != 2 || lines != answer("", "b\na\n") || lines == answer("", "a\nc\n") {
		t.Error("lines are not compared in any order")
	}
}
