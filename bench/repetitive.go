package main

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/library"
	"github.com/strand/strand/bench/internal/race"
)

// A trap is a text, and a dictionary of size n that makes some well-known search
// take n times as long as it should.
type trap struct {
	name     string
	patterns func(n int) []string
	line     string // the text repeats it
	repeats  int
	opts     strand.Options
	// matches returns how many there are in all, and how many of them do not overlap.
	matches func(n, repeats int) (all, leftmost int)
	// commands are strand's arguments, where the command is measured too.
	commands []string
}

// trapSizes are the two values of n. A search that is not linear takes 100 times as
// long with the first; trapTarget allows for noise and for larger tables.
var trapSizes = [2]int{4000, 40}

const trapTarget = 2

func as(n int) string { return strings.Repeat("a", n) }

func listOf(n int, pattern func(i int) string) []string {
	all := make([]string, n)
	for i := range all {
		all[i] = pattern(i)
	}
	return all
}

func none(_, _ int) (int, int)               { return 0, 0 }
func eachOnEachLine(n, lines int) (int, int) { return n * lines, lines }

var traps = []trap{
	{name: "a…aba…a", line: "a", repeats: 20e6, matches: none,
		patterns: func(n int) []string { return []string{as(n/2) + "b" + as(n/2-1)} }},
	{name: "100 of a…a?a…a", line: "a", repeats: 20e6, matches: none, patterns: func(n int) []string {
		return listOf(100, func(i int) string { return as(n/4+i%20) + string(rune('b'+i/20)) + as(n-n/4-i%20-1) })
	}},
	{name: "a…ab and a", line: "a", repeats: 20e6, matches: func(_, size int) (int, int) { return size, size },
		patterns: func(n int) []string { return []string{as(n-1) + "b", "a"} }},
	{name: "a…a", line: "a", repeats: 20e6, matches: func(n, size int) (int, int) { return size - n + 1, size / n },
		patterns: func(n int) []string { return []string{as(n)} }},

	{name: "duplicates", line: "a needle\n", repeats: 1e6, matches: eachOnEachLine,
		patterns: func(n int) []string { return slices.Repeat([]string{"needle"}, n) },
		commands: []string{"grep -c", "grep -o", "grep -wc", "grep -xc", "count --total", "replace --with x",
			"replace --redact x", "count -k 1 --total", "count --glob --total", "replace --edits 1 --with x"}},
	{name: "equal but for case", line: "internationalisation\n", repeats: 1e6, matches: eachOnEachLine, opts: foldASCII.Options,
		patterns: func(n int) []string {
			return listOf(n, func(capitals int) string {
				p := []byte("internationalisation")
				for i := range p {
					p[i] -= byte(capitals >> i & 1 * ('a' - 'A'))
				}
				return string(p)
			})
		},
		commands: []string{"grep -ic", "grep -io", "grep -iwc", "grep -ixc", "count -i --total", "count -i -k 1 --total",
			"replace -i --with x"}},
	// The dictionary grows with the square of its longest pattern, so there are n/10.
	{name: "a, aa, … as words", line: "a", repeats: 20e6, matches: none, opts: wholeWords.Options,
		patterns: func(n int) []string { return listOf(n/10, func(i int) string { return as(i + 1) }) },
		commands: []string{"grep -wc", "grep -wo", "grep -xc", "count -w --total", "replace -w --with x"}},
	// Each of these ends a word, and none starts one.
	{name: "b, b ab, … as words", line: "ab ", repeats: 7e6, matches: none, opts: wholeWords.Options,
		patterns: func(n int) []string {
			return listOf(n/10, func(i int) string { return "b" + strings.Repeat(" ab", i) })
		},
		commands: []string{"grep -wc", "count -w --total", "replace -w --with x"}},
}

var repetitiveSection = race.Section{
	Name: "repetitive", Title: "Repetitive text", Inputs: trapFiles(),
	Note: "9 to 21 MB of repetitive text, with a dictionary that is a hundred times as long or as repetitive as the small one. " +
		"The library's rows time `Matcher.All`, or `Count` where each of the duplicates is a match. " +
		"The commands include compiling, and GNU grep checks the answers of `grep`.",
	Rows: func() []race.Row {
		var rows, commands []race.Row
		ratio := []race.Column{race.Ratio("ratio", race.Time, "", "small").AtMost(trapTarget)}
		for i, t := range traps {
			for _, mode := range []strand.Mode{strand.Overlapping, strand.LeftmostLongest, strand.LeftmostFirst} {
				rows = append(rows, race.Row{Name: fmt.Sprint(t.name, ", ", mode), Columns: ratio, Entrants: func() []race.Entrant {
					return []race.Entrant{t.entrant("large", trapSizes[0], mode), t.entrant("small", trapSizes[1], mode)}
				}})
			}
			for _, args := range t.commands {
				commands = append(commands, race.Row{Name: t.name + ", `" + args + "`", Columns: ratio, Entrants: trapCommands(i, args)})
			}
		}
		return append(rows, commands...)
	},
}

func (t trap) entrant(name string, n int, mode strand.Mode) race.Entrant {
	t.opts.Mode = mode
	m, text := compile(t.patterns(n), t.opts), bytes.Repeat([]byte(t.line), t.repeats)
	e := library.Strand(m).Entrant(name, text, len(text))
	want, leftmost := t.matches(n, t.repeats)
	if mode != strand.Overlapping {
		want = leftmost
	} else if want > len(text) {
		e = race.Call(name, func() race.Answer { return race.Count(m.Count(text)) })
	}
	e.Bytes = 0
	return e.Wanting(func() int64 { return int64(want) })
}

func trapFiles() (files []data.Input) {
	for i, t := range traps {
		files = append(files, data.Input{Name: fmt.Sprintf("traps/%d.txt", i), Make: func() []byte { return bytes.Repeat([]byte(t.line), t.repeats) }})
		for _, n := range trapSizes {
			files = append(files, data.Input{Name: fmt.Sprintf("traps/%d-%d.pat", i, n), Make: func() []byte { return []byte(strings.Join(t.patterns(n), "\n")) }})
		}
	}
	return files
}

func trapCommands(i int, args string) func() []race.Entrant {
	var commands []race.Command
	for j, n := range trapSizes {
		c := race.Command{Name: []string{"large", "small"}[j], Line: fmt.Sprintf("strand %s -f traps/%d-%d.pat traps/%[2]d.txt", args, i, n), Limit: 10 * time.Second}
		if strings.HasPrefix(args, "count") {
			c.Want = func() int64 { all, _ := traps[i].matches(n, traps[i].repeats); return int64(all) }
		}
		commands = append(commands, c)
	}
	if flags, ok := strings.CutPrefix(args, "grep"); ok {
		line := fmt.Sprintf("grep -F%s -f traps/%d-%d.pat traps/%[2]d.txt", flags, i, trapSizes[1])
		commands = append(commands, race.Command{Name: "grep", Line: line, Witness: true, Limit: time.Second})
	}
	return race.Commands(commands...)
}
