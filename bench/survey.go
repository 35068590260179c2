package main

import (
	"cmp"
	"maps"
	"slices"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/race"
)

var generatedSection = survey("generated", "Generated workloads", "A row's name is its list, its text and the size of a call. ",
	func() []data.Workload { all, _ := data.Generate(*seed); return all })

var outsideSection = survey("outside", "Outside workloads", "", func() []data.Workload {
	if *outside == "" {
		return nil
	}
	return data.ReadWorkloads(*outside)
})

// A survey is a set of many quick workloads, which is judged by its mean and its worst row.
func survey(name, title, note string, workloads func() []data.Workload) race.Section {
	return race.Section{Name: name, Title: title,
		Note:  note + "`Matcher.All` on one thread beside Hyperscan, in MB/s, and the leftmost modes as a share of its speed.",
		Rows:  func() []race.Row { return race.RowsOf(workloads(), surveyRow)() },
		After: func(report *race.Report, outcomes []race.Outcome) { summarise(report, outcomes, workloads()) }}
}

// setTargets are multiples of Hyperscan's speed. Rule lists on logs are held to more.
func setTargets(set string) (mean, worst float64) {
	if set == "real" {
		return 1.7, 1
	}
	return 1.5, 0.8
}

// leftmostTarget is the share of the overlapping speed that a leftmost mode keeps on every row.
const leftmostTarget = 0.6

func surveyRow(w data.Workload) race.Row {
	_, worst := setTargets(w.Set)
	return race.Row{Name: w.Name,
		Columns: []race.Column{race.Versus("hyperscan").AtLeast(worst),
			race.Share("longest").AtLeast(leftmostTarget), race.Share("first").AtLeast(leftmostTarget), race.Note("engine")},
		Entrants: func() []race.Entrant {
			s := load(w)
			return slices.Insert(s.variants(longest, first), 1, s.hyperscan()...)
		}}
}

func summarise(report *race.Report, outcomes []race.Outcome, workloads []data.Workload) {
	setOf, sets := map[string]string{}, map[string][]race.Outcome{}
	for _, w := range workloads {
		setOf[w.Name] = cmp.Or(w.Set, "all")
	}
	for _, o := range outcomes {
		sets[setOf[o.Name]] = append(sets[setOf[o.Name]], o)
	}
	for _, set := range slices.Sorted(maps.Keys(sets)) {
		mean, worst := setTargets(set)
		report.Summary(set, sets[set], race.Versus("hyperscan"), mean, worst)
		report.Summary(set, sets[set], race.Share("longest"), 0, leftmostTarget)
		report.Summary(set, sets[set], race.Share("first"), 0, leftmostTarget)
	}
}
