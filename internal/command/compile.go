package command

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/output"
)

type compileCommand struct {
	patterns patternFlags
	output   string
	raw      bool
}

func newCompile() *cobra.Command {
	var c compileCommand
	cmd := &cobra.Command{
		Use:   "compile [flags] [PATTERNS] --output FILE",
		Short: "Save a dictionary that opens without compiling",
		Long: `Compile patterns or blocklists and save them, for --dict in any search. The file keeps -i, -w,
--mode and --no-subdomains, works on any CPU, and is replaced atomically.`,
		Example: `  strand compile --list hosts --list drop.txt --output blocklist.strand
  strand grep --dict blocklist.strand access.log`,
		RunE: c.run,
	}
	c.patterns.registerSources(cmd)
	c.patterns.registerMode(cmd, strand.Overlapping, strand.LeftmostLongest, strand.LeftmostFirst)
	cmd.Flags().StringVarP(&c.output, "output", "o", "", "save the dictionary in `FILE`; - is standard output")
	cmd.Flags().BoolVar(&c.raw, "raw", false, "take pattern files byte for byte: no decompression, decoding or CRLF")
	return cmd
}

func (c *compileCommand) run(cmd *cobra.Command, args []string) error {
	if err := c.check(cmd, args); err != nil {
		return err
	}
	m, err := c.compile(cmd)
	if err != nil {
		return err
	}
	if c.output == "-" {
		_, err := m.WriteTo(cmd.OutOrStdout())
		return err
	}
	return m.Save(c.output)
}

// A saver is a dictionary or a blocklist.
type saver interface {
	io.WriterTo
	Save(path string) error
}

func (c *compileCommand) compile(cmd *cobra.Command) (saver, error) {
	if l, err := c.patterns.blocklist(cmd, c.raw); l != nil || err != nil {
		return l, err
	}
	patterns, err := c.patterns.read(cmd, c.raw)
	if err != nil {
		return nil, err
	}
	m, err := strand.Compile(patterns, c.patterns.options())
	if err == nil && m.Len() == 0 {
		warnf(cmd, "there are no patterns, so the dictionary matches nothing")
	}
	return m, err
}

func (c *compileCommand) check(cmd *cobra.Command, args []string) error {
	rest, err := c.patterns.operands(cmd, args)
	switch {
	case err != nil:
		return err
	case len(rest) > 0:
		return usageError(cmd, fmt.Errorf("unexpected argument %q: name a file of patterns with -f", rest[0]))
	case c.output == "":
		return usageError(cmd, errors.New("name the file to write with --output"))
	case c.output == "-" && output.IsTerminal(cmd.OutOrStdout()):
		return errors.New("a dictionary is not text: name a file with --output, or redirect standard output")
	}
	if len(args) > 0 {
		if info, err := os.Stat(args[0]); err == nil && !info.IsDir() {
			warnf(cmd, "%q is taken as the pattern itself; use -f to read patterns from that file", args[0])
		}
	}
	if old, err := os.Stat(c.output); err == nil {
		for _, path := range c.patterns.files() {
			if isFile(path, old) {
				return fmt.Errorf("--output would overwrite the patterns in %s", path)
			}
		}
	}
	return nil
}

// isFile reports whether path leads to the file that info describes.
func isFile(path string, info os.FileInfo) bool {
	other, err := os.Stat(path)
	return err == nil && os.SameFile(info, other)
}
