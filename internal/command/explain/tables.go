package explain

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/strand/strand/border"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/palindrome"
)

func prefixFunction(inputs []string, opts Options) (explanation, error) {
	t := newText(inputs[0], opts)
	return underSymbols(t, opts, "prefix", border.Prefix(t.symbols), 1,
		fmt.Sprintf("smallest period: %d", border.Period(t.symbols))), nil
}

func zFunction(inputs []string, opts Options) (explanation, error) {
	t := newText(inputs[0], opts)
	return underSymbols(t, opts, "z", border.Z(t.symbols), 1), nil
}

func manacher(inputs []string, opts Options) (explanation, error) {
	t := newText(inputs[0], opts)
	index := palindrome.New(t.symbols)
	lengths := make([]int, index.Centers())
	for center := range lengths {
		lengths[center] = index.Length(center)
	}
	start, end := index.Longest()
	return underSymbols(t, opts, "length", lengths, 2,
		fmt.Sprintf("longest palindrome: %s, at %d", cell(t.slice(start, end)), start),
		fmt.Sprintf("palindromes: %d", index.Count())), nil
}

// underSymbols shows a row of values, of which every step-th stands under a symbol,
// and then some lines of conclusions.
func underSymbols(t text, opts Options, name string, values []int, step int, conclusions ...string) explanation {
	write := func(out *bytes.Buffer) {
		columns := make([]column, len(values))
		for i, value := range values {
			columns[i].value = strconv.Itoa(value)
			if i%step == 0 {
				columns[i].index, columns[i].symbol = strconv.Itoa(i/step), cell(t.at(i/step))
			}
		}
		writeColumns(out, column{"i", "symbol", name}, columns, opts.Width)
		if len(conclusions) > 0 {
			fmt.Fprintf(out, "\n%s\n", strings.Join(conclusions, "\n"))
		}
	}
	return explanation{text: write, json: jsonLines(values)}
}

type column struct{ index, symbol, value string }

func (c column) width() int { return max(len(c.index), output.Width(c.symbol), len(c.value)) }

// writeColumns writes the columns side by side, in as many blocks as it takes to stay
// within width, unless that is 0. Each block starts with head.
func writeColumns(out *bytes.Buffer, head column, columns []column, width int) {
	const gap = 2
	for {
		indexes, symbols, values := []string{head.index}, []string{head.symbol}, []string{head.value}
		for used := head.width(); len(columns) > 0; columns = columns[1:] {
			c := columns[0]
			if used += gap + c.width(); width > 0 && used > width && len(values) > 1 {
				break
			}
			indexes, symbols, values = append(indexes, c.index), append(symbols, c.symbol), append(values, c.value)
		}
		table := output.Table{Align: "l" + strings.Repeat("r", len(values)), Gap: gap}
		table.Row(indexes...)
		table.Row(symbols...)
		table.Row(values...)
		if writeTable(out, &table); len(columns) == 0 {
			return
		}
		out.WriteByte('\n')
	}
}
