package approx

import (
	"math/bits"
	"strings"
)

// The IUPAC nucleotide codes, indexed by their set of bases: a bit each for A,
// C, G and T. Reversing the four bits complements the set.
const nucleotides = "-ACMGRSVTWYHKDBN"

// IUPAC returns the nucleotide codes as [Options.Classes], in upper case. A
// code matches the bases that it stands for, and the codes that stand for no
// others: R matches A, G and R, but A does not match R. T and U are one base,
// and I, for inosine, is another name for N.
func IUPAC() map[rune]string {
	classes := map[rune]string{}
	for set := 1; set < len(nucleotides); set++ {
		var members []byte
		for subset := set; subset > 0; subset = (subset - 1) & set {
			members = append(members, nucleotides[subset])
		}
		classes[rune(nucleotides[set])] = strings.Replace(string(members), "T", "TU", 1)
	}
	classes['N'] += "I"
	classes['U'], classes['I'] = classes['T'], classes['N']
	return classes
}

// ReverseComplement returns the other strand of a sequence of IUPAC codes, in
// the same letter case. The complement of U is A, and that of A is T. Other
// bytes, such as I and wildcards, keep their value.
func ReverseComplement(sequence string) string {
	other := []byte(sequence)
	for i := range other {
		other[i] = complement(sequence[len(sequence)-1-i])
	}
	return string(other)
}

func complement(c byte) byte {
	const lowerCase = 'a' - 'A'
	upper := c &^ lowerCase
	if upper == 'U' {
		upper = 'T'
	}
	set := strings.IndexByte(nucleotides, upper)
	if set <= 0 {
		return c
	}
	return nucleotides[bits.Reverse8(uint8(set))>>4] | c&lowerCase
}
