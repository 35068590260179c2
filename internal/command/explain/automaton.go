package explain

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/strand/strand/internal/files/output"
)

// maxSymbols bounds the input of an automaton. Each state is shown with its string,
// so the output grows with the square of the input, to some megabytes at this size.
const maxSymbols = 2000

func checkSize(symbols int) error {
	if symbols > maxSymbols {
		return fmt.Errorf("the input has %d symbols, and at most %d can be shown", symbols, maxSymbols)
	}
	return nil
}

// automaton is a list of states, in order of number. State 0 is the start.
type automaton []state

type state struct {
	State       int               `json:"state"`
	String      output.JSONString `json:"string"` // the longest that leads here
	Length      int               `json:"length"`
	Terminal    bool              `json:"terminal"`
	Link        *int              `json:"link,omitempty"`
	Output      *int              `json:"output,omitempty"`
	Occurrences *int              `json:"occurrences,omitempty"`
	Edges       []edge            `json:"edges"`
}

type edge struct {
	Symbol output.JSONString `json:"symbol"`
	To     int               `json:"to"`
}

func (a automaton) explanation() explanation {
	return explanation{text: a.writeTable, json: jsonLines(a...), dot: a.writeGraph}
}

// optionalColumn is a number that not every kind of automaton has.
type optionalColumn struct {
	name  string
	value func(state) *int
}

func (a automaton) writeTable(out *bytes.Buffer) {
	columns := slices.DeleteFunc([]optionalColumn{
		{"link", func(s state) *int { return s.Link }},
		{"output", func(s state) *int { return s.Output }},
		{"occurrences", func(s state) *int { return s.Occurrences }},
	}, func(c optionalColumn) bool {
		return !slices.ContainsFunc(a, func(s state) bool { return c.value(s) != nil })
	})

	table := output.Table{Align: "rlrl" + strings.Repeat("r", len(columns))}
	head := []string{"state", "string", "length", "terminal"}
	for _, c := range columns {
		head = append(head, c.name)
	}
	table.Row(append(head, "edges")...)
	for _, s := range a {
		row := []string{strconv.Itoa(s.State), cell(string(s.String)), strconv.Itoa(s.Length), ""}
		if s.Terminal {
			row[3] = "yes"
		}
		for _, c := range columns {
			if n := c.value(s); n != nil {
				row = append(row, strconv.Itoa(*n))
			} else {
				row = append(row, "-")
			}
		}
		var edges []string
		for _, e := range s.Edges {
			edges = append(edges, fmt.Sprintf("%s→%d", cell(string(e.Symbol)), e.To))
		}
		table.Row(append(row, strings.Join(edges, " "))...)
	}
	writeTable(out, &table)
}

const graphHead = `digraph automaton {
  rankdir=LR; nodesep=0.45; ranksep=0.6; fontname=Helvetica; fontsize=12
  node [fontname=Helvetica, fontsize=12, shape=ellipse]
  edge [fontname=Helvetica]
`

// A link leads to a shorter string, so it is written from its target, with dir=back:
// the graph then has no cycle, and dot finds short routes. Links to the start, often
// most of them, are pale.
const (
	terminalStyle  = `peripheries=2, style=filled, fillcolor="#fff3c4"`
	linkStyle      = `style=dashed, color="#c0392b", dir=back, weight=0`
	startLinkStyle = `style=dashed, color="#e6b0aa", dir=back, weight=0`
	outputStyle    = `style=dotted, color="#1f618d", penwidth=1.5, dir=back, weight=0`
)

func (a automaton) writeGraph(out *bytes.Buffer) {
	out.WriteString(graphHead)
	for _, s := range a {
		fmt.Fprintf(out, `  %d [label="%[1]d\n" + %s`, s.State, output.DOT(visible(string(s.String))))
		if s.Terminal {
			out.WriteString(", " + terminalStyle)
		}
		out.WriteString("]\n")
	}
	arrow := func(from, to int, attributes string) { fmt.Fprintf(out, "  %d -> %d [%s]\n", from, to, attributes) }
	var linkLegend, outputLegend string
	for _, s := range a {
		for _, e := range s.Edges {
			arrow(s.State, e.To, "label="+output.DOT(visible(string(e.Symbol))))
		}
		if s.Link == nil {
			continue
		}
		style := linkStyle
		if *s.Link == 0 {
			style = startLinkStyle
		}
		arrow(*s.Link, s.State, style)
		linkLegend = "; dashed: suffix link"
		if s.Output != nil && *s.Output != *s.Link {
			arrow(*s.Output, s.State, outputStyle)
			outputLegend = "; dotted: output link, where it differs"
		}
	}
	fmt.Fprintf(out, "  label=%s\n}\n", output.DOT("double ring: terminal"+linkLegend+outputLegend))
}
