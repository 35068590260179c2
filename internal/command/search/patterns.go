package search

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/fasta"
	"github.com/strand/strand/internal/files/input"
)

// Patterns is a list of patterns.
type Patterns struct {
	Texts []string
	// Names is nil unless some come from FASTA. The others are then their own names.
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

// ReadSequences reads a file of patterns that is FASTA, FASTQ or one sequence
// on each line. wildcard may stand among the bases.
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
	if hasRecords(text, wildcard) {
		list, err := parseRecords(text, r.Name(), wildcard)
		return list, nil, err
	}
	lines, warnings, err := input.NewReader(bytes.NewReader(text), r.Name(), input.Options{Raw: opts.Raw}).Patterns(opts.Trim)
	return Patterns{Texts: lines}, warnings, err
}

// Sequences is [ReadSequences] for the lines of such a file, as a saved
// dictionary holds them. file is what errors call it.
func Sequences(lines []string, file, wildcard string) (Patterns, error) {
	if len(lines) == 0 || !hasRecords([]byte(lines[0]), wildcard) {
		return Patterns{Texts: lines}, nil
	}
	return parseRecords([]byte(strings.Join(lines, "\n")), file, wildcard)
}

// hasRecords reports whether text starts as FASTA or FASTQ does.
func hasRecords(text []byte, wildcard string) bool {
	text = bytes.TrimSpace(text)
	return len(text) > 0 && slices.Contains([]byte(">@;"), text[0]) && string(text[:1]) != wildcard
}

func parseRecords(text []byte, file, wildcard string) (Patterns, error) {
	list, err := readRecords(fasta.NewReader(bytes.NewReader(text), wildcard))
	if err != nil {
		return Patterns{}, fmt.Errorf("%s: %w", file, err)
	}
	return list, nil
}

func readRecords(r *fasta.Reader) (Patterns, error) {
	var list Patterns
	var sequence []byte
	for {
		name, line, err := r.Next()
		if errors.Is(err, io.EOF) {
			return list, nil
		}
		for sequence = sequence[:0]; err == nil; {
			var bases []byte
			bases, _, err = r.Bases(math.MaxInt)
			sequence = append(sequence, bases...)
		}
		switch {
		case !errors.Is(err, io.EOF):
			return list, err
		case len(sequence) == 0:
			return list, &fasta.SyntaxError{Line: line, Cause: fmt.Sprintf("pattern %q has no bases", name)}
		}
		list.Texts, list.Names = append(list.Texts, string(sequence)), append(list.Names, string(name))
	}
}
