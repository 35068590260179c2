// Package explain shows the work of an algorithm on a short input: as a table for
// people, as JSON Lines, or as a Graphviz graph. The results come from the library's
// own packages.
package explain

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/strand/strand/internal/files/output"
)

// Options are the flags of the command.
type Options struct {
	JSON, DOT bool
	Bytes     bool    // a symbol is a byte, not a UTF-8 character
	Base      *uint64 // of the hash; nil for DefaultBase
	Width     int     // the column at which rows of symbols wrap; 0 for none
}

// algorithm is one thing that can be explained.
type algorithm struct {
	name, inputs, summary string
	minInputs, maxInputs  int
	flags                 []string // those that it takes besides --json
	run                   func(inputs []string, opts Options) (explanation, error)
}

// explanation is a result in each of its forms.
type explanation struct {
	text, json, dot func(out *bytes.Buffer)
}

const flagBase, flagBytes, flagDOT = "--base", "--bytes", "--dot"

var algorithms = []algorithm{
	{"prefix", "STRING", "the prefix function", 1, 1, []string{flagBytes}, prefixFunction},
	{"z", "STRING", "the Z-function", 1, 1, []string{flagBytes}, zFunction},
	{"manacher", "STRING", "the longest palindrome around each centre", 1, 1, []string{flagBytes}, manacher},
	{"hash", "STRING", "the polynomial hash, step by step", 1, 1, []string{flagBytes, flagBase}, hash},
	{"gcd", "A B [C]", "Euclid's algorithm; with C, Ax + By = C", 2, 3, nil, gcd},
	{"trie", "WORD...", "the trie of the words", 1, math.MaxInt, []string{flagBytes, flagDOT}, trie},
	{"aho-corasick", "WORD...", "the trie with its suffix and output links", 1, math.MaxInt, []string{flagBytes, flagDOT}, ahoCorasick},
	{"suffix-automaton", "STRING", "the automaton of all substrings", 1, 1, []string{flagBytes, flagDOT}, suffixAutomaton},
}

// Names returns the names of the algorithms.
func Names() []string {
	var names []string
	for _, a := range algorithms {
		names = append(names, a.name)
	}
	return names
}

// Help lists the algorithms with their inputs, one on each line.
func Help() string {
	var table output.Table
	for _, a := range algorithms {
		table.Row("  "+a.name+" "+a.inputs, a.summary)
	}
	var out bytes.Buffer
	writeTable(&out, &table)
	return out.String()
}

// Write explains the named algorithm on inputs.
func Write(w io.Writer, name string, inputs []string, opts Options) error {
	i := slices.Index(Names(), name)
	if i < 0 {
		return fmt.Errorf("unknown algorithm %q: choose from %s", name, strings.Join(Names(), ", "))
	}
	a := algorithms[i]
	if err := a.check(inputs, opts); err != nil {
		return err
	}
	result, err := a.run(inputs, opts)
	if err != nil {
		return fmt.Errorf("explain %s: %w", name, err)
	}
	var out bytes.Buffer
	switch {
	case opts.JSON:
		result.json(&out)
	case opts.DOT:
		result.dot(&out)
	default:
		result.text(&out)
	}
	_, err = out.WriteTo(w)
	return err
}

func (a algorithm) check(inputs []string, opts Options) error {
	if opts.JSON && opts.DOT {
		return errors.New("--json and --dot cannot be combined")
	}
	for _, flag := range []struct {
		name string
		set  bool
	}{{flagBase, opts.Base != nil}, {flagBytes, opts.Bytes}, {flagDOT, opts.DOT}} {
		if flag.set && !slices.Contains(a.flags, flag.name) {
			return fmt.Errorf("explain %s does not take %s", a.name, flag.name)
		}
	}
	if len(inputs) < a.minInputs {
		return fmt.Errorf("too few inputs: use explain %s %s", a.name, a.inputs)
	}
	if len(inputs) > a.maxInputs {
		return fmt.Errorf("too many inputs: use explain %s %s", a.name, a.inputs)
	}
	return nil
}

// jsonLines returns a function that writes each record on a line of its own.
func jsonLines[T any](records ...T) func(*bytes.Buffer) {
	return func(out *bytes.Buffer) {
		encoder := json.NewEncoder(out)
		encoder.SetEscapeHTML(false)
		for _, r := range records {
			_ = encoder.Encode(r) // numbers and strings always encode, and a Buffer never fails
		}
	}
}

func writeTable(out *bytes.Buffer, table *output.Table) {
	_, _ = table.WriteTo(out) // a Buffer never fails
}
