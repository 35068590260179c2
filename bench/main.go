// Command bench measures strand beside its peers and prints the results as
// Markdown. It runs on Linux, from its own folder. README.md has the details.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime/pprof"
	"slices"
	"strings"
	"time"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

// sections are run in this order. Commands come before the library, because no
// child's peak memory shows as less than what this process holds by then.
var sections = []race.Section{
	machineSection,
	commandsSection, threadsSection, treeSection, plainSection, storedSection, archivesSection,
	blocklistSection, approxSection, readsSection, commonSection, beamSection,
	librarySection, compileSection, savedSection, generatedSection, outsideSection,
	optionsSection, shortSection, repetitiveSection, replaceSection, methodsSection,
	classicSection, arithmeticSection, trieSection, suffixSection,
}

var (
	dataFolder = flag.String("data", "data", "`folder` in which inputs are made and kept")
	chartFile  = flag.String("chart", "", "SVG `file` for the library section's chart")
	outside    = flag.String("workloads", "", "`file` of workloads for the outside section")
	seed       = flag.Int("seed", 1, "`number` that draws the generated section")
	quick      = flag.Bool("quick", false, "take three short turns, for tuning")
	list       = flag.Bool("list", false, "print the names of the chosen rows")
	prepare    = flag.Bool("prepare", false, "make the inputs of the chosen rows, and measure nothing")
	profile    = flag.String("cpuprofile", "", "write a profile of this process to `file`")
	worker     = flag.String("worker", "", "serve a `job` for another bench process")
)

func main() {
	if err := must.Catch(run); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run() {
	parseFlags()
	if *worker != "" {
		serve(*worker)
		return
	}
	_, inputs := data.Generate(*seed)
	for _, s := range sections {
		inputs = append(inputs, s.Inputs...)
	}
	data.Open(*dataFolder, inputs...)
	if *profile != "" {
		must.Do(pprof.StartCPUProfile(must.Get(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}
	report := race.Report{Out: os.Stdout}
	for _, s := range choose(flag.Args()) {
		start := time.Now()
		switch {
		case *list:
			for _, row := range s.Rows() {
				fmt.Printf("%s\t%s\n", s.Name, row.Name)
			}
			continue
		case *prepare:
			report.Prepare(s)
		default:
			report.Run(s)
		}
		fmt.Fprintf(os.Stderr, "bench: %s took %.1f s\n", s.Name, time.Since(start).Seconds())
	}
	report.Close()
	must.Do(errors.Join(report.Failures...))
}

func parseFlags() {
	s := &race.Settings
	flag.IntVar(&s.Rounds, "rounds", s.Rounds, "the most turns that an entrant gets; the best counts")
	flag.DurationVar(&s.Limit, "limit", s.Limit, "the longest that a command, or a library in its own process, may take for one step")
	memory := flag.Float64("memory", float64(s.Memory)/1e9, "`GB` of memory that it may use")
	flag.Func("peers", "comma-separated `names` of the columns to run beside the first, or none (default all)", func(names string) error {
		s.Peers = strings.Split(names, ",")
		return nil
	})
	flag.Usage = func() {
		fmt.Fprint(os.Stderr, "usage: go run . [flags] [section...] [regexp for rows...]\n\nsections:")
		for _, s := range sections {
			fmt.Fprint(os.Stderr, " ", s.Name)
		}
		fmt.Fprint(os.Stderr, "\n\n")
		flag.PrintDefaults()
	}
	flag.Parse()
	if s.Memory = int64(*memory * 1e9); s.Rounds < 1 {
		must.Do(errors.New("-rounds must be at least 1"))
	}
	if *quick {
		s.Rounds, s.Turn, s.Budget = min(s.Rounds, 3), 2*time.Millisecond, 10*time.Millisecond
	}
}

// choose returns the sections that args name, or all, with the rows that match
// one of the other arguments, or all.
func choose(args []string) (chosen []race.Section) {
	var named []race.Section
	var patterns []string
	for _, arg := range args {
		if i := slices.IndexFunc(sections, func(s race.Section) bool { return s.Name == arg }); i >= 0 {
			named = append(named, sections[i])
		} else {
			patterns = append(patterns, arg)
		}
	}
	if named == nil {
		named = sections
	}
	wanted := must.Get(regexp.Compile(strings.Join(patterns, "|")))
	for _, s := range named {
		rows := slices.DeleteFunc(s.Rows(), func(row race.Row) bool { return !wanted.MatchString(row.Name) })
		if s.Rows = func() []race.Row { return rows }; len(rows) > 0 {
			chosen = append(chosen, s)
		}
	}
	if chosen == nil {
		must.Do(fmt.Errorf("no row matches %q; -list prints their names", args))
	}
	return chosen
}
