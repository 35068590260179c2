package strandbeam

import (
	"fmt"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/memfs"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/testing/passert"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/testing/ptest"

	"github.com/strand/strand"
	"github.com/strand/strand/beam/internal/prismtest"
)

func TestMain(m *testing.M) { ptest.Main(m) }

func init() {
	register.Function2x1(describeInLine)
	register.Function1x1(describe)
}

func describeInLine(line string, m Match) string { return line + describe(m) }

func describe(m Match) string {
	return fmt.Sprintf("%s:%d:%d-%d %d %s %s", m.File, m.Line, m.Start, m.End, m.ID, m.Pattern, m.Text)
}

func TestTransformsOnPrism(t *testing.T) {
	prismtest.Run(t, func() {
		const dict = "memfs://dict"
		save(t, dict, strand.Options{Case: strand.FoldASCII}, "he", "she", "absent")
		memfs.Write("memfs://text", []byte("She\nnothing\n\nthe end\n"))
		ptest.BuildAndRun(t, func(s beam.Scope) {
			lines := beam.Create(s, "She", "nothing", "", "the end")
			passert.Equals(s, beam.ParDo(s, describeInLine, FindInLines(s, dict, lines)),
				"She:0:0-3 1 she She", "She:0:1-3 0 he he", "the end:0:1-3 0 he he")
			passert.Equals(s, CountInLines(s, dict, lines), Count{0, []byte("he"), 2, ""}, Count{1, []byte("she"), 1, ""})

			twice, opts := beam.Create(s, "memfs://text", "memfs://tex*"), FileOptions{SplitSize: 4}
			found := []string{"memfs://text:1:0-3 1 she She", "memfs://text:1:1-3 0 he he", "memfs://text:4:14-16 0 he he"}
			passert.EqualsList(s, beam.ParDo(s, describe, FindInFiles(s, dict, twice, opts)), append(found, found...))
			passert.Equals(s, CountInFiles(s, dict, twice, opts), Count{0, []byte("he"), 4, ""}, Count{1, []byte("she"), 2, ""})
		})
	})
}
