// Package prismtest keeps the tests that start Prism, whose job server listens
// on every interface, in a network namespace that has only loopback.
package prismtest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Command returns a command that runs in such a namespace. Where the system
// cannot make one, it skips the test, or in CI fails it.
func Command(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	goMod, err := exec.Command("go", "env", "GOMOD").Output()
	if err != nil {
		t.Fatal(err)
	}
	script := filepath.Join(filepath.Dir(strings.TrimSpace(string(goMod))), "isolated")
	if out, err := exec.Command(script, "true").CombinedOutput(); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatalf("%s: %v: %s", script, err, out)
		}
		t.Skipf("Prism needs a network namespace: %s: %v: %s", script, err, out)
	}
	return exec.CommandContext(t.Context(), script, args...)
}

// Run runs body as the whole of the top-level test t, in a process of its own
// in such a namespace.
func Run(t *testing.T, body func()) {
	t.Helper()
	const marker = "STRAND_ISOLATED_TEST"
	if os.Getenv(marker) == t.Name() {
		body()
		return
	}
	cmd := Command(t, os.Args[0], "-test.v", "-test.timeout=5m", "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), marker+"="+t.Name())
	if out, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(out), "--- PASS: "+t.Name()) {
		t.Fatalf("%v\n%s", err, out)
	}
}
