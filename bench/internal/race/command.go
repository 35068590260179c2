package race

import (
	"bytes"
	"hash/crc32"
	"math"
	"strconv"
	"time"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/process"
)

// A Command is an entrant that is timed as a whole, from its start to its exit.
// Its answer is the number that it prints, or else its lines, in any order.
type Command struct {
	Name     string
	Line     string        // for bash, in the data folder; the inputs and programs that it names are made first
	Filter   string        // such a line, which turns the output into the answer, off the clock
	Limit    time.Duration // after which it is stopped, and ratios to it are lower bounds
	Patience float64       // or else the multiple of the first entrant's time after which it is
	Want     func() int64  // as in Entrant
	Apart    bool
	Witness  bool
}

// Commands returns the entrants of a row.
func Commands(commands ...Command) func() []Entrant {
	return func() (all []Entrant) {
		for i, c := range commands {
			if i == 0 || Chosen(c.Name) {
				all = append(all, c.Entrant())
			}
		}
		return all
	}
}

// Entrant prepares what c needs.
func (c Command) Entrant() Entrant {
	data.Prepare(c.Line + " " + c.Filter)
	var answer Answer
	return Entrant{Name: c.Name, Want: c.Want, Apart: c.Apart, Witness: c.Witness,
		Turn: func(r *Result) {
			process.ResetPeak() // a child's peak starts from ours
			limit := c.Limit
			if c.Patience > 0 {
				limit = time.Duration(math.Ceil(c.Patience*r.first.Time)) * time.Second
			}
			run := must.Get(limits(limit).Run(data.Command(c.Line)))
			if r.Time == 0 || c.Filter == "" {
				answer = c.answer(run.Output)
			}
			r.record(run.Time.Seconds(), answer)
			r.Peak = max(r.Peak, float64(run.Peak))
		}}
}

func (c Command) answer(output []byte) (a Answer) {
	if c.Filter != "" {
		filter := data.Command(c.Filter)
		filter.Stdin = bytes.NewReader(output)
		output = must.Get(limits(0).Run(filter)).Output
	}
	if n, err := strconv.ParseInt(string(bytes.TrimSpace(output)), 10, 64); err == nil {
		return Answer{Count: n}
	}
	for line := range bytes.Lines(output) {
		a.Count, a.Sum = a.Count+1, a.Sum+uint64(crc32.ChecksumIEEE(line))
	}
	return a
}

// Duel is the commonest row: a line with strand, which is to be target times as
// fast as a peer's line that prints the same.
func Duel(name string, target float64, ours, theirs string) Row {
	return Row{name, Commands(Command{Name: "strand", Line: ours}, Command{Name: "peer", Line: theirs}),
		[]Column{Versus("peer").AtLeast(target), Label("peer's command", "`"+theirs+"`")}}
}
