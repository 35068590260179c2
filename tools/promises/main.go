// Command promises records what a release promises: its API, and that the
// dictionaries it saves keep their matches. The test beside it holds the
// repository to every record. From the top of the repository:
//
//	go -C tools run ./promises -version v1.0.0
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	log.SetFlags(0)
	version := flag.String("version", "", "the `NAME` of the release")
	tree := flag.String("tree", "..", "the `FOLDER` in which the release is checked out")
	flag.Parse()
	if *version == "" || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := record(*tree, filepath.Join("promises", "testdata", *version)); err != nil {
		log.Fatal(err)
	}
}

// record fills a new folder. An earlier release's record is never written again.
func record(tree, dir string) error {
	if err := os.Mkdir(dir, 0o777); err != nil {
		return err
	}
	if err := recordDictionaries(tree, dir); err != nil {
		return err
	}
	return recordAPI(tree, dir)
}

// run returns what a command prints in dir.
func run(dir, stdin string, args ...string) ([]byte, error) {
	var messages bytes.Buffer
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, strings.NewReader(stdin), &messages
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", cmd, err, &messages)
	}
	return out, nil
}
