// Package process runs children under limits of time and memory, and reads
// memory figures from Linux's /proc.
package process

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/strand/strand/bench/internal/must"
)

// Limits bound one step of a child's work.
type Limits struct {
	Time   time.Duration
	Memory int64 // resident bytes
}

// A LimitError says which limit stopped a child.
type LimitError Limits

func (e *LimitError) Error() string {
	if e.Time > 0 {
		return fmt.Sprintf("over %g s", e.Time.Seconds())
	}
	return fmt.Sprintf("over %g GB", float64(e.Memory)/1e9)
}

// pollInterval is long enough not to disturb a measurement, and too short for a
// child to get far past its memory limit.
const pollInterval = 100 * time.Millisecond

// Watch calls step, which waits for p, and kills p and its descendants if they pass a limit meanwhile.
func (l Limits) Watch(p *os.Process, step func() error) error {
	done, stopped := make(chan struct{}), make(chan error)
	go func() {
		err := l.await(p.Pid, done)
		if err != nil {
			for _, pid := range family(p.Pid) {
				_ = syscall.Kill(pid, syscall.SIGKILL) // fails only if it has just ended
			}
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
			return &LimitError{Time: l.Time}
		case <-poll:
			var resident int64
			for _, member := range family(pid) {
				resident += memory(strconv.Itoa(member), "VmRSS")
			}
			if resident > l.Memory {
				return &LimitError{Memory: l.Memory}
			}
		}
	}
}

// family returns a process and its descendants.
func family(pid int) []int {
	all := []int{pid}
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid))
	for _, list := range lists {
		children, _ := os.ReadFile(list) // the thread may have ended
		for child := range strings.FieldsSeq(string(children)) {
			if pid, err := strconv.Atoi(child); err == nil {
				all = append(all, family(pid)...)
			}
		}
	}
	return all
}

// A Result describes a command that ran to its end.
type Result struct {
	Output []byte
	Time   time.Duration
	Peak   int64 // resident bytes of its largest process; never less than this process's own peak
}

// Run runs a command, with its output going to a pipe. Exit
// status 1, which means that nothing was found, is no error.
func (l Limits) Run(cmd *exec.Cmd) (Result, error) {
	var stdout, stderr bytes.Buffer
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
func ResetPeak() int64 {
	debug.FreeOSMemory()
	must.Do(os.WriteFile("/proc/self/clear_refs", []byte("5"), 0))
	return memory("self", "VmRSS")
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
