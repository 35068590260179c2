// Command bench measures strand beside its peers and prints the results as
// Markdown. It runs on Linux, from its own folder. README.md has the details.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/strand/strand/bench/internal/process"
	"github.com/strand/strand/bench/internal/workload"
)

type section struct {
	name string
	run  func(*suite) error
}

var sections = []section{
	{"machine", (*suite).machine},
	{"library", (*suite).library},
	{"commands", (*suite).commands},
	{"size", (*suite).size},
	{"options", (*suite).options},
	{"contains", (*suite).contains},
	{"repetitive", (*suite).repetitive},
	{"saved", (*suite).saved},
	{"threads", (*suite).threads},
	{"tree", (*suite).tree},
	{"shapes", (*suite).shapes},
	{"replace", program("replace", "Replacement")},
	{"classic", program("classic", "Classic algorithms")},
	{"approx", program("approx", "Approximate search")},
	{"suffix", program("suffix", "Suffix automaton")},
	{"beam", (*suite).beam},
}

// A suite is one run: what it was asked to measure, and what it has found.
type suite struct {
	data, chart     string
	peers           []string
	chosen          []string // names of workloads; none means all
	rounds          int
	limit, patience process.Limits

	workloads []workload.Workload
	verdicts
}

func main() {
	var err error
	if len(os.Args) == 2 && os.Args[1] == workerFlag {
		err = serve(os.Stdin, os.Stdout)
	} else {
		err = run()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run() error {
	s, err := parseFlags()
	if err != nil {
		return err
	}
	if s.workloads, err = workload.Prepare(s.data); err != nil {
		return err
	}
	todo, err := s.choose(flag.Args())
	if err != nil {
		return err
	}
	var failures []error
	for _, sec := range todo {
		if err := sec.run(s); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", sec.name, err))
		}
	}
	s.printShortfalls()
	return errors.Join(append(failures, s.wrong...)...)
}

func parseFlags() (*suite, error) {
	s := new(suite)
	data := "data"
	if seed := os.Getenv("WORKLOAD_SEED"); seed != "" {
		data = filepath.Join(data, "seed-"+seed)
	}
	allPeers := slices.Concat(libraryPeers, commandPeers)
	flag.StringVar(&s.data, "data", data, "`folder` of the workloads, written if it has none")
	flag.StringVar(&s.chart, "chart", "", "SVG `file` for the library section's chart (default chart.svg in the data folder)")
	flag.IntVar(&s.rounds, "rounds", 7, "turns that each contestant gets; the best counts")
	flag.DurationVar(&s.limit.Time, "limit", 10*time.Second, "time that a peer gets to compile, or for one search")
	flag.DurationVar(&s.patience.Time, "patience", 3*time.Minute, "the same for strand, and for a peer that a target is set against")
	memory := flag.Float64("memory", 4, "`GB` of memory that a contestant may use")
	peers := flag.String("peers", strings.Join(allPeers, ","), "comma-separated `names` of the peers to run, or none")
	flag.Usage = usage
	flag.Parse()
	if s.rounds < 1 {
		return nil, errors.New("-rounds must be at least 1")
	}
	if _, err := os.Stat("make-workloads"); err != nil {
		return nil, errors.New("run this in the bench folder")
	}
	s.limit.Memory, s.patience.Memory = int64(*memory*1e9), int64(*memory*1e9)
	s.chart = cmp.Or(s.chart, filepath.Join(s.data, "chart.svg"))
	s.peers = strings.Split(*peers, ",")
	for _, peer := range s.peers {
		if peer != "none" && !slices.Contains(allPeers, peer) {
			return nil, fmt.Errorf("no peer is named %q; there are %s", peer, strings.Join(allPeers, ", "))
		}
	}
	return s, nil
}

func usage() {
	fmt.Fprint(os.Stderr, "usage: go run . [flags] [section...] [workload...]\n\nsections:")
	for _, sec := range sections {
		fmt.Fprint(os.Stderr, " ", sec.name)
	}
	fmt.Fprint(os.Stderr, "\n\n")
	flag.PrintDefaults()
}

// choose sorts the arguments into sections and workloads. Workloads without a
// section run in the library or shapes section.
func (s *suite) choose(args []string) ([]section, error) {
	if len(args) == 0 {
		return sections, nil
	}
	var todo []section
	known := names(slices.Concat(s.workloads, workload.Shapes(s.data), workload.Blocklists(s.data)))
	for _, arg := range args {
		i := slices.IndexFunc(sections, func(sec section) bool { return sec.name == arg })
		switch {
		case i >= 0:
			todo = append(todo, sections[i])
		case slices.Contains(known, arg):
			s.chosen = append(s.chosen, arg)
		default:
			return nil, fmt.Errorf("%q is no section (see -help) and no workload (%s)", arg, strings.Join(known, ", "))
		}
	}
	if todo == nil {
		todo = []section{{"library", (*suite).library}, {"shapes", (*suite).shapes}}
	}
	return todo, nil
}

func names(workloads []workload.Workload) []string {
	all := make([]string, len(workloads))
	for i, w := range workloads {
		all[i] = w.Name
	}
	return all
}

// among returns the chosen workloads among all, or among those with one of the given names.
func (s *suite) among(all []workload.Workload, only ...string) []workload.Workload {
	excludes := func(names []string, name string) bool { return len(names) > 0 && !slices.Contains(names, name) }
	return slices.DeleteFunc(slices.Clone(all), func(w workload.Workload) bool {
		return excludes(s.chosen, w.Name) || excludes(only, w.Name)
	})
}

// peersAmong returns the chosen peers among all.
func (s *suite) peersAmong(all []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(name string) bool { return !slices.Contains(s.peers, name) })
}
