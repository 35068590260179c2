package command

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/command/search"
	"github.com/strand/strand/internal/files/fasta"
)

// warnOfSequences says why patterns of --fasta may miss what is meant.
func warnOfSequences(cmd *cobra.Command, q *search.Query, patterns []string) {
	warnOfNonBases(cmd, q, patterns)
	if !q.Glob && q.Wildcard != "*" {
		warnOfBondMarks(cmd, patterns)
	}
	if q.Kmers == 0 && !q.IUPAC {
		warnOfDegenerates(cmd, q, patterns)
	}
	if id := slices.IndexFunc(patterns, func(p string) bool { return len(p) < q.Kmers }); id >= 0 {
		warnf(cmd, "pattern %.60q has fewer than %d bases, so --kmers takes nothing from it", patterns[id], q.Kmers)
	}
}

// warnOfNonBases names the first pattern that no sequence can equal, such as a
// row of a table, or a primer written as 5'-ACGT-3'.
func warnOfNonBases(cmd *cobra.Command, q *search.Query, patterns []string) {
	foreign := func(c rune) bool {
		return c >= utf8.RuneSelf || !fasta.IsBase(byte(c)) && string(c) != q.Wildcard && (!q.Glob || c != '\\')
	}
	if id := slices.IndexFunc(patterns, func(p string) bool { return strings.ContainsFunc(p, foreign) }); id >= 0 {
		c, _ := utf8.DecodeRuneInString(patterns[id][strings.IndexFunc(patterns[id], foreign):])
		warnf(cmd, "%q in pattern %.60q is not a base, so it is a mismatch everywhere; give only bases, on lines or as FASTA", c, patterns[id])
	}
}

// warnOfBondMarks names the first pattern that is DNA or RNA with phosphorothioate
// bonds, as in G*A*TTACA. In a protein, * is a stop.
func warnOfBondMarks(cmd *cobra.Command, patterns []string) {
	marked := func(p string) bool {
		return strings.Contains(strings.Trim(p, "*"), "*") && strings.Trim(p, "ACGTUNacgtun*") == ""
	}
	if id := slices.IndexFunc(patterns, marked); id >= 0 {
		warnf(cmd, "'*' in pattern %.60q matches only itself; remove it if it marks a bond", patterns[id])
	}
}

// warnOfDegenerates names the first pattern with a degenerate base, unless the patterns are proteins.
func warnOfDegenerates(cmd *cobra.Command, q *search.Query, patterns []string) {
	var pattern string
	var code rune
	for _, p := range patterns {
		for _, c := range strings.ToUpper(strings.Trim(p, "ACGTUacgtu")) {
			switch {
			case strings.EqualFold(string(c), q.Wildcard):
			case strings.ContainsRune("EFJLOPQZ", c):
				return
			case code == 0 && strings.ContainsRune(fasta.Degenerate, c) && strings.Trim(p, "Nn") != "":
				pattern, code = p, c
			}
		}
	}
	if code != 0 {
		warnf(cmd, "%q in pattern %.60q matches only itself; give --iupac if it is a degenerate base", code, pattern)
	}
}

// warnOfRecords says if the lines of a file of patterns are FASTA or FASTQ, which only --fasta reads.
func warnOfRecords(cmd *cobra.Command, file string, lines []string) {
	if len(lines) < 2 || cmd.Flags().Lookup("fasta") == nil || given(cmd, "raw") {
		return
	}
	bases := strings.ToUpper(lines[1])
	nucleic := len(bases) > 1 && strings.Trim(bases, "ACGTU"+fasta.Degenerate) == ""
	protein := len(bases) > 4 && strings.Trim(lines[1], "ABCDEFGHIJKLMNOPQRSTUVWXYZ*") == ""
	if strings.HasPrefix(lines[0], ">") && (nucleic || protein) || strings.HasPrefix(lines[0], "@") && nucleic {
		warnf(cmd, "%s: this looks like FASTA or FASTQ, but each line is taken for a pattern; give --fasta", file)
	}
}
