package strandbeam_test

import (
	"context"
	"fmt"
	"log"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/textio"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"

	strandbeam "github.com/strand/strand/beam"
)

func init() { register.Function1x1(place) }

func place(m strandbeam.Match) string { return fmt.Sprintf("%q:%d: %q", m.File, m.Line, m.Pattern) }

func ExampleFindInFiles() {
	beam.Init()
	p, s := beam.NewPipelineWithRoot()
	matches := strandbeam.FindInFiles(s, "blocklist.strand", beam.Create(s, "logs/*.log"), strandbeam.FileOptions{})
	textio.Write(s, "places.txt", beam.ParDo(s, place, matches))
	if err := beamx.Run(context.Background(), p); err != nil {
		log.Fatal(err)
	}
}
