package approx

import (
	"strings"
	"testing"
)

func TestIUPAC(t *testing.T) {
	bases := map[rune]string{'A': "A", 'C': "C", 'G': "G", 'T': "T", 'U': "T", 'R': "AG", 'Y': "CT", 'S': "CG",
		'W': "AT", 'K': "GT", 'M': "AC", 'B': "CGT", 'D': "AGT", 'H': "ACT", 'V': "ACG", 'N': "ACGT", 'I': "ACGT"}
	classes := IUPAC()
	for code, allowed := range bases {
		for other, possible := range bases {
			want := strings.Trim(possible, allowed) == ""
			if got := strings.ContainsRune(classes[code], other); got != want {
				t.Errorf("%c matches %c = %v, want %v", code, other, got, want)
			}
		}
	}
}

func TestReverseComplement(t *testing.T) {
	if got, want := ReverseComplement("ACGTURYSWKMBDHVNIacgu?-\r"), "\r-?acgtINBDHVKMWSRYAACGT"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
