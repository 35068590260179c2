// Command strand-beam runs `strand find` or `strand count` as an Apache Beam
// pipeline. docs/beam.md has the details.
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"log/slog"
	"os"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/log"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners"

	strandbeam "github.com/strand/strand/beam"
)

const usage = `Usage: strand-beam find|count --dict FILE --input GLOB --output FILE [flags]

Search files with a saved dictionary, on any Apache Beam runner. The output is
JSON Lines, as 'strand find --json' or 'strand count --json --nonzero' prints.

For very many matches, give find --output_dir in the place of --output.

The default runner, Prism, listens on every network interface while it runs.

Example:
  strand compile -f blocklist.txt --output blocklist.strand
  strand-beam count --dict blocklist.strand --input 'logs/*.log' --output counts.jsonl
`

func main() {
	var j job
	own := flag.NewFlagSet("", flag.ExitOnError)
	own.StringVar(&j.dict, "dict", "", "the `FILE` that 'strand compile' saved")
	own.Func("input", "search the files that `GLOB` names; may be repeated", func(glob string) error {
		j.inputs = append(j.inputs, glob)
		return nil
	})
	own.StringVar(&j.output, "output", "", "write the results to `FILE`")
	own.StringVar(&j.folder, "output_dir", "", "for find: write a file for each part to `FOLDER`, which scales to any number of matches")
	own.Int64Var(&j.files.SplitSize, "split_size", strandbeam.DefaultSplitSize, "give workers large files in parts of about so many `BYTES`")
	own.StringVar(&j.files.Encoding, "encoding", "", "the `NAME` of the encoding of files without a byte-order mark (default utf-8)")
	own.BoolVar(&j.files.Raw, "raw", false, "take files byte for byte: no decompression or decoding")
	level := own.String("log_level", "", "show Beam's log from `LEVEL` up: debug, info, warn or error (default info with --runner, otherwise none)")
	parseFlags(own, &j.name)

	log.LogLevel = cmp.Or(*level, log.LogLevel)
	beam.Init() // in a worker, this does not return
	quiet := *level == "" && *runners.Runner == ""
	if quiet {
		slog.SetDefault(slog.New(slog.DiscardHandler))
	}
	if err := j.run(context.Background()); err != nil {
		message := err.Error()
		if quiet {
			message = cause(message)
		}
		fmt.Fprintln(os.Stderr, "strand-beam:", message)
		os.Exit(2)
	}
}

// cause drops the execution plan that Beam puts before the error of a DoFn.
// Errors come from workers as text, so there is nothing to unwrap.
func cause(message string) string {
	if _, after, found := strings.Cut(message, "] failed:\n"); found {
		return cause(after)
	}
	return message
}

// parseFlags parses the command's own flags together with Beam's, on either
// side of the subcommand. The help lists Beam's many only if asked.
func parseFlags(own *flag.FlagSet, subcommand *string) {
	helpAll := own.Bool("help_all", false, "list Beam's runner flags too")
	own.VisitAll(func(f *flag.Flag) { flag.Var(f.Value, f.Name, f.Usage) })
	flag.Usage = func() {
		fmt.Fprint(os.Stderr, usage+"\nFlags:\n")
		own.PrintDefaults()
	}
	flag.Parse()
	if *subcommand = flag.Arg(0); *subcommand != "" {
		_ = flag.CommandLine.Parse(flag.Args()[1:]) // exits on an error
	}
	if *helpAll {
		fmt.Fprint(os.Stderr, usage+"\nFlags:\n")
		flag.PrintDefaults()
		os.Exit(0)
	}
}

func (j *job) run(ctx context.Context) error {
	if flag.NArg() > 0 {
		return fmt.Errorf("unexpected argument %q; quote a glob, so that the shell leaves it alone", flag.Arg(0))
	}
	if err := j.check(); err != nil {
		return err
	}
	if err := j.checkFolder(ctx); err != nil {
		return err
	}
	runTo := func(output string) error {
		p, s := beam.NewPipelineWithRoot()
		j.build(s, output)
		return submit(ctx, p)
	}
	if j.output != "" && runsHere() {
		return staged(ctx, j.output, runTo)
	}
	return runTo(j.output)
}
