//go:build unix

package command

import (
	"bytes"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"
)

// A pausedRewrite is a process that has been stopped while its temporary file exists.
type pausedRewrite struct {
	cmd      *exec.Cmd
	path     string
	old, new []byte
}

// pauseRewrite runs script, which ends in strand, on a file. If the rewrite ends
// before it is caught, it is tried again on a longer file.
func pauseRewrite(t *testing.T, script string) pausedRewrite {
	t.Helper()
	for lines := 1 << 20; lines <= 1<<25; lines *= 2 {
		dir := t.TempDir()
		r := pausedRewrite{path: filepath.Join(dir, "text"), old: bytes.Repeat([]byte("a\n"), lines), new: bytes.Repeat([]byte("b\n"), lines)}
		r.cmd = exec.Command("sh", "-c", script+` replace a --with b --in-place "$0"`, r.path)
		if err := os.WriteFile(r.path, r.old, 0o600); err != nil {
			t.Fatal(err)
		}
		if err := r.cmd.Start(); err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = r.cmd.Process.Kill() })
		if r.catch(dir) {
			return r
		}
	}
	t.Fatal("no temporary file was seen")
	return pausedRewrite{}
}

func (r pausedRewrite) catch(dir string) bool {
	writing := func() bool {
		entries, _ := os.ReadDir(dir)
		return len(entries) > 1
	}
	var status syscall.WaitStatus
	for !writing() {
		if ended, _ := syscall.Wait4(r.cmd.Process.Pid, &status, syscall.WNOHANG, nil); ended > 0 {
			return false
		}
	}
	_ = r.cmd.Process.Signal(syscall.SIGSTOP) // the wait tells whether it came in time
	_, _ = syscall.Wait4(r.cmd.Process.Pid, &status, syscall.WUNTRACED, nil)
	return !status.Exited() && writing()
}

// resume sends a signal, and returns how the process ends, the text and the number of files.
func (r pausedRewrite) resume(s syscall.Signal) (status syscall.WaitStatus, text []byte, files int) {
	_, _ = r.cmd.Process.Signal(s), r.cmd.Process.Signal(syscall.SIGCONT) // the status tells
	_ = r.cmd.Wait()
	text, _ = os.ReadFile(r.path)
	entries, _ := os.ReadDir(filepath.Dir(r.path))
	return r.cmd.ProcessState.Sys().(syscall.WaitStatus), text, len(entries)
}

func TestSignalsDuringRewrite(t *testing.T) {
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGKILL} {
		t.Run(s.String(), func(t *testing.T) {
			if signal.Ignored(s) {
				t.Skip("the test runs with the signal ignored, which strand would inherit")
			}
			r := pauseRewrite(t, "exec strand")
			status, text, files := r.resume(s)
			if !bytes.Equal(text, r.old) && !bytes.Equal(text, r.new) {
				t.Errorf("the file is neither old nor new: it has %d bytes", len(text))
			}
			if files != 1 && s != syscall.SIGKILL {
				t.Errorf("%d files are left", files)
			}
			died := status.Signaled() && status.Signal() == s || s == syscall.SIGQUIT && status.ExitStatus() == statusError
			if finished := status.ExitStatus() == 0 && bytes.Equal(text, r.new); !died && !finished {
				t.Errorf("the wait status is %#x", status)
			}
		})
	}
}

func TestRewriteOutlivesAnIgnoredSignal(t *testing.T) {
	r := pauseRewrite(t, "trap '' HUP; exec strand")
	if status, text, files := r.resume(syscall.SIGHUP); status.ExitStatus() != 0 || !bytes.Equal(text, r.new) || files != 1 {
		t.Errorf("wait status %#x, text %.4q, %d files", status, text, files)
	}
}
