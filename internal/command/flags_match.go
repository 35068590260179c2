package command

import (
	"fmt"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/strand/strand"
	"github.com/strand/strand/approx"
	"github.com/strand/strand/internal/command/search"
)

// matchFlags describe a search: its patterns, its finder and its source.
//
// A subcommand calls register, and when it runs, operands and then search.
type matchFlags struct {
	patternFlags
	query search.Query
}

// register adds the flags that every search has.
func (f *matchFlags) register(cmd *cobra.Command) {
	f.patternFlags.register(cmd)
	flags, q := cmd.Flags(), &f.query
	numberVar(cmd, &q.K, "mismatches", "k", 0, "allow `N` symbols of a match to differ from the pattern")
	numberVar(cmd, &q.K, "edits", "", 0, "allow `N` symbols of a match to be changed, inserted or deleted")
	flags.StringVar(&q.Wildcard, "wildcard", "", "let `CHAR` in a pattern match any one symbol")
	flags.BoolVar(&q.Bytes, "bytes", false, "take bytes as symbols, not UTF-8 characters")
}

func (f *matchFlags) registerGlob(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.query.Glob, "glob", false, "let * in a pattern match any string")
}

func (f *matchFlags) registerSequences(cmd *cobra.Command) {
	flags, q := cmd.Flags(), &f.query
	flags.BoolVar(&q.FASTA, "fasta", false, "search the sequences in FASTA or FASTQ, ignoring case")
	flags.BoolVar(&q.BothStrands, "both-strands", false, "with --fasta, also search the reverse strand")
	flags.BoolVar(&q.IUPAC, "iupac", false, "with --fasta, read degenerate bases such as R and N in patterns")
	numberVar(cmd, &q.Kmers, "kmers", "", 0, "with --fasta, take every piece of `K` bases of the patterns as a pattern")
}

// check refuses values that have no meaning, and completes the query.
func (f *matchFlags) check(cmd *cobra.Command) error {
	q := &f.query
	if q.Edits = given(cmd, "edits"); q.K < 0 && q.Edits {
		return fmt.Errorf("--edits cannot be negative, as %d is", q.K)
	} else if q.K < 0 {
		return fmt.Errorf("-k (--mismatches) cannot be negative, as %d is", q.K)
	}
	if q.Kmers < 1 && given(cmd, "kmers") {
		return fmt.Errorf("--kmers takes a length of 1 or more, not %d", q.Kmers)
	}
	q.Options = f.options()
	if q.Edits {
		q.Cost = "edits"
	} else if given(cmd, "mismatches", "wildcard", "glob", "fasta") {
		q.Cost = "mismatches"
	}
	if given(cmd, "wildcard") {
		return checkWildcard(q)
	}
	return nil
}

func checkWildcard(q *search.Query) error {
	switch w := q.Wildcard; {
	case utf8.RuneCountInString(w) != 1:
		return fmt.Errorf("--wildcard takes one character, not %q", w)
	case len(w) > 1 && q.FASTA:
		return fmt.Errorf("--wildcard takes one byte with --fasta, and %q has %d", w, len(w))
	case len(w) > 1 && q.Bytes:
		return fmt.Errorf("--wildcard takes one byte with --bytes, and %q has %d", w, len(w))
	case q.Glob && (w == "*" || w == `\`):
		return fmt.Errorf("--wildcard %s cannot be used with --glob, where it has another meaning", w)
	case (q.BothStrands || q.IUPAC) && approx.ReverseComplement(w) != w:
		return fmt.Errorf("--wildcard %s cannot be used with --both-strands or --iupac, where it is a base; take N or ?", w)
	}
	return nil
}

// search returns the search that the flags describe. raw is the value of --raw.
func (f *matchFlags) search(cmd *cobra.Command, raw bool) (*search.Search, error) {
	if s, err := f.load(cmd, raw); s != nil || err != nil {
		return s, err
	}
	list, err := f.list(cmd, raw)
	if err != nil {
		return nil, err
	}
	return search.Compile(list, f.query)
}

// load checks the flags, and returns the search unless its patterns come from -e and -f.
func (f *matchFlags) load(cmd *cobra.Command, raw bool) (*search.Search, error) {
	if err := f.check(cmd); err != nil {
		return nil, err
	}
	switch l, err := f.blocklist(cmd, raw); {
	case err != nil:
		return nil, err
	case l != nil:
		return search.Blocklist(l), nil
	case f.dict == "":
		return nil, nil
	}
	m, err := f.open(cmd)
	if err != nil {
		return nil, err
	}
	q := &f.query
	if !q.FASTA && m.Len() > 1 {
		warnOfRecords(cmd, f.dict, []string{m.Pattern(0), m.Pattern(1)})
	}
	if q.Cost == "" {
		return search.Exact(m), nil
	}
	if q.Options = m.Options(); cmd.Flags().Lookup("mode") == nil {
		q.Mode = strand.Overlapping
	}
	switch {
	case q.Glob && q.Mode != strand.Overlapping:
		return nil, fmt.Errorf("--mode %v cannot be used with --glob", q.Mode)
	case q.Circular && q.Mode != strand.Overlapping:
		return nil, fmt.Errorf("--mode %v cannot be used with --circular", q.Mode)
	case q.Words && (q.Glob || q.FASTA):
		return nil, fmt.Errorf("%s was compiled with -w, which cannot be used with --glob or --fasta", f.dict)
	}
	var list search.Patterns
	for id := range m.Len() {
		list.Texts = append(list.Texts, m.Pattern(id))
	}
	if q.FASTA {
		if list, err = search.Sequences(list.Texts, f.dict, q.Wildcard); err != nil {
			return nil, err
		}
		warnOfSequences(cmd, q, list.Texts)
	}
	return search.Compile(list, *q)
}

// list reads the patterns of -e and -f.
func (f *matchFlags) list(cmd *cobra.Command, raw bool) (list search.Patterns, err error) {
	if !f.query.FASTA {
		list.Texts, err = f.read(cmd, raw)
		return list, err
	}
	for _, source := range f.sources {
		more, err := f.sequences(cmd, source, raw)
		if err == nil {
			more.Texts, err = refuseEmpty(cmd, source, more.Texts, raw)
		}
		if err != nil {
			return list, err
		}
		list.Append(more)
	}
	warnOfSequences(cmd, &f.query, list.Texts)
	return list, nil
}

func (f *matchFlags) sequences(cmd *cobra.Command, source patternSource, raw bool) (search.Patterns, error) {
	if !source.isFile {
		lines, err := f.lines(cmd, source, raw)
		return search.Patterns{Texts: lines}, err
	}
	list, warnings, err := search.ReadSequences(source.value, f.fileOptions(cmd, raw), f.query.Wildcard)
	printWarnings(cmd, warnings)
	return list, err
}
