package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"strings"
	"testing"
	"time"

	"github.com/spf13/cobra"
)

func TestManPageKeepsHelpText(t *testing.T) {
	cmd := &cobra.Command{Use: "x", Short: "short", Long: "Write \\t for a <tab>, and *a*.\n\n  name    meaning\n  other   more"}
	cmd.Flags().String("glob", "", "only files that match `GLOB`, such as *.go or *.c")
	pages, err := manPages(cmd, "v1", time.Unix(0, 0))
	if err != nil {
		t.Fatal(err)
	}
	page := strings.ReplaceAll(string(pages[0].data), `\&`, "") // roff prints nothing for this
	for _, want := range []string{`Write \\t for a <tab>, and *a*.`, "  name    meaning\n  other   more", "match GLOB, such as *.go or *.c"} {
		if !strings.Contains(page, want) {
			t.Errorf("no %q in:\n%s", want, page)
		}
	}
}

func TestZipHoldsFilesInAFolder(t *testing.T) {
	data, err := zipped("top", time.Unix(1e9, 0), []file{plain("docs/a.md", []byte("text"))})
	if err != nil {
		t.Fatal(err)
	}
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := fs.ReadFile(r, "top/docs/a.md"); string(got) != "text" {
		t.Errorf("got %q, %v", got, err)
	}
}
