// Package data makes the files and programs that rows name, when they are first
// needed, and keeps them in one folder.
package data

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/strand/strand/bench/internal/must"
)

// An Input is a file that is made once. To have it made again, delete it.
type Input struct {
	Name  string        // within the data folder; programs are in bin/
	Shell string        // a line like a race.Command's, which prints the file
	Make  func() []byte // or else a function that returns it
}

var (
	dir, root string // the data folder and the repository
	inputs    = map[string]Input{}
)

// tuned are the files that make-workloads writes.
var tuned = strings.Fields(`en.txt ru.txt dna.txt log.txt ecoli.fa one.pat few.pat words-100.pat words-5k.pat
	keywords.pat russian-5k.pat dense-100k.pat dense-660k.pat dna-100k.pat primers-100.pat iocs-1m.pat iocs-mixed.pat`)

var common = []Input{
	{Name: "genome.txt", Shell: `tail -n +2 ecoli.fa | tr -d '\n'`},
	{Name: "en-400MB.txt", Shell: `for i in {1..10}; do cat en.txt; done`},
	{Name: "bin/strand-released", Shell: `cd "$SCRATCH" && git -C "$ROOT" archive 06d65a6 | tar -x && CGO_ENABLED=0 go build -o out ./cmd/strand && cat out`},
}

// programs are found, or built from the working tree, in every run that uses them.
var programs = map[string]func() string{
	"rg":           sync.OnceValue(ripgrep),
	"strand":       builder("strand", ".", "./cmd/strand"),
	"strand-beam":  builder("strand-beam", "beam", "./cmd/strand-beam"),
	"bench-purego": builder("bench-purego", "bench", "-tags", "purego", "."),
}

// Open sets the data folder, and the environment of commands: the C locale, the
// programs on PATH, and the repository as $ROOT. The current folder must be bench.
func Open(folder string, more ...Input) {
	if _, err := os.Stat("make-workloads"); err != nil {
		must.Do(fmt.Errorf("run this in the bench folder: %w", err))
	}
	dir, root = must.Get(filepath.Abs(folder)), must.Get(filepath.Abs(".."))
	must.Do(os.MkdirAll(dir, 0o777))
	must.Do(os.Setenv("PATH", fmt.Sprintf("%s:%s/ripgrep/bin:%[2]s/bin:%s", built(""), dir, os.Getenv("PATH"))))
	must.Do(os.Setenv("LC_ALL", "C"))
	must.Do(os.Setenv("ROOT", root))
	for _, in := range slices.Concat(common, more) {
		if old, ok := inputs[in.Name]; ok && (old.Shell != in.Shell || in.Make != nil) {
			must.Do(fmt.Errorf("two inputs are named %s", in.Name))
		}
		inputs[in.Name] = in
	}
}

func built(name string) string { return filepath.Join(root, "bench", "data", "built", name) }

// builder builds without cgo, as for a release.
func builder(name, module string, args ...string) func() string {
	return sync.OnceValue(func() string {
		cmd := exec.Command("go", append([]string{"build", "-o", built(name)}, args...)...)
		cmd.Dir, cmd.Env = filepath.Join(root, module), append(os.Environ(), "CGO_ENABLED=0")
		output(name, cmd)
		return built(name)
	})
}

// ripgrep returns an rg of version 15 or later.
func ripgrep() string {
	var major int
	version, _ := exec.Command("rg", "--version").Output() // nothing, if there is no rg
	if _, err := fmt.Sscanf(string(version), "ripgrep %d", &major); err != nil || major < 15 {
		if _, err := exec.LookPath("micromamba"); err != nil {
			must.Do(errors.New("PATH has no rg of version 15 or later: run `cargo install ripgrep`, or install micromamba, which then fetches one"))
		}
		output("rg", Command("micromamba create --yes --prefix ./ripgrep --override-channels --channel conda-forge ripgrep=15.2.0"))
	}
	return must.Get(exec.LookPath("rg"))
}

// Path returns the path of an input or a program, which it makes if need be.
// An absolute path is returned as it is.
func Path(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	if build := programs[name]; build != nil {
		return build()
	}
	path := filepath.Join(dir, name)
	if _, err := os.Stat(path); err == nil {
		return path
	}
	scratch := must.Get(os.MkdirTemp(dir, "scratch"))
	defer os.RemoveAll(scratch)
	if in, ok := inputs[name]; ok {
		Store(name, in.contents(scratch))
	} else if slices.Contains(tuned, name) {
		output(name, exec.Command("python3", "make-workloads", scratch))
		for _, name := range tuned {
			must.Do(os.Rename(filepath.Join(scratch, name), filepath.Join(dir, name)))
		}
	}
	return path
}

func (in Input) contents(scratch string) []byte {
	if in.Make != nil {
		return in.Make()
	}
	Prepare(strings.ReplaceAll(in.Shell, filepath.Base(in.Name), "")) // it may name itself, but need not wait for that
	cmd := Command(in.Shell)
	cmd.Env = append(cmd.Environ(), "SCRATCH="+scratch)
	return output(in.Name, cmd)
}

// Store writes a file into the data folder, whole or not at all.
func Store(name string, contents []byte) {
	path, mode := filepath.Join(dir, name), os.FileMode(0o666)
	if strings.HasPrefix(name, "bin/") {
		mode = 0o777
	}
	partial := fmt.Sprintf("%s.%d.partial", path, os.Getpid())
	must.Do(os.MkdirAll(filepath.Dir(path), 0o777))
	must.Do(os.WriteFile(partial, contents, mode))
	must.Do(os.Rename(partial, path))
}

// Read returns the contents of an input.
func Read(name string) []byte { return must.Get(os.ReadFile(Path(name))) }

var byteOrderMark = []byte("\ufeff")

// Lines returns the lines of an input, without their ends. It leaves out empty ones.
func Lines(name string) (lines [][]byte) {
	for line := range bytes.Lines(bytes.TrimPrefix(Read(name), byteOrderMark)) {
		if line = bytes.TrimRight(line, "\r\n"); len(line) > 0 {
			lines = append(lines, line)
		}
	}
	return lines
}

var word = regexp.MustCompile(`[\w./+-]+`)

// Prepare makes the inputs and programs that a line of shell names.
func Prepare(line string) {
	for _, name := range word.FindAllString(line, -1) {
		if _, ok := inputs["bin/"+name]; ok {
			Path("bin/" + name)
		} else if _, ok := inputs[name]; ok || programs[name] != nil || slices.Contains(tuned, name) {
			Path(name)
		}
	}
}

var plainLine = regexp.MustCompile(`^[\w./+-]+( [\w ./+=,:@-]*)?$`)

// Command returns the command for a line of bash, in the data folder. A line of
// plain words goes without the shell, whose start would count in its time.
func Command(line string) *exec.Cmd {
	args := []string{"bash", "-o", "pipefail", "-c", line}
	if plainLine.MatchString(line) {
		args = strings.Fields(line)
	}
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = dir
	return cmd
}

func output(making string, cmd *exec.Cmd) []byte {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		must.Do(fmt.Errorf("making %s: %w\n%sbench/README.md lists the packages to install", making, err, &stderr))
	}
	return out
}
