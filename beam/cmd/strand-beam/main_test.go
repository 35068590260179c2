package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand"
	"github.com/strand/strand/beam/internal/prismtest"
	"github.com/strand/strand/blocklist"
	"github.com/strand/strand/internal/testutil/oracle"
)

// asCommand makes the test binary act as the command, which saves linking Beam again.
const asCommand = "STRAND_BEAM_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
		return
	}
	m.Run()
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// run runs the command in dir, and returns its messages and exit status.
func run(t *testing.T, dir string, args ...string) (string, int) {
	t.Helper()
	self, err := os.Executable()
	check(t, err)
	cmd := prismtest.Command(t, append([]string{self}, args...)...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), asCommand+"=1")
	out, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		check(t, err)
	}
	return string(out), cmd.ProcessState.ExitCode()
}

// setUp writes a dictionary and files to a new folder.
func setUp(t *testing.T, patterns []string, opts strand.Options, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	m, err := strand.Compile(patterns, opts)
	check(t, err)
	check(t, m.Save(filepath.Join(dir, "dict")))
	for name, text := range files {
		check(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	return dir
}

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte(text))
	check(t, errors.Join(err, w.Close()))
	return packed.String()
}

func TestAgreesWithStrand(t *testing.T) {
	plain := filepath.Join(t.TempDir(), "strand")
	if out, err := exec.Command("go", "-C", "../../..", "build", "-o", plain, "./cmd/strand").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	rng := rand.New(rand.NewPCG(1, 2))
	patterns := []string{"ab", "aba", "b", "ab", "a\nb", "кот", "\"\t\xff", "absent"}
	text := func(n int) string {
		return oracle.Random(rng, []string{"a", "b", "AB", "\n", "\r\n", " ", " ", "Кот", "кот", "\"\t\xff"}, n)
	}
	files := map[string]string{
		"large.log": text(10_000), "small.log": text(20), "empty.log": "", "marked.log": "\ufeff" + text(1000),
		"packed.log": gzipped(t, text(3000)), "utf-16.log": "\xff\xfe" + strings.Repeat("a\x00b\x00\n\x00", 200),
		"uncuttable.log": strings.Repeat("ab", 700),
	}
	for _, c := range []struct {
		name  string
		opts  strand.Options
		flags []string
	}{
		{"overlapping", strand.Options{}, nil},
		{"longest words", strand.Options{Mode: strand.LeftmostLongest, Case: strand.FoldUnicode, Words: true}, nil},
		{"first raw", strand.Options{Mode: strand.LeftmostFirst}, []string{"--raw"}},
		{"encoded", strand.Options{}, []string{"--encoding", "windows-1251"}},
		{"blocklist", strand.Options{}, nil},
	} {
		dir := setUp(t, patterns, c.opts, files)
		if c.name == "blocklist" {
			l, _, err := blocklist.Compile([]blocklist.Source{{Name: "rules", Text: []byte("||ab^\n||кот^\n||ab^\n")}}, blocklist.Options{})
			check(t, err)
			check(t, l.Save(filepath.Join(dir, "dict")))
		}
		for subcommand, flags := range map[string][]string{"find": {"--json"}, "count": {"--json", "--nonzero"}} {
			t.Run(c.name+" "+subcommand, func(t *testing.T) {
				t.Parallel()
				shared := append([]string{subcommand, "--dict", "dict"}, c.flags...)
				reference := exec.Command(plain, slices.Concat(shared, flags, slices.Collect(maps.Keys(files)))...)
				reference.Dir, reference.Stderr = dir, t.Output()
				want, err := reference.Output()
				check(t, err)

				if messages, status := run(t, dir, append(shared, "--input", "*.log", "--output", subcommand, "--split_size", "301")...); status != 0 {
					t.Fatalf("status %d\n%s", status, messages)
				}
				got, err := os.ReadFile(filepath.Join(dir, subcommand))
				check(t, err)
				if subcommand == "find" {
					got, want = sortLines(got), sortLines(want)
				}
				if !bytes.Equal(got, want) {
					t.Errorf("got %d bytes, want %d\n%.1000s\nwant\n%.1000s", len(got), len(want), got, want)
				}
				if subcommand == "find" {
					checkFolder(t, dir, append(shared, "--input", "*.log", "--input", "large.log", "--split_size", "1001"), want)
				}
			})
		}
	}
}

// checkFolder runs a job with --output_dir, and again with its parts in the way.
func checkFolder(t *testing.T, dir string, args []string, want []byte) {
	t.Helper()
	args = append(args, "--output_dir", "new/[parts]")
	if messages, status := run(t, dir, args...); status != 0 {
		t.Fatalf("status %d\n%s", status, messages)
	}
	parts, err := filepath.Glob(filepath.Join(dir, "new/*/*"))
	check(t, err)
	var got []byte
	for _, path := range parts {
		part, err := os.ReadFile(path)
		check(t, err)
		got = append(got, part...)
	}
	if got = sortLines(got); !bytes.Equal(got, want) || len(parts) < 8 {
		t.Errorf("%d parts have %d bytes, want %d\n%.1000s\nwant\n%.1000s", len(parts), len(got), len(want), got, want)
	}
	if messages, status := run(t, dir, args...); status != 2 || !strings.Contains(messages, "earlier job") {
		t.Errorf("again: status %d\n%s", status, messages)
	}
}

func sortLines(text []byte) []byte {
	return bytes.Join(slices.SortedFunc(bytes.Lines(text), bytes.Compare), nil)
}

func TestNoMatchesEmptyTheOutput(t *testing.T) {
	for _, subcommand := range []string{"find", "count"} {
		dir := setUp(t, []string{"absent"}, strand.Options{}, map[string]string{"a.log": "text\n", "out": "stale\n"})
		messages, status := run(t, dir, "--dict=dict", subcommand, "--input=a.log", "--output=out")
		if got, err := os.ReadFile(filepath.Join(dir, "out")); status != 0 || err != nil || len(got) > 0 {
			t.Errorf("%s: status %d, output %q, %v\n%s", subcommand, status, got, err, messages)
		}
	}
}

func TestReadsAsStrandDoes(t *testing.T) {
	dir := setUp(t, []string{"1〜2"}, strand.Options{}, map[string]string{"a.gz": gzipped(t, "1\x81\x602\n") + "trailing"})
	messages, status := run(t, dir, strings.Fields("count --dict dict --input a.gz --encoding shift-jis --output out")...)
	got, _ := os.ReadFile(filepath.Join(dir, "out"))
	if status != 0 || !strings.Contains(string(got), `"count":1}`) || strings.Count(messages, "warning: a.gz: ") != 1 {
		t.Errorf("status %d, output %q\n%s", status, got, messages)
	}
}

func TestOutputAmongCloudInputs(t *testing.T) {
	for _, j := range []job{{output: "gs://b/out/x"}, {folder: "gs://b/out"}} {
		j.name, j.dict, j.inputs = "find", "dict", []string{"gs://b/**"}
		if err := j.check(); err == nil || !strings.Contains(err.Error(), "would overwrite") {
			t.Errorf("%+v: got %v", j, err)
		}
	}
}

func TestErrors(t *testing.T) {
	packed := gzipped(t, strings.Repeat("some text\n", 100))
	dir := setUp(t, []string{"text"}, strand.Options{}, map[string]string{"a.log": "text\n", "cut.gz": packed[:len(packed)-9]})
	check(t, os.Symlink("a.log", filepath.Join(dir, "link")))
	check(t, os.Mkdir(filepath.Join(dir, "folder"), 0o777))
	for args, want := range map[string]string{
		"":                                     "must be find or count",
		"find --dict dict --output out":        "each need a path",
		"find --dict dict --input a.log b.log": `unexpected argument "b.log"`,
		"find --dict dict --input a.log --output out --encoding klingon": "klingon: unknown encoding",
		"find --dict dict --input a.log --output out --split_size -1":    "cannot be -1",
		"find --dict dict --input *.log --output ./new.log":              "would overwrite",
		"find --dict dict --input a.log --output link":                   "would overwrite",
		"find --dict dict --input a.log --output dict":                   "would overwrite",
		"find --dict dict --input */* --output_dir parts":                "would overwrite",
		"count --dict dict --input a.log --output_dir parts":             "is for find",
		"find --dict nowhere://dict --input a.log --output out":          "nowhere://dict",
		"find --dict missing --input a.log --output out":                 "missing: no such file",
		"count --dict cut.gz --input a.log --output out":                 "cut.gz: ",
		"find --dict dict --input *.txt --output out":                    "*.txt: no file",
		"find --dict dict --input cut.gz --output out":                   "cut.gz: the gzip data is cut short",
		"count --dict dict --input cut.gz --output out":                  "cut.gz: the gzip data is cut short",
		"count --dict dict --input folder --output out":                  "folder: is a directory",
		"count --dict dict --input a.log --output /dev/full":             "no space left",
	} {
		t.Run(args, func(t *testing.T) {
			t.Parallel()
			if messages, status := run(t, dir, strings.Fields(args)...); status != 2 || !strings.Contains(messages, want) || strings.Count(messages, "\n") != 1 {
				t.Errorf("status %d, want 2 and one line with %q:\n%s", status, want, messages)
			}
			if _, err := os.Stat(filepath.Join(dir, "out")); err == nil {
				t.Error("a failed job wrote its output")
			}
		})
	}
}
