package explain

import (
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/suffix"
)

func suffixAutomaton(inputs []string, opts Options) (explanation, error) {
	t := newText(inputs[0], opts)
	if err := checkSize(len(t.symbols)); err != nil {
		return explanation{}, err
	}
	machine, err := suffix.New(t.symbols)
	if err != nil {
		return explanation{}, err
	}
	a := make(automaton, machine.NumStates())
	for s := range suffix.State(len(a)) {
		longest := machine.Longest(s)
		a[s] = state{
			State:       int(s),
			String:      output.JSONString(t.slice(longest.Start, longest.End)),
			Length:      longest.Len(),
			Occurrences: new(machine.Occurrences(s)),
			Edges:       []edge{},
		}
		if link, ok := machine.Link(s); ok {
			a[s].Link = new(int(link))
		}
		for _, to := range machine.Edges(s) {
			// Every string of a state ends with the symbol of the edges into it.
			a[s].Edges = append(a[s].Edges, edge{output.JSONString(t.at(machine.Longest(to).End - 1)), int(to)})
		}
	}
	for s := range machine.Accepting() {
		a[s].Terminal = true
	}
	return a.explanation(), nil
}
