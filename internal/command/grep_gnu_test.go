package command

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var gnuRounds = flag.Int("gnu-rounds", 250, "command lines that TestGrepAgainstGNU tries")

// An outcome is what a user sees of a run, but for the wording of errors.
type outcome struct {
	stdout           string
	status           int
	notices, reports int // lines on standard error: about binary files, and all
}

func runProgram(t *testing.T, dir, locale, stdin string, args ...string) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = dir, strings.NewReader(stdin), &stdout, &stderr
	cmd.Env = append(os.Environ(), "LC_ALL="+locale, "GREP_COLOR=", "GORACE=atexit_sleep_ms=0")
	var exit *exec.ExitError
	if err := cmd.Run(); err != nil && !errors.As(err, &exit) {
		t.Fatal(err)
	}
	messages := stderr.String()
	return outcome{stdout.String(), cmd.ProcessState.ExitCode(), strings.Count(messages, "binary file matches"), strings.Count(messages, "\n")}
}

func pick[T any](rng *rand.Rand, items ...T) T { return items[rng.IntN(len(items))] }

func randomText(rng *rand.Rand, n int, parts ...string) string {
	var b strings.Builder
	for range n {
		b.WriteString(pick(rng, parts...))
	}
	return b.String()
}

func writeFiles(t *testing.T, dir string, files map[string]string) {
	t.Helper()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
}

func randomGrepFiles(rng *rand.Rand) map[string]string {
	letters := []string{"a", "a", "b", "ab", "A", "c", " ", " ", "_", "-", "я", "Я", "\n", "\n"}
	with := func(more ...string) []string { return append(more, letters...) }
	return map[string]string{
		"a.txt":         randomText(rng, 200, letters...),
		"b.log":         randomText(rng, 30, letters...) + "\n",
		"empty":         "",
		"crlf":          randomText(rng, 100, with("\r\n")...),
		"nul":           randomText(rng, 100, with("\x00")...),
		"latin":         randomText(rng, 100, with(" \xff ")...),
		"big":           randomText(rng, 150_000, with("xxxxxxxxxx", "yyyyyyyyyyyyyyy")...),
		"long":          randomText(rng, 12, "ab\n", "\n", "a b", strings.Repeat("x", 5000), strings.Repeat("y", 210_000)),
		"d/c.txt":       randomText(rng, 40, letters...),
		"d/e.log":       randomText(rng, 40, letters...),
		"d/sub/f.txt":   randomText(rng, 40, letters...),
		"d/other/g.txt": randomText(rng, 40, with("\x00")...),
		"list":          "ab\nc a\nя\n",
	}
}

func randomGrepArgs(rng *rand.Rand) []string {
	flags := strings.Fields(`-i -w -x -v -c -l -L -n -n -b -o -h -H -q -s -m0 -m1 -m3 -m5000 -r -R -A0 -A1 -A3 -B1 -B4 -C2 -1
		-a -I -z -Z -F -in -vn -ob -rn2 --include=*.txt --exclude=[ab].* --exclude-dir=sub --color=always --color --colour=never
		--label=in --line-buffered --no-ignore-case --max-count=2 --invert --group-separator=:: --no-group-separator
		--binary-files=text -dskip -flist -T -Tn -y -drec --colou=always`)
	var groups [][]string
	for range rng.IntN(6) {
		groups = append(groups, []string{pick(rng, flags...)})
	}
	for range 1 + rng.IntN(3) {
		length := pick(rng, 0, 1, 1, 2, 2, 2, 3, 3, 4, 6)
		groups = append(groups, []string{"-e", randomText(rng, length, "a", "a", "b", "A", "c", " ", "-", "я")})
	}
	for range rng.IntN(4) {
		groups = append(groups, []string{pick(rng, "a.txt", "a.txt", "b.log", "empty", "crlf", "nul", "latin", "big", "long", "d", "d/", "-", "missing")})
	}
	rng.Shuffle(len(groups), func(i, j int) { groups[i], groups[j] = groups[j], groups[i] })
	var args []string
	for _, g := range groups {
		args = append(args, g...)
	}
	return args
}

// meetsGNUQuirk reports whether args may meet one of GNU grep's faults, which docs/grep.md lists.
func meetsGNUQuirk(args []string, locale string) bool {
	has := func(expr string) bool { return slices.ContainsFunc(args, regexp.MustCompile(expr).MatchString) }
	return locale != "C" && has(`^(-[ABC]?[0-9]|-rn2)$`) && has(`^(latin|-r|-R|-rn2)$`) || // context beside a line that is not UTF-8
		has(`^-w$`) && has(`^(-ob?|--color=always)$`) && has(`^([ я]|-[-abAc я]*$)`) // a word directly after a match
}

func TestGrepAgainstGNU(t *testing.T) {
	version, _ := exec.Command("grep", "--version").Output()
	var major, minor int
	if _, err := fmt.Sscanf(string(version), "grep (GNU grep) %d.%d", &major, &minor); err != nil || major == 3 && minor < 5 || major < 3 {
		t.Skip("needs GNU grep 3.5 or later")
	}
	dir, locales := t.TempDir(), []string{"C"}
	if runProgram(t, dir, "C.UTF-8", "Я", "grep", "-i", "я").status == 0 {
		locales = append(locales, "C.UTF-8")
	}
	rounds, failures := *gnuRounds, 0
	if testing.Short() {
		rounds = 20
	}
	rng := rand.New(rand.NewPCG(1, 2))
	var files map[string]string
	for round := 0; round < rounds && failures < 10; round++ {
		if round%50 == 0 {
			files = randomGrepFiles(rng)
			writeFiles(t, dir, files)
		}
		args, locale, stdin := randomGrepArgs(rng), pick(rng, locales...), files[pick(rng, "a.txt", "b.log", "nul")]
		if meetsGNUQuirk(args, locale) {
			continue
		}
		want := runProgram(t, dir, locale, stdin, append([]string{"grep", "-F"}, args...)...)
		got := runProgram(t, dir, locale, stdin, append([]string{"strand", "grep", "--raw", pick(rng, "-j1", "-j2", "-j5")}, args...)...)
		if got != want {
			failures++
			got.stdout, want.stdout = aroundDifference(got.stdout, want.stdout)
			t.Errorf("round %d, LC_ALL=%s, %q:\n got %#v\nwant %#v", round, locale, args, got, want)
		}
	}
}

// aroundDifference cuts two texts down to where they part.
func aroundDifference(a, b string) (string, string) {
	i := 0
	for i < min(len(a), len(b)) && a[i] == b[i] {
		i++
	}
	from := max(0, i-50)
	return a[from:min(len(a), i+50)], b[from:min(len(b), i+50)]
}
