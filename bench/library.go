package main

import (
	"math"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/strand/strand/bench/internal/chart"
	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

// A tuned workload is one that make-workloads writes.
type tunedWorkload struct {
	data.Workload
	hyperscan float64 // the library's target, as a multiple of Hyperscan's speed
	commands  float64 // the command's, as a multiple of the fastest peer's
}

func tune(name, list, text string, piece int, hyperscan, commands float64) tunedWorkload {
	return tunedWorkload{data.Workload{Name: name, List: list, Text: text, Fold: piece > 0, Piece: piece}, hyperscan, commands}
}

var tuned = []tunedWorkload{
	tune("one", "one.pat", "en.txt", 0, 1.3, 1),
	tune("few", "few.pat", "en.txt", 0, 2.5, 1),
	tune("words-100", "words-100.pat", "en.txt", 0, 2, 2),
	tune("keywords-100B", "keywords.pat", "en.txt", 100, 2, 0),
	tune("keywords-13K", "keywords.pat", "en.txt", 13_000, 2, 0),
	tune("words-5k", "words-5k.pat", "en.txt", 0, 2.5, 3),
	tune("russian-5k", "russian-5k.pat", "ru.txt", 0, 6, 3),
	tune("dense-100k", "dense-100k.pat", "en.txt", 0, 8, 1),
	tune("dense-660k", "dense-660k.pat", "en.txt", 0, 10, 1),
	tune("dna-100k", "dna-100k.pat", "dna.txt", 0, 120, 10),
	tune("iocs-1m", "iocs-1m.pat", "log.txt", 0, 0, 100),
	tune("iocs-mixed", "iocs-mixed.pat", "log.txt", 0, 0, 70),
}

// named returns the tuned workload of that name.
func named(name string) data.Workload {
	return tuned[slices.IndexFunc(tuned, func(w tunedWorkload) bool { return w.Name == name })].Workload
}

var goLibraries = []string{"coregx", "bobusumisu", "petar"}

// libraryLimit stops a peer that no target is set against.
const libraryLimit = 3 * time.Second

var librarySection = race.Section{
	Name: "library", Title: "Library",
	Note: "`Matcher.All` on one thread, every overlapping match visited, in MB/s. purego is strand without assembly.",
	Rows: func() (rows []race.Row) {
		for _, w := range tuned {
			row := libraryRow(w.Workload, w.hyperscan, slices.Concat([]string{"hyperscan"}, goLibraries, []string{"purego"})...)
			purego := race.Faster("purego × fastest Go library", "purego", goLibraries...)
			if w.Name != "one" {
				purego = purego.AtLeast(1)
			}
			row.Columns = slices.Insert(row.Columns, 1, purego)
			rows = append(rows, row)
		}
		return rows
	},
	After: func(report *race.Report, outcomes []race.Outcome) {
		printCompiling(report, outcomes)
		if *chartFile != "" {
			must.Do(os.WriteFile(*chartFile, drawChart(outcomes), 0o666))
		}
	},
}

var shapes, shapeFiles = data.Shapes()

var shapesSection = race.Section{
	Name: "shapes", Title: "Other dictionaries", Inputs: shapeFiles,
	Note: "As in the library section, in MB/s, on other kinds of dictionary. These have no targets.",
	Rows: func() (rows []race.Row) {
		for _, w := range shapes {
			rows = append(rows, libraryRow(w, 0, "hyperscan", "coregx", "purego"))
		}
		return rows
	},
}

// libraryRow gives each library a process of its own.
func libraryRow(w data.Workload, target float64, peers ...string) race.Row {
	if strings.HasPrefix(w.Name, "iocs") { // which no peer finishes
		peers = append(peers, "reference")
	}
	return race.Row{Name: w.Name, Columns: []race.Column{race.Versus("hyperscan").AtLeast(target), race.Note("engine")},
		Entrants: func() []race.Entrant {
			all := []race.Entrant{job{Library: "strand", Workload: w}.entrant("strand", 0)}
			for _, name := range peers {
				limit := libraryLimit
				if name == "purego" || name == "reference" || name == "hyperscan" && target > 0 {
					limit = 0
				}
				if race.Chosen(name) {
					all = append(all, job{Library: name, Workload: w}.entrant(name, limit))
				}
			}
			return all
		}}
}

func printCompiling(report *race.Report, outcomes []race.Outcome) {
	const target, targetFrom = 10, 5000 // times as fast as Hyperscan, from so many patterns
	report.Heading("Compiling", "Time to compile, and memory held after searching. strand's first search may build tables.")
	for _, o := range outcomes {
		patterns := len(named(o.Name).Patterns())
		columns := []race.Column{race.Label("patterns", race.Int(patterns))}
		speedup := race.Column{Title: "× hyperscan", Format: race.Times, Value: func(race.Results) float64 { return math.NaN() }}
		for _, r := range o.Results {
			cell := race.Seconds(r.Compile) + ", " + race.Bytes(r.Size)
			if r.Compile == 0 {
				cell = r.Cell()
			} else if r.Name == "hyperscan" {
				if speedup.Value = func(all race.Results) float64 { return r.Compile / all[0].Compile }; patterns >= targetFrom {
					speedup = speedup.AtLeast(target)
				}
			}
			if r.Name != "purego" && !r.Witness {
				columns = append(columns, race.Label(r.Name, cell))
			}
		}
		extra := func(r *race.Result) float64 { return max(0, r.First-r.Time) }
		report.Row(o.Name, o.Results, append(columns, speedup, race.Figure("first search, extra", extra, race.Seconds))...)
	}
}

func drawChart(outcomes []race.Outcome) []byte {
	groups := make([]chart.Group, len(outcomes))
	for i, o := range outcomes {
		groups[i] = chart.Group{Name: o.Name, Speeds: make([]float64, 3)}
		for j, r := range []*race.Result{o.Results[0], o.Fastest("hyperscan"), o.Fastest(goLibraries...)} {
			if r != nil && r.Err == nil {
				groups[i].Speeds[j] = r.Speed()
			}
		}
	}
	return chart.SVG("Finding every match on one thread, MB/s", []string{"strand", "Hyperscan", "fastest other Go library"}, groups)
}
