package fasta

import (
	"fmt"
	"testing"
)

func TestReadSheet(t *testing.T) {
	const two = "[{a ACGT} {b GGRTTI}]"
	for text, want := range map[string]string{
		"ACGT\nGGTT\n":         "[]",
		"a\tACGT\nb\tGGRTTI\n": two,
		"ACGT,a\rGGRTTI,b\r":   two,
		"Order 7;;\n\nName;Sequence;Tm\n a ; ACGT ;55,5\n;;\nb;GGRTTI;60,1\n":         two,
		"# note, one\n,well,\"primer name\",oligo\n,A1,a,5'-AC GT-3'\n,A2,b,GGRTTI\n": two,
		"sep=;\nid;seq\na;ACGT\nb;GGRTTI":                                             two,
		"name,sequence\nGATA,ACGT\nTACC,TT\n":                                         "[{GATA ACGT} {TACC TT}]",
		"name,sequence\ntag,DYKDDDDK\n":                                               "[{tag DYKDDDDK}]",
		"gene\tforward\treverse\ng\tACGT\tTTTT\nh\tCCCC\t\n":                          "[{g forward ACGT} {g reverse TTTT} {h forward CCCC}]",
		"GATA,ACGTACGTAC\nTACC,TTTTACGTAA\n":                                          "[{GATA ACGTACGTAC} {TACC TTTTACGTAA}]",
		"Sequence\nACGT\nGGTT\n":                                                      "[{ ACGT} { GGTT}]",
		"Order 7\r\r\"Primers\"\r\"5'-AC GT-3'\"\r":                                   "[{ ACGT}]",
		"PRIMER\nPEPTIDE\n":                                                           "[]",
		"MKSEQ\nACGT\n":                                                               "[]",
		"ACGT\nSequence\nACGT\n":                                                      "[]",
		"Name,Sequence,Tm\n":                                                          "[]",
		"seq5,acgt\nseq6,ggtt\n":                                                      "[{seq5 acgt} {seq6 ggtt}]",
		"fwd_seq,gattacagg\nrev,ccgttagca\n":                                          "[{fwd_seq gattacagg} {rev ccgttagca}]",
		"a,ACG\nb,TTA\n":                                                              "[{a ACG} {b TTA}]",
		"a,NNRY\nb,ACGT\nc,ACGT\n":                                                    "[{a NNRY} {b ACGT} {c ACGT}]",
		"a,/56-FAM/ACGT\nb,ACGT\nc,ACGT\n":                                            `line 1: '/' in the sequence "/56-FAM/ACGT" is not a base`,
		"a,RYRYSWKM\nb,ACGTACGT\n":                                                    "[{a RYRYSWKM} {b ACGTACGT}]",
		"id,F seq,R primer,amplicon\ng,ACGT,TTTTACGT,ACGTACGTAAAA\n":                  "[{g F seq ACGT} {g R primer TTTTACGT}]",
		"id,Sequence,Probe\ng,ACGT,TTTTACGT\n":                                        "[{g ACGT}]",
		"id,seq\na,ACGT\nid,seq\nb,GGRTTI\n":                                          two,
		"ACGT,\nTTTT,\n":                                                              "[{ ACGT} { TTTT}]",
		"a,ACGT\nb,\nc,ACGT\n":                                                        "line 2: the row has no sequence",
		"a,ACGT\nb,\"AC\n":                                                            "line 2: a quote is out of place",
		"one,two\nthree,four\n":                                                       `line 1: no column of the table holds sequences; head one with "sequence"`,
	} {
		entries, err := ReadSheet(text, "")
		got := fmt.Sprint(entries)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
