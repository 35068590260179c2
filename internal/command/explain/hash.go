package explain

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/polyhash"
)

// DefaultBase is far too small for real use, but lets the digits of ASCII text be
// read off the first hashes.
const DefaultBase = 1000

type hashStep struct {
	Symbol output.JSONString `json:"symbol"`
	Digit  uint64            `json:"digit"`
	Hash   uint64            `json:"hash,string"` // many parsers would round 61 bits
}

func hash(inputs []string, opts Options) (explanation, error) {
	base := uint64(DefaultBase)
	if opts.Base != nil {
		base = *opts.Base
	}
	hasher, err := polyhash.WithBase[rune](base)
	if err != nil {
		return explanation{}, fmt.Errorf("%s: %w", flagBase, err)
	}
	t := newText(inputs[0], opts)
	hashes := hasher.Text(t.symbols)
	steps := make([]hashStep, len(t.symbols))
	for i := range steps {
		steps[i] = hashStep{output.JSONString(t.at(i)), hashes.Slice(i, i+1).Hash().Value(), hashes.Slice(0, i+1).Hash().Value()}
	}
	write := func(out *bytes.Buffer) {
		fmt.Fprintf(out, "digit = code + 1\nhash = (hash × %d + digit) mod (2^61 - 1), from 0\n\n", base)
		table := output.Table{Align: "rlrr"}
		table.Row("i", "symbol", "digit", "hash")
		for i, step := range steps {
			table.Row(strconv.Itoa(i), cell(t.at(i)), strconv.FormatUint(step.Digit, 10), strconv.FormatUint(step.Hash, 10))
		}
		writeTable(out, &table)
		fmt.Fprintf(out, "\nhash: %d\n", hashes.Hash().Value())
	}
	return explanation{text: write, json: jsonLines(steps...)}, nil
}
