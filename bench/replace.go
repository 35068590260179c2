package main

import (
	"hash/crc32"
	"io"
	"strings"
	"sync"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

var replaceSection = race.Section{
	Name: "replace", Title: "Replacement",
	Note: "Each pattern is replaced by its upper case in brackets, leftmost-first, in MB/s. The answer is the length of the result.",
	Rows: func() (rows []race.Row) {
		for _, name := range []string{"words-100", "words-5k"} {
			for _, output := range []string{"string", "writer"} {
				rows = append(rows, race.Row{Name: name + ", to a " + output, Columns: []race.Column{race.Versus("strings.Replacer").AtLeast(3)},
					Entrants: func() []race.Entrant { return replacers(load(named(name)), output == "writer") }})
			}
		}
		return rows
	},
}

func replacers(s search, streaming bool) []race.Entrant {
	var table, pairs []string
	for _, p := range toStrings(s.patterns) {
		with := "[" + strings.ToUpper(p) + "]"
		table, pairs = append(table, with), append(pairs, p, with)
	}
	m, text := compile(s.patterns, first.Options), string(s.text)
	ours, masker, theirs := must.Get(m.Replacer(table...)), m.Masker('*'), strings.NewReplacer(pairs...)

	digest := func(s string) race.Answer {
		return race.Answer{Count: int64(len(s)), Sum: uint64(crc32.ChecksumIEEE([]byte(s)))}
	}
	entrant := func(name string, replace func(string) string, write func(io.Writer)) race.Entrant {
		if !streaming {
			return race.Job(name, func() string { return replace(text) }, digest)
		}
		answer := sync.OnceValue(func() race.Answer {
			var all strings.Builder
			write(&all)
			return digest(all.String())
		})
		return race.Job(name, func() bool { write(io.Discard); return true }, func(bool) race.Answer { return answer() })
	}
	stream := func(r *strand.Replacer) func(io.Writer) {
		return func(dst io.Writer) {
			w := r.NewWriter(dst)
			must.Get(w.Write(s.text))
			must.Do(w.Close())
		}
	}
	masking := entrant("strand, masking", masker.Replace, stream(masker))
	masking.Apart = true
	return race.OnBytes(len(text), entrant("strand", ours.Replace, stream(ours)),
		entrant("strings.Replacer", theirs.Replace, func(dst io.Writer) { must.Get(theirs.WriteString(dst, text)) }), masking)
}
