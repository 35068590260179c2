// Package workload provides the dictionaries and texts that are measured.
package workload

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

// A Workload is a dictionary and a text to search with it.
type Workload struct {
	Name string
	Dir  string // the folder that make-workloads wrote

	// PatternFile and TextFile are empty where a shape generates the contents.
	PatternFile, TextFile string

	Fold  bool // ASCII case is ignored
	Chunk int  // bytes searched per call; 0 is the whole text
}

// Prepare returns the workloads in dir. If it has none, make-workloads writes them first.
func Prepare(dir string) ([]Workload, error) {
	index := filepath.Join(dir, "workloads.tsv")
	if _, err := os.Stat(index); errors.Is(err, fs.ErrNotExist) {
		if out, err := exec.Command("python3", "make-workloads", dir).CombinedOutput(); err != nil {
			return nil, fmt.Errorf("make-workloads: %w (bench/README.md lists the packages it needs)\n%s", err, out)
		}
	}
	table, err := os.ReadFile(index)
	if err != nil {
		return nil, err
	}
	var all []Workload
	for line := range strings.Lines(string(table)) {
		f := strings.Fields(line)
		if len(f) != 5 {
			return nil, fmt.Errorf("%s: line %d has %d columns, not 5", index, len(all)+1, len(f))
		}
		chunk, err := strconv.Atoi(f[4])
		if err != nil {
			return nil, fmt.Errorf("%s: line %d: %w", index, len(all)+1, err)
		}
		all = append(all, Workload{f[0], dir, filepath.Join(dir, f[1]), filepath.Join(dir, f[2]), f[3] == "fold", chunk})
	}
	return all, nil
}

// Patterns returns the dictionary.
func (w Workload) Patterns() ([][]byte, error) {
	if w.PatternFile == "" {
		return w.generatePatterns()
	}
	return readLines(w.PatternFile)
}

// Text returns the text.
func (w Workload) Text() ([]byte, error) {
	if w.TextFile == "" {
		return w.generateText()
	}
	return os.ReadFile(w.TextFile)
}

// Load returns the dictionary and the text.
func (w Workload) Load() (patterns [][]byte, text []byte, err error) {
	if patterns, err = w.Patterns(); err != nil {
		return nil, nil, err
	}
	text, err = w.Text()
	return patterns, text, err
}

func readLines(path string) ([][]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return bytes.Split(bytes.TrimSuffix(data, []byte("\n")), []byte("\n")), nil
}
