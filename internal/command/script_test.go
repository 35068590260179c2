package command

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// emulator names the program that runs this test binary, if the system cannot.
var emulator = os.Getenv("STRAND_TEST_EMULATOR")

func TestMain(m *testing.M) {
	var tests testscript.TestingM = m
	if emulator != "" {
		tests = emulated{m}
	}
	testscript.Main(tests, map[string]func(){
		"strand": func() { os.Exit(Main(os.Args[1:])) },
	})
}

// emulated runs tests with a script first in PATH, which starts strand under the emulator.
type emulated struct{ *testing.M }

func (m emulated) Run() int {
	binary, err := exec.LookPath("strand")
	if err != nil {
		log.Fatal(err)
	}
	dir := filepath.Join(filepath.Dir(binary), "emulated")
	script := fmt.Sprintf("#!/bin/sh\nexec %s '%s' \"$@\"\n", emulator, binary)
	if err := errors.Join(os.Mkdir(dir, 0o777), os.WriteFile(filepath.Join(dir, "strand"), []byte(script), 0o777),
		os.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))); err != nil {
		log.Fatal(err)
	}
	return m.M.Run()
}

// TestScript runs testdata/script/*.txtar. With UPDATE_SCRIPTS=1, a failing cmp
// rewrites the expected file in its script.
func TestScript(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		UpdateScripts: os.Getenv("UPDATE_SCRIPTS") != "",
		Setup: func(env *testscript.Env) error {
			env.Setenv("GORACE", "atexit_sleep_ms=0") // or each command idles for a second
			return nil
		},
		Condition: scriptCondition,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": scriptStatus,
			"mkfile": scriptMkfile,
			"pack":   scriptPack,
		},
	})
}

// scriptCondition knows [limits]: ulimit bounds the memory of strand and of nothing
// else, such as the race detector or an emulator.
func scriptCondition(name string) (bool, error) {
	if name != "limits" {
		return false, errors.New("unknown condition " + name)
	}
	info, ok := debug.ReadBuildInfo()
	race := ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
	return runtime.GOOS == "linux" && !race && emulator == "", nil
}

// scriptStatus is "status N PROGRAM ARG…": exec that demands exit status N.
func scriptStatus(ts *testscript.TestScript, neg bool, args []string) {
	if neg || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM ARG...")
	}
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// scriptMkfile is "mkfile FILE TEXT", where TEXT has the escapes of a Go string.
func scriptMkfile(ts *testscript.TestScript, neg bool, args []string) {
	if neg || len(args) != 2 {
		ts.Fatalf("usage: mkfile FILE TEXT")
	}
	text, err := strconv.Unquote(`"` + args[1] + `"`)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o666))
}
