package command

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// startPiped starts strand between two pipes. It is killed if it hangs.
func startPiped(t *testing.T, args string) (cmd *exec.Cmd, in io.WriteCloser, out io.ReadCloser, stderr *bytes.Buffer) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	cmd, stderr = exec.CommandContext(ctx, "strand", strings.Fields(args)...), new(bytes.Buffer)
	cmd.Stderr = stderr
	in, _ = cmd.StdinPipe()
	out, _ = cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	return cmd, in, out, stderr
}

func TestLivePipeGetsMatchesAtOnce(t *testing.T) {
	for _, args := range []string{"grep ab", "grep -nw -B1 ab", "find ab", "find -iw --json ab", "find --mode longest ab"} {
		cmd, in, out, _ := startPiped(t, args)
		results := bufio.NewReader(out)
		for range 3 {
			_, _ = io.WriteString(in, "ab\n") // the read shows a failure
			if line, err := results.ReadString('\n'); !strings.Contains(line, "ab") {
				t.Fatalf("%s: got %q, %v", args, line, err)
			}
		}
		in.Close()
		if err := cmd.Wait(); err != nil {
			t.Errorf("%s: %v", args, err)
		}
	}
}

func TestLivePipeIsLeftOnceTheAnswerIsKnown(t *testing.T) {
	for _, args := range []string{"grep -q ab", "grep -m1 ab", "grep -l ab"} {
		cmd, in, _, _ := startPiped(t, args)
		_, _ = io.WriteString(in, "ab\n") // Wait shows a failure
		if err := cmd.Wait(); err != nil {
			t.Errorf("%s: %v", args, err)
		}
	}
}

func TestClosedPipeEndsTheRunQuietly(t *testing.T) {
	for _, args := range []string{"grep ab", "find ab"} {
		cmd, in, out, stderr := startPiped(t, args)
		out.Close()
		for err := error(nil); err == nil; {
			_, err = io.WriteString(in, "ab\n")
		}
		if err := cmd.Wait(); err == nil || stderr.Len() > 0 {
			t.Errorf("%s: got %v and %q", args, err, stderr)
		}
	}
}
