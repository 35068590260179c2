package command

import (
	"fmt"
	"strings"
	"testing"
)

// Small files are counted together, and no match may span two of them.
func TestCountJoinsSmallFiles(t *testing.T) {
	const files, copies = 500, 2000
	dir, contents := t.TempDir(), map[string]string{"list": strings.Repeat("a.bc\n", copies)}
	for i := range files {
		contents[fmt.Sprint(i, ".log")] = "bc a.bc xa.bc a."
	}
	writeFiles(t, dir, contents)
	for flags, want := range map[string]int{"-f": 2 * files, "-iwf": files, "--list": files} {
		got := runProgram(t, dir, "C", "", "strand", "count", "-s", flags, "list", "-r", "--include", "*.log", ".")
		if n := strings.Count("\n"+got.stdout, fmt.Sprintf("\n%d\ta.bc", want)); n != copies {
			t.Errorf("%s: %d patterns have %d matches, in %.100q", flags, n, want, got.stdout)
		}
	}
}
