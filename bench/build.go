package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
)

var (
	strandBinary = sync.OnceValues(func() (string, error) { return build("strand", "..", "./cmd/strand") })
	puregoBinary = sync.OnceValues(func() (string, error) { return build("bench-purego", ".", "-tags", "purego", ".") })
)

// build runs go build in dir, without cgo as for a release, and returns the path of the program.
func build(name, dir string, args ...string) (string, error) {
	path, err := filepath.Abs(filepath.Join("data", "bin", name))
	if err != nil {
		return "", err
	}
	cmd := exec.Command("go", slices.Concat([]string{"build", "-o", path}, args)...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "CGO_ENABLED=0")
	if out, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building %s: %w\n%s", name, err, out)
	}
	return path, nil
}

// program returns a section that runs the benchmark program in a folder.
func program(folder, title string) func(*suite) error {
	return func(s *suite) error {
		binary, err := build("bench-"+folder, ".", "./"+folder)
		if err != nil {
			return err
		}
		fmt.Printf("\n## %s\n\n", title)
		cmd := exec.Command(binary, "-data", s.data)
		cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
		return cmd.Run()
	}
}
