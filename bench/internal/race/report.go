package race

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/must"
)

// A Section is a heading and its rows.
type Section struct {
	Name        string // on the command line
	Title, Note string
	Inputs      []data.Input // that its rows add to the common ones
	Rows        func() []Row
	After       func(*Report, []Outcome) // prints what is drawn from several rows, if not nil
}

// An Outcome is a row that has been run.
type Outcome struct {
	Row
	Results
}

// A Report prints Markdown, a row at a time, and collects what a run must not hide.
type Report struct {
	Out      io.Writer
	Failures []error // rows that could not be run, and answers that differ

	section    string
	header     []string // of the table that is being printed
	shortfalls []string // targets missed, and rows that a peer wins
}

// Prepare makes the inputs of a section's rows.
func (p *Report) Prepare(s Section) {
	p.section = s.Name
	for _, row := range s.Rows() {
		p.try(row.Name, func() {
			for _, e := range row.Entrants() {
				if e.Stop != nil {
					e.Stop()
				}
			}
		})
	}
}

// Run races a section's rows.
func (p *Report) Run(s Section) {
	p.section = s.Name
	p.Heading(s.Title, s.Note)
	var outcomes []Outcome
	for _, row := range s.Rows() {
		p.try(row.Name, func() {
			o := Outcome{row, run(row.Entrants())}
			p.print(o)
			for _, r := range o.Results {
				r.Entrant = Entrant{Name: r.Name, Bytes: r.Bytes, Witness: r.Witness} // lets go of the inputs
			}
			outcomes = append(outcomes, o)
		})
	}
	if s.After != nil {
		p.try("summary", func() { s.After(p, outcomes) })
	}
}

func (p *Report) try(what string, f func()) {
	if err := must.Catch(f); err != nil {
		p.Failures = append(p.Failures, fmt.Errorf("%s, %s: %w", p.section, what, err))
		p.shortfalls = append(p.shortfalls, fmt.Sprintf("%s, %s: **failed**: %s", p.section, what, firstLine(err)))
	}
}

func (p *Report) print(o Outcome) {
	confirmed, err := o.check()
	answer := Int(o.Results[0].Answer.Count)
	if err != nil {
		answer = "**answers differ**"
		p.try(o.Name, func() { must.Do(err) })
	} else if !confirmed {
		answer += " (unchecked)"
	}
	columns := []Column{Label("answer", answer)}
	for _, r := range o.Results {
		if !r.Witness {
			columns = append(columns, Label(r.Name, r.Cell()))
		}
	}
	p.Row(o.Name, o.Results, append(columns, o.Columns...)...)
}

// Cell formats r's time, or the reason why it has none.
func (r *Result) Cell() string {
	switch {
	case r.Err != nil:
		return firstLine(r.Err)
	case r.Bytes > 0:
		return Number(r.Speed())
	case r.Peak > 0:
		return Seconds(r.Time) + ", " + Bytes(r.Peak)
	}
	return Seconds(TimePerCall(r))
}

// Speed is in MB/s.
func (r *Result) Speed() float64 { return float64(r.Bytes) / 1e6 / r.Time }

func firstLine(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return line
}

// Heading starts a part of the report.
func (p *Report) Heading(title, note string) {
	fmt.Fprintf(p.Out, "\n## %s\n\n%s\n", title, note)
	p.header = nil
}

// Row prints one row. It starts a new table if its columns are not the last row's.
func (p *Report) Row(name string, all Results, columns ...Column) {
	header, cells := []string{""}, []string{name}
	for _, c := range columns {
		if c.left(all) {
			continue
		}
		cell, short := c.cell(all)
		header, cells = append(header, c.Title), append(cells, cell)
		if short {
			p.shortfalls = append(p.shortfalls, fmt.Sprintf("%s, %s, %s: %s", p.section, name, c.Title, cell))
		}
	}
	if !slices.Equal(header, p.header) {
		p.header = header
		fmt.Fprintf(p.Out, "\n%s\n|---|%s\n", tableRow(header), strings.Repeat("--:|", len(header)-1))
	}
	fmt.Fprintln(p.Out, tableRow(cells))
}

// Summary prints a column's geometric mean over a set of rows, its worst row, and
// how many rows are below 1. Targets of 0 are none.
func (p *Report) Summary(set string, outcomes []Outcome, c Column, meanTarget, worstTarget float64) {
	var rows, below int
	var logs float64
	worst, worstRow := math.Inf(1), ""
	for _, o := range outcomes {
		value := c.Value(o.Results)
		if math.IsNaN(value) {
			continue
		}
		if rows, logs = rows+1, logs+math.Log(value); value < 1 {
			below++
		}
		if value < worst {
			worst, worstRow = value, o.Name
		}
	}
	figure := func(title string, x float64) Column {
		return Column{Title: title, Format: Times, Value: func(Results) float64 { return x }}
	}
	if rows > 0 {
		p.Row(set+", "+c.Title, nil, Label("rows", Int(rows)), figure("geometric mean", math.Exp(logs/float64(rows))).AtLeast(meanTarget),
			Label("rows below 1×", Int(below)), figure("worst", worst).AtLeast(worstTarget), Label("worst row", worstRow))
	}
}

func tableRow(cells []string) string {
	var row strings.Builder
	for _, cell := range cells {
		row.WriteString("| " + strings.ReplaceAll(cell, "|", `\|`) + " ")
	}
	return row.String() + "|"
}

// Close ends the report with its shortfalls.
func (p *Report) Close() {
	if len(p.shortfalls) > 0 {
		p.Heading("Where strand loses or misses a target", "- "+strings.Join(p.shortfalls, "\n- "))
	}
}
