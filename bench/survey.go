package main

import (
	"cmp"
	"maps"
	"slices"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/library"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

// A survey is a set of many quick workloads, which is judged by its mean and its worst row.

const surveyNote = "`Matcher.All` on one thread beside Hyperscan, in MB/s, and the leftmost modes as a share of its speed."

var generatedSection = race.Section{
	Name: "generated", Title: "Generated workloads", Note: "A row's name is its list, its text and the size of a call. " + surveyNote,
	Rows:  func() []race.Row { return surveyRows(generated()) },
	After: func(report *race.Report, outcomes []race.Outcome) { summarise(report, outcomes, generated()) },
}

var outsideSection = race.Section{
	Name: "outside", Title: "Outside workloads", Note: surveyNote,
	Rows:  func() []race.Row { return surveyRows(outsideWorkloads()) },
	After: func(report *race.Report, outcomes []race.Outcome) { summarise(report, outcomes, outsideWorkloads()) },
}

func generated() []data.Workload {
	workloads, _ := data.Generate(*seed)
	return workloads
}

func outsideWorkloads() []data.Workload {
	if *outside == "" {
		return nil
	}
	return data.ReadWorkloads(*outside)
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

func surveyRows(workloads []data.Workload) (rows []race.Row) {
	for _, w := range workloads {
		_, worst := setTargets(w.Set)
		rows = append(rows, race.Row{Name: w.Name,
			Columns: []race.Column{race.Versus("hyperscan").AtLeast(worst),
				race.Share("longest").AtLeast(leftmostTarget), race.Share("first").AtLeast(leftmostTarget), race.Note("engine")},
			Entrants: func() []race.Entrant {
				s := load(w)
				all := s.variants(longest, first)
				if race.Chosen("hyperscan") {
					all = slices.Insert(all, 1, s.hyperscan()...)
				}
				return all
			}})
	}
	return rows
}

// hyperscan adds a witness for the few lists of long patterns on which Hyperscan 5.4.0 fails.
func (s search) hyperscan() []race.Entrant {
	searcher := library.CachedHyperscan(s.patterns, s.Fold)
	all := []race.Entrant{searcher.Entrant("hyperscan", s.text, s.piece)}
	if must.Catch(func() { searcher.Search(s.text, s.piece, 1) }) != nil {
		all = append(all, library.Compilers["reference"](s.patterns, s.Fold).Entrant("reference", s.text, s.piece))
		all[1].Witness = true
	}
	return all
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
