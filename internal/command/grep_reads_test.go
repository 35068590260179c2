package command

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// randomRead returns a record in one of the forms that files have, and its bases.
func randomRead(rng *rand.Rand, name string, fastq bool, longest int) (record, bases string) {
	bases = randomText(rng, rng.IntN(longest), "A", "C", "G", "T")
	end, wrap := pick(rng, "\n", "\n", "\n", "\r\n"), pick(rng, len(bases), len(bases), len(bases), len(bases)/2)
	lines := func(text string) string {
		if wrap == len(text) || wrap == 0 {
			return text + end
		}
		return text[:wrap] + end + text[wrap:] + end
	}
	if !fastq {
		return ">" + name + end + lines(bases), bases
	}
	if bases == "" {
		end, bases = "\n", "T"
	}
	return "@" + name + end + lines(bases) + "+" + end + lines(randomText(rng, len(bases), "@", "+", "I")), bases
}

func TestGrepSelectsReadsAcrossBatches(t *testing.T) {
	rng, dir := rand.New(rand.NewPCG(5, 5)), t.TempDir()
	for round := range 6 {
		fastq, invert := round%3 != 0, round%2 == 0
		var first, second, both, wantFirst, wantBoth strings.Builder
		occurrences := 0
		for i := range 4000 {
			longest := 200
			if i == 3000 && round > 2 { // longer than a block
				longest = 900_000
			}
			a, basesA := randomRead(rng, fmt.Sprintf("r%d/1 x", i), fastq, longest)
			b, basesB := randomRead(rng, fmt.Sprintf("r%d/2", i), fastq, []int{30, 400}[round%2])
			first.WriteString(a)
			second.WriteString(b)
			both.WriteString(a + b)
			if strings.Contains(basesA, "GATTC") != invert {
				wantFirst.WriteString(a)
			}
			if strings.Contains(basesA+" "+basesB, "GATTC") != invert {
				wantBoth.WriteString(a + b)
			}
			occurrences += strings.Count(basesA, "GATTC")
		}
		writeFiles(t, dir, map[string]string{"1": first.String(), "2": second.String()})
		for operands, want := range map[string]string{"1": wantFirst.String(), "--paired 1 2": wantBoth.String(), "--paired": wantBoth.String()} {
			args := strings.Fields(fmt.Sprintf("strand grep -j3 --fasta --invert-match=%v GATTC %s", invert, operands))
			if got := runProgram(t, dir, "C", both.String(), args...); got != (outcome{stdout: want}) {
				got.stdout, want = aroundDifference(got.stdout, want)
				t.Errorf("round %d, %s: got %+v, want %q", round, operands, got, want)
			}
		}
		if got := runProgram(t, dir, "C", "", "strand", "count", "--fasta", "--total", "GATTC", "1"); got.stdout != fmt.Sprintln(occurrences) {
			t.Errorf("round %d: count gives %+v, want %d", round, got, occurrences)
		}
	}
}

func TestGrepDoesNotReadItsUnfinishedOutput(t *testing.T) {
	dir, reads := t.TempDir(), strings.Repeat("@r\nGATTACA\n+\nIIIIIII\n", 50_000)
	writeFiles(t, dir, map[string]string{"reads.fq": reads})
	// With -m, a search of its own output would end too.
	got := runProgram(t, dir, "C", "", strings.Fields("strand grep --fasta -j1 -m50000 -r TTA --output out.fq reads.fq .")...)
	if out, err := os.ReadFile(filepath.Join(dir, "out.fq")); got != (outcome{}) || string(out) != reads+reads {
		t.Errorf("got %+v, %v and %d bytes, want %d", got, err, len(out), 2*len(reads))
	}
}
