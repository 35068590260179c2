package search

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/fasta"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/text/view"
)

// Patterns is a list of patterns.
type Patterns struct {
	Texts []string
	// Names is nil unless some come from FASTA or a table. The others are then their own names.
	Names []string
}

func (p *Patterns) Len() int { return len(p.Texts) }

func (p *Patterns) Pattern(id int) string { return p.Texts[id] }

func (p *Patterns) columns() []Column {
	if p.Names == nil {
		return nil
	}
	return []Column{{"name", p.name}}
}

func (p *Patterns) name(id int) string {
	if p.Names == nil {
		return p.Texts[id]
	}
	return p.Names[id]
}

// Append adds more to p.
func (p *Patterns) Append(more Patterns) {
	if p.Names == nil && more.Names != nil {
		p.Names = append([]string{}, p.Texts...)
	}
	if p.Names != nil {
		for id := range more.Texts {
			p.Names = append(p.Names, more.name(id))
		}
	}
	p.Texts = append(p.Texts, more.Texts...)
}

// ReadSequences reads a file of patterns that is FASTA, FASTQ, a table or one
// sequence on each line. wildcard may stand among the bases.
func ReadSequences(path string, opts input.PatternOptions, wildcard string) (Patterns, []input.Warning, error) {
	r, err := input.Open(path, opts.Options)
	if err != nil {
		return Patterns{}, nil, err
	}
	defer r.Close()
	text, err := r.ReadAll(min(2*strand.MaxTotalLen, math.MaxInt))
	if err != nil {
		return Patterns{}, nil, err
	}
	if list, ok, err := parseSequences(view.String(text), r.Name(), wildcard); ok {
		return list, nil, err
	}
	lines, warnings, err := input.NewReader(bytes.NewReader(text), r.Name(), input.Options{Raw: opts.Raw}).Patterns(opts.Trim)
	return Patterns{Texts: lines}, warnings, err
}

// Sequences is [ReadSequences] for the lines of such a file, as a saved
// dictionary holds them. file is what errors call it.
func Sequences(lines []string, file, wildcard string) (Patterns, error) {
	if list, ok, err := parseSequences(strings.Join(lines, "\n"), file, wildcard); ok {
		return list, err
	}
	return Patterns{Texts: lines}, nil
}

// parseSequences reports false if text is neither records nor a table.
func parseSequences(text, file, wildcard string) (list Patterns, ok bool, err error) {
	var entries []fasta.Entry
	switch start := strings.TrimSpace(text); {
	case start == "":
	case start[:1] != wildcard && (start[0] == '>' || start[0] == '@' || start[0] == ';' && strings.Contains(start, ">")):
		entries, err = readRecords(fasta.NewReader(strings.NewReader(text), wildcard))
	default:
		entries, err = fasta.ReadSheet(text, wildcard)
	}
	if err != nil {
		return list, true, fmt.Errorf("%s: %w", file, err)
	}
	named := slices.ContainsFunc(entries, func(e fasta.Entry) bool { return e.Name != "" })
	for _, e := range entries {
		if list.Texts = append(list.Texts, e.Sequence); named {
			list.Names = append(list.Names, cmp.Or(e.Name, e.Sequence))
		}
	}
	return list, entries != nil, nil
}

func readRecords(r *fasta.Reader) (entries []fasta.Entry, err error) {
	var sequence []byte
	for {
		name, line, err := r.Next()
		if errors.Is(err, io.EOF) {
			return entries, nil
		}
		if err == nil {
			sequence, err = r.AppendBases(sequence[:0])
		}
		switch {
		case err != nil:
			return nil, err
		case len(sequence) > 0:
			entries = append(entries, fasta.Entry{Name: string(name), Sequence: string(sequence)})
		case len(name) > 0:
			return nil, &fasta.SyntaxError{Line: line, Cause: fmt.Sprintf("pattern %q has no bases", name)}
		}
	}
}
