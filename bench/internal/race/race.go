// Package race is the benchmark's harness. A section is a table, and each of its
// rows is a race: entrants take turns at one job, their answers are compared, and
// columns judge their best times against targets.
package race

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/process"
)

// Settings say how much effort a run takes.
var Settings = struct {
	Rounds int           // the most turns that an entrant gets
	Turn   time.Duration // for which a quick job is repeated, so that it is also timed warm
	Budget time.Duration // after which an entrant that is far behind gets no more turns
	Limit  time.Duration // for one step of a child process, unless its row sets another
	Memory int64         // resident bytes of a child process
	Peers  []string      // the entrants that run beside the first; nil means all
}{7, 10 * time.Millisecond, 250 * time.Millisecond, 2 * time.Minute, 4e9, nil}

// A Row is one race. Its first entrant is the one on trial, and must finish.
type Row struct {
	Name     string
	Entrants func() []Entrant // called only if the row is chosen; prepares the inputs
	Columns  []Column         // printed after the entrants' times
}

// RowsOf returns a row for each line of a table.
func RowsOf[T any](table []T, row func(T) Row) func() []Row {
	return func() (rows []Row) {
		for _, line := range table {
			rows = append(rows, row(line))
		}
		return rows
	}
}

// An Entrant is one way to do a row's job. Call, Job, Loop, Child and Commands make them.
type Entrant struct {
	Name  string
	Setup func(*Result) // before the first turn, if not nil
	Turn  func(*Result)
	Stop  func() // after the last turn, if not nil

	// An answer must equal the first entrant's, unless one of these is set.
	Want  func() int64 // the count that it must have instead
	Apart bool         // it is of another job, and is not checked

	Witness bool // it runs once, for its answer alone

	// A time is shown as a speed if Bytes is set, and for one of Calls if that is.
	Bytes, Calls int
}

// Wanting returns e with the count that its answer must have.
func (e Entrant) Wanting(count func() int64) Entrant {
	e.Want = count
	return e
}

// OnBytes has the entrants' times shown as speeds on n bytes.
func OnBytes(n int, entrants ...Entrant) []Entrant {
	for i := range entrants {
		entrants[i].Bytes = n
	}
	return entrants
}

// PerCall has the entrants' times divided by the n calls that they make.
func PerCall(n int, entrants ...Entrant) []Entrant {
	for i := range entrants {
		entrants[i].Calls = n
	}
	return entrants
}

// An Answer stands for what a job found: how many things, and a checksum of them.
type Answer struct {
	Count int64
	Sum   uint64
}

// Add counts one more thing, and adds its numbers to a checksum that depends on their order.
func (a *Answer) Add(numbers ...int) {
	a.Count++
	for _, n := range numbers {
		a.Sum = a.Sum*31 + uint64(n)
	}
}

// Count is the answer of a job that only counts.
func Count(n int) Answer { return Answer{Count: int64(n)} }

// A Result holds an entrant's figures, in seconds and bytes.
type Result struct {
	Entrant `json:"-"`
	Err     error `json:"-"` // why it did not finish

	Answer      Answer
	Time, First float64 // of the best run, and of the first
	Size, Peak  float64 // held afterwards; resident at most
	Allocations float64 // the fewest in one run
	Note        string

	first *Result // of its row
	over  bool    // Time is only the limit at which it was stopped
	spent time.Duration
}

// Results are a row's, in the order of its entrants.
type Results []*Result

// Fastest returns the fastest of the named entrants, or nil if none has a time.
func (all Results) Fastest(names ...string) (best *Result) {
	for _, r := range all {
		if r.Time > 0 && slices.Contains(names, r.Name) && (best == nil || r.Time < best.Time) {
			best = r
		}
	}
	return best
}

func (r *Result) record(seconds float64, answer Answer) {
	if r.Time > 0 && answer != r.Answer {
		must.Do(errors.New("two runs gave different answers"))
	}
	r.Time, r.First, r.Answer = min(cmp.Or(r.Time, seconds), seconds), cmp.Or(r.First, seconds), answer
}

func (r *Result) step(f func(*Result)) {
	if f == nil || r.Err != nil {
		return
	}
	if r.Err = must.Catch(func() { f(r) }); r.Err != nil {
		r.Time = 0
		if limit, ok := errors.AsType[*process.LimitError](r.Err); ok {
			r.Time, r.over = limit.Time.Seconds(), true
		}
	}
}

// rests reports whether r sits out a round. Noise matters less to a long run, and
// least to one that is far behind. Entrants that are close get as many turns.
func (r *Result) rests(round int) bool {
	budget := Settings.Budget
	if r.Time < 2*r.first.Time {
		budget *= 4
	}
	const slow = 1.0 // seconds; anything quicker gets a second, warm turn
	return round > 0 && r.Witness || r.spent > budget && (round > 1 || r.Time > slow)
}

// run has the entrants take turns, which spreads a noisy neighbour's effect over all of them.
func run(entrants []Entrant) (all Results) {
	for i, e := range entrants {
		if e.Stop != nil {
			defer e.Stop()
		}
		if i == 0 || Chosen(e.Name) {
			r := &Result{Entrant: e}
			all = append(all, r)
			r.first = all[0]
			r.step(e.Setup)
			must.Do(all[0].Err)
		}
	}
	for round := range Settings.Rounds {
		for _, r := range all {
			if start := time.Now(); !r.rests(round) {
				r.step(r.Turn)
				r.spent += time.Since(start)
				must.Do(all[0].Err)
			}
		}
	}
	return all
}

// Chosen reports whether the entrant of that name is to run.
func Chosen(name string) bool { return Settings.Peers == nil || slices.Contains(Settings.Peers, name) }

// check compares the answers, and reports whether anything confirms the first.
func (all Results) check() (confirmed bool, err error) {
	for i, r := range all {
		switch {
		case r.Want != nil:
			if want := r.Want(); r.Err != nil || r.Answer.Count != want {
				err = errors.Join(err, fmt.Errorf("%s counts %d, not %d", r.Name, r.Answer.Count, want), r.Err)
			}
			confirmed = confirmed || i == 0
		case i == 0 || r.Apart || r.Err != nil:
		case r.Answer != all[0].Answer:
			err = errors.Join(err, fmt.Errorf("%s gives %+v, and %s %+v", all[0].Name, all[0].Answer, r.Name, r.Answer))
		default:
			confirmed = true
		}
	}
	return confirmed, err
}
