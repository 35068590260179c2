// Package listfile reads blocklists in the formats in which they are published:
// one entry to a line, hosts files, Adblock rules, and CSV or TSV. The first
// lines of a list tell its format. docs/blocklist.md has the rules.
package listfile

import (
	"errors"
	"fmt"
	"strings"
)

// Skipped sums up the lines that were not understood.
type Skipped struct {
	Count int
	Line  int    // the first of them, from 1
	Text  string // and its text
}

// A reader goes through one list.
type reader struct {
	lines
	add     func(e Entry, line int)
	skipped Skipped
}

// Read calls add for each entry of a list in UTF-8. The entries may share the
// memory of text. If the list is a table, column may give the name or the number
// of the column to read; a doubt about that is a [*ColumnError].
func Read(text, column string, add func(e Entry, line int)) (Skipped, error) {
	r := reader{lines: newLines(text), add: add}
	f, err := detect(r.lines, column)
	if err == nil {
		r.read(f)
	}
	return r.skipped, err
}

func (r *reader) read(f format) {
	if f.table != nil {
		r.readTable(f.table)
		return
	}
	for r.more() {
		line := r.next()
		switch {
		case r.number == f.header:
		case f.adblock != notAdblock:
			r.readRule(trim(line), f.adblock)
		default:
			r.readLine(line, f.hosts)
		}
	}
}

// take adds e, which comes from the current line, or skips that.
func (r *reader) take(e Entry, line string) {
	if e.Kind == invalid {
		r.skip(r.number, line)
	} else {
		r.add(e, r.number)
	}
}

func (r *reader) skip(number int, line string) {
	if r.skipped.Count == 0 {
		r.skipped.Line, r.skipped.Text = number, strings.Clone(trim(line))
	}
	r.skipped.Count++
}

// A format says how to read a list. The zero value is one entry to a line.
type format struct {
	table   *table
	adblock adblock
	hosts   bool // names follow any address, and not only one that leads nowhere
	header  int  // the line that names the only column, or 0
}

// sampleLines is how many lines, apart from comments, decide the format.
const sampleLines = 200

func detect(all lines, column string) (f format, err error) {
	if strings.IndexByte(all.rest, 0) >= 0 {
		return f, errors.New("the list holds NUL bytes: it is in UTF-16 or the like, or is no text")
	}
	var sample []string
	rules, hosts, sinks, first := 0, 0, 0, 0
	targets := map[string]bool{} // the addresses that names follow
	for l := all; l.more() && len(sample) < sampleLines; {
		line := uncommented(l.next())
		if line == "" {
			continue
		}
		if sample = append(sample, line); first == 0 {
			first = l.number
		}
		address, names := cutField(line)
		switch {
		case isRule(line):
			rules++
		case isSinkLine(address, names):
			sinks++
		case isHostsLine(address, names):
			hosts++
			targets[address] = true
		}
	}
	if len(sample) == 0 {
		return f, nil
	}
	if language := markup(sample[0]); language != "" {
		return f, fmt.Errorf("line %d: this is %s, and a list is plain text, a hosts file, Adblock rules, CSV or TSV", first, language)
	}
	switch {
	case strings.HasPrefix(strings.ToLower(sample[0]), "[adblock"):
		return format{adblock: onlyRules, header: first}, nil
	case 4*rules >= len(sample):
		return format{adblock: rulesAndHosts}, nil
	case 2*(hosts+sinks) > len(sample) && (sinks > 0 || column == "" && !isHeading(sample[0])):
		// A hosts file sends all names to a few addresses. Many are a list of addresses, or of both.
		if sinks == 0 && len(targets) > max(2, hosts/2) {
			return f, &ColumnError{Columns: strings.FieldsFunc(sample[0], isBlank), Candidates: []int{0, 1}}
		}
		return format{hosts: true}, nil
	}
	if f.table, err = findTable(all, column); f.table != nil || err != nil {
		return f, err
	}
	heading := unquoted(sample[0])
	if column != "" && strings.EqualFold(heading, column) ||
		isHeading(heading) && len(sample) > 1 && firstEntry(sample[1]).telling() {
		f.header = first
	}
	return f, nil
}

// markup returns the language of a file that starts with line, if it is one
// that a failed download leaves, or whose lines would be taken for fixed strings.
func markup(line string) string {
	starts := func(prefix string) bool {
		return len(line) >= len(prefix) && strings.EqualFold(line[:len(prefix)], prefix)
	}
	switch {
	case line == "{" || line == "[" || starts(`{"`) || starts(`{ "`) || starts(`["`) || starts(`[{`):
		return "JSON"
	case starts("<!doctype") || starts("<html"):
		return "HTML"
	case starts("<?xml "):
		return "XML"
	}
	return ""
}

// Resembles reports whether a file of fixed strings looks like a blocklist that
// would be misread as such: most of its entries are names, addresses, digests
// or URLs, and there are comments, columns, ranges or the like. It takes the
// start of the file alone.
func Resembles(start string) bool {
	all := newLines(start)
	f, err := detect(all, "")
	if unclear, ok := errors.AsType[*ColumnError](err); ok {
		return len(unclear.Candidates) > 0
	} else if err != nil {
		return false
	}
	var literal []string
	for l := all; l.more(); {
		literal = append(literal, trim(l.next()))
	}
	entries, telling, same := 0, 0, 0
	r := reader{lines: all, add: func(e Entry, line int) {
		entries++
		if e.telling() {
			telling++
		}
		isPattern := e.Kind == Addresses && strings.ContainsAny(e.Text, "/-") || e.Kind == Name && e.Text[0] == '*' && strings.Contains(Host(e.Text), ".")
		if e.Text == literal[line-1] && !isPattern {
			same++
		}
	}}
	r.read(f)
	filled := 0
	for _, line := range literal {
		if line != "" {
			filled++
		}
	}
	return f.adblock == onlyRules || 2*telling > entries+r.skipped.Count && same+r.skipped.Count < filled
}
