package explain

import (
	"errors"
	"slices"

	"github.com/strand/strand/ahocorasick"
	"github.com/strand/strand/internal/files/output"
)

func trie(words []string, opts Options) (explanation, error) {
	a, err := dictionaryAutomaton(slices.DeleteFunc(slices.Clone(words), func(w string) bool { return w == "" }), opts)
	if err != nil {
		return explanation{}, err
	}
	a[0].Terminal = slices.Contains(words, "")
	for i := range a {
		a[i].Link, a[i].Output = nil, nil
	}
	return a.explanation(), nil
}

func ahoCorasick(words []string, opts Options) (explanation, error) {
	if slices.Contains(words, "") {
		return explanation{}, errors.New("a word is empty")
	}
	a, err := dictionaryAutomaton(words, opts)
	return a.explanation(), err
}

// Package ahocorasick reads bytes, so each symbol goes in as a code of codeLen bytes.
// Only the first has its top bit set, so no link leads into the middle of a code, and
// the states at whole codes are the automaton on symbols, in the same order.
const codeLen = 3

func appendCode(codes []byte, c rune) []byte {
	return append(codes, byte(0x80|c>>14), byte(c>>7&0x7f), byte(c&0x7f))
}

// dictionaryAutomaton returns the Aho–Corasick automaton of words that are not empty.
func dictionaryAutomaton(words []string, opts Options) (automaton, error) {
	texts, codes, symbols := make([]text, len(words)), make([][]byte, len(words)), 0
	for i, word := range words {
		texts[i] = newText(word, opts)
		symbols += len(texts[i].symbols)
		for _, c := range texts[i].symbols {
			codes[i] = appendCode(codes[i], c)
		}
	}
	if err := checkSize(symbols); err != nil {
		return nil, err
	}
	machine, err := ahocorasick.New(codes)
	if err != nil {
		return nil, err
	}

	var a automaton
	number := map[ahocorasick.State]int{}
	for s := range ahocorasick.State(machine.NumStates()) {
		if machine.Depth(s)%codeLen != 0 {
			continue
		}
		number[s] = len(a)
		next := state{State: len(a), Length: machine.Depth(s) / codeLen, Edges: []edge{}}
		if s != ahocorasick.Root {
			next.Link = new(number[machine.Link(s)])
		}
		if target := machine.Output(s); target != ahocorasick.Root {
			next.Output = new(number[target])
		}
		a = append(a, next)
	}

	// Follow each word, to name the states and edges in the user's own text.
	for i, t := range texts {
		s := ahocorasick.Root
		for j := range t.symbols {
			from := &a[number[s]]
			for _, c := range codes[i][j*codeLen:][:codeLen] {
				s = machine.Step(s, c)
			}
			if to := &a[number[s]]; to.String == "" {
				to.String = output.JSONString(t.slice(0, j+1))
				from.Edges = append(from.Edges, edge{output.JSONString(t.at(j)), to.State})
			}
		}
		a[number[s]].Terminal = true
	}
	for _, s := range a {
		slices.SortFunc(s.Edges, func(x, y edge) int { return x.To - y.To })
	}
	return a, nil
}
