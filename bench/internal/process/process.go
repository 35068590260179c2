// Package process runs children under limits of time and memory, and reads
// memory figures from Linux's /proc.
package process

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"runtime/debug"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/strand/strand/bench/internal/measure"
)

// Limits bound one step of a child's work.
type Limits struct {
	Time   time.Duration
	Memory int64 // resident bytes
}

// A LimitError says which limit stopped a child.
type LimitError struct{ Limit string }

func (e *LimitError) Error() string { return "over " + e.Limit }

// pollInterval is long enough not to disturb a measurement, and too short for a
// child to get far past its memory limit.
const pollInterval = 100 * time.Millisecond

// Watch calls step, which waits for p, and kills p if it passes a limit meanwhile.
func (l Limits) Watch(p *os.Process, step func() error) error {
	done, stopped := make(chan struct{}), make(chan error)
	go func() {
		err := l.await(p.Pid, done)
		if err != nil {
			_ = p.Kill() // fails only if p has just ended
		}
		stopped <- err
	}()
	err := step()
	close(done)
	if limit := <-stopped; limit != nil {
		return limit
	}
	return err
}

func (l Limits) await(pid int, done <-chan struct{}) error {
	deadline, poll := time.After(l.Time), time.Tick(pollInterval)
	for {
		select {
		case <-done:
			return nil
		case <-deadline:
			return &LimitError{measure.Time(l.Time)}
		case <-poll:
			if memory(strconv.Itoa(pid), "VmRSS") > l.Memory {
				return &LimitError{measure.Bytes(l.Memory)}
			}
		}
	}
}

// A Result describes a command that ran to its end.
type Result struct {
	Output []byte
	Time   time.Duration
	Peak   int64 // resident bytes; never less than this process's own peak
}

// Run runs a command in the C locale, with its output going to a pipe. Exit
// status 1, which means that nothing was found, is no error.
func (l Limits) Run(args ...string) (Result, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Env = append(os.Environ(), "LC_ALL=C")
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return Result{}, err
	}
	err := l.Watch(cmd.Process, cmd.Wait)
	r := Result{Output: stdout.Bytes(), Time: time.Since(start)}
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		r.Peak = usage.Maxrss << 10
	}
	switch {
	case err == nil, cmd.ProcessState.ExitCode() == 1 && stderr.Len() == 0:
		return r, nil
	case cmd.ProcessState.Exited():
		message, _, _ := strings.Cut(stderr.String(), "\n")
		return r, fmt.Errorf("%w: %s", err, message)
	}
	return r, err
}

// ResetPeak gives free memory back to the system, restarts the count that Peak
// reports, and returns the bytes that are resident now.
func ResetPeak() (int64, error) {
	debug.FreeOSMemory()
	err := os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
	return memory("self", "VmRSS"), err
}

// Peak returns the most bytes that this process has had resident since ResetPeak.
func Peak() int64 { return memory("self", "VmHWM") }

// memory returns a field of a process's status in bytes, or 0 if the process has ended.
func memory(pid, name string) int64 {
	kB, _ := strconv.ParseInt(strings.TrimSuffix(Field("/proc/"+pid+"/status", name), " kB"), 10, 64)
	return kB << 10
}

// Field returns the value on the first "name: value" line of a file, or "".
func Field(path, name string) string {
	data, _ := os.ReadFile(path)
	for line := range strings.Lines(string(data)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == name {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
