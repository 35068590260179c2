package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/strand/strand"
	"github.com/strand/strand/approx"
	"github.com/strand/strand/internal/command/find"
	"github.com/strand/strand/internal/command/locate"
	"github.com/strand/strand/internal/files/fasta"
)

// approxFlags take find and count beyond exact matches in plain text.
//
// A subcommand calls register, and when it runs, check and then, if used says so, searcher.
type approxFlags struct{ locate.Query }

func (a *approxFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	numberVar(cmd, &a.K, "mismatches", "k", 0, "allow `N` symbols of a match to differ from the pattern")
	flags.StringVar(&a.Wildcard, "wildcard", "", "let `CHAR` in a pattern match any one symbol")
	flags.BoolVar(&a.Glob, "glob", false, "let * in a pattern match any string")
	flags.BoolVar(&a.Bytes, "bytes", false, "take bytes as symbols, not UTF-8 characters")
	flags.BoolVar(&a.FASTA, "fasta", false, "search the sequences in FASTA or FASTQ, ignoring case")
	flags.BoolVar(&a.BothStrands, "both-strands", false, "with --fasta, also search the reverse strand")
	flags.BoolVar(&a.IUPAC, "iupac", false, "with --fasta, read degenerate bases such as R and N in patterns")
}

// registerBED adds the flag that only find has.
func (a *approxFlags) registerBED(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.BED, "bed", false, "with --fasta, print BED6")
}

// used reports whether the flags ask for more than an exact search.
func (a *approxFlags) used(cmd *cobra.Command) bool {
	return cmd.Flags().Changed("mismatches") || a.Wildcard != "" || a.Glob || a.FASTA
}

// check refuses values and combinations that have no meaning.
func (a *approxFlags) check(cmd *cobra.Command) error {
	switch {
	case a.K < 0:
		return fmt.Errorf("-k (--mismatches) cannot be negative, as %d is", a.K)
	case a.BothStrands && !a.FASTA:
		return errors.New("--both-strands needs --fasta")
	case a.IUPAC && !a.FASTA:
		return errors.New("--iupac needs --fasta")
	case a.BED && !a.FASTA:
		return errors.New("--bed needs --fasta")
	case a.Bytes && !a.used(cmd):
		return errors.New("--bytes needs -k, --wildcard, --glob or --fasta")
	}
	for _, rule := range []struct {
		set      bool
		flag     string
		excludes []string
	}{
		{a.Glob, "--glob", []string{"mismatches", "word-regexp"}},
		{a.FASTA, "--fasta", []string{"word-regexp"}},
		{a.BED, "--bed", []string{"json"}},
	} {
		if err := refuseWith(cmd, rule.flag, rule.excludes...); err != nil && rule.set {
			return err
		}
	}
	if cmd.Flags().Changed("wildcard") {
		return a.checkWildcard()
	}
	return nil
}

func (a *approxFlags) checkWildcard() error {
	switch w := a.Wildcard; {
	case utf8.RuneCountInString(w) != 1:
		return fmt.Errorf("--wildcard takes one character, not %q", w)
	case len(w) > 1 && a.FASTA:
		return fmt.Errorf("--wildcard takes one byte with --fasta, and %q has %d", w, len(w))
	case len(w) > 1 && a.Bytes:
		return fmt.Errorf("--wildcard takes one byte with --bytes, and %q has %d", w, len(w))
	case a.Glob && (w == "*" || w == `\`):
		return fmt.Errorf("--wildcard %s cannot be used with --glob, where it has another meaning", w)
	case (a.BothStrands || a.IUPAC) && approx.ReverseComplement(w) != w:
		return fmt.Errorf("--wildcard %s cannot be used with --both-strands or --iupac, where it is a base; take N or ?", w)
	}
	return nil
}

// searcher reads the patterns and compiles them. raw is the value of --raw.
func (a *approxFlags) searcher(cmd *cobra.Command, p *patternFlags, raw bool) (find.Searcher, error) {
	list, err := a.patterns(cmd, p, raw)
	if err != nil {
		return nil, err
	}
	// A saved dictionary brings its options along, so these come last.
	switch {
	case a.Glob && a.Mode != strand.Overlapping:
		return nil, fmt.Errorf("--mode %v cannot be used with --glob", a.Mode)
	case a.Words && (a.Glob || a.FASTA):
		return nil, fmt.Errorf("%s was compiled with -w, which cannot be used with --glob or --fasta", p.dict)
	case a.FASTA:
		a.warnOfNonBases(cmd, list.Texts)
	}
	return locate.Compile(list, a.Query)
}

// patterns also sets a.Options.
func (a *approxFlags) patterns(cmd *cobra.Command, p *patternFlags, raw bool) (list locate.Patterns, err error) {
	a.Options = p.options()
	switch {
	case p.dict != "":
		m, err := p.open(cmd)
		if err != nil {
			return list, err
		}
		a.Options = m.Options()
		for id := range m.Len() {
			list.Texts = append(list.Texts, strings.Clone(m.Pattern(id)))
		}
		if a.FASTA {
			return locate.Sequences(list.Texts, p.dict, a.Wildcard)
		}
		return list, nil
	case !a.FASTA:
		list.Texts, err = p.read(cmd, raw)
		return list, err
	}
	for _, source := range p.sources {
		more, err := a.sequences(cmd, p, source, raw)
		if err == nil {
			more.Texts, err = refuseEmpty(cmd, source, more.Texts, raw)
		}
		if err != nil {
			return list, err
		}
		list.Append(more)
	}
	return list, nil
}

func (a *approxFlags) sequences(cmd *cobra.Command, p *patternFlags, source patternSource, raw bool) (locate.Patterns, error) {
	if !source.isFile {
		lines, err := p.lines(cmd, source, raw)
		return locate.Patterns{Texts: lines}, err
	}
	list, warnings, err := locate.ReadSequences(source.value, p.fileOptions(raw), a.Wildcard)
	printWarnings(cmd, warnings)
	return list, err
}

// warnOfNonBases names the first pattern that no sequence can equal, such as a
// row of a table, or a primer written as 5'-ACGT-3'.
func (a *approxFlags) warnOfNonBases(cmd *cobra.Command, patterns []string) {
	foreign := func(c rune) bool {
		return c >= utf8.RuneSelf || !fasta.IsBase(byte(c)) && string(c) != a.Wildcard && (!a.Glob || c != '\\')
	}
	if id := slices.IndexFunc(patterns, func(p string) bool { return strings.ContainsFunc(p, foreign) }); id >= 0 {
		c, _ := utf8.DecodeRuneInString(patterns[id][strings.IndexFunc(patterns[id], foreign):])
		cmd.PrintErrf("strand: warning: %q in pattern %.60q is not a base, so it is a mismatch everywhere; give only bases, on lines or as FASTA\n", c, patterns[id])
	}
}
