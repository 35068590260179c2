package main

import (
	"bytes"
	"io"
	"regexp"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
	"github.com/spf13/pflag"

	"github.com/strand/strand/internal/command"
)

// completions returns a script for each shell, under the name that the shell looks for.
func completions() ([]file, error) {
	cmd := command.NewRoot()
	var files []file
	for _, shell := range []struct {
		name     string
		generate func(io.Writer) error
	}{
		{"strand.bash", func(w io.Writer) error { return cmd.GenBashCompletionV2(w, true) }},
		{"_strand", cmd.GenZshCompletion},
		{"strand.fish", func(w io.Writer) error { return cmd.GenFishCompletion(w, true) }},
		{"strand.ps1", cmd.GenPowerShellCompletionWithDesc},
	} {
		var script bytes.Buffer
		if err := shell.generate(&script); err != nil {
			return nil, err
		}
		files = append(files, plain("completions/"+shell.name, script.Bytes()))
	}
	return files, nil
}

// manPages returns a page for cmd and for each command below it. It rewrites their help texts.
func manPages(cmd *cobra.Command, version string, date time.Time) ([]file, error) {
	helpToMarkdown(cmd)
	var page bytes.Buffer
	header := &doc.GenManHeader{Section: "1", Date: &date, Source: "strand " + version, Manual: "User Commands"}
	if err := doc.GenMan(cmd, header, &page); err != nil {
		return nil, err
	}
	files := []file{plain("man/man1/"+strings.ReplaceAll(cmd.CommandPath(), " ", "-")+".1", page.Bytes())}
	for _, sub := range cmd.Commands() {
		if !sub.IsAvailableCommand() {
			continue
		}
		pages, err := manPages(sub, version, date)
		if err != nil {
			return nil, err
		}
		files = append(files, pages...)
	}
	return files, nil
}

var markdownSigns = regexp.MustCompile("[\\\\`*_<>\\[\\]|&]")

func escape(text string) string { return markdownSigns.ReplaceAllString(text, `\$0`) }

// helpToMarkdown keeps cmd's plain help texts as they are in a man page, for
// which cobra reads them as Markdown. Runs of indented lines keep their layout.
func helpToMarkdown(cmd *cobra.Command) {
	var long strings.Builder
	verbatim := false
	for line := range strings.Lines(cmd.Long + "\n\n") {
		if indented := strings.HasPrefix(line, " "); indented != verbatim {
			long.WriteString("```\n")
			verbatim = indented
		}
		if !verbatim {
			line = escape(line)
		}
		long.WriteString(line)
	}
	cmd.Long, cmd.Short = strings.TrimSpace(long.String()), escape(cmd.Short)
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		_, usage := pflag.UnquoteUsage(f)
		f.Usage = escape(usage)
	})
}
