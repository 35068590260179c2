package process

import (
	"errors"
	"os/exec"
	"testing"
	"time"
)

func TestLimitsStopAPipeline(t *testing.T) {
	for want, limits := range map[string]Limits{
		"over 0.05 s":   {50 * time.Millisecond, 1e9},
		"over 1e-06 GB": {time.Minute, 1000},
	} {
		_, err := limits.Run(exec.Command("sh", "-c", "sleep 600 | cat"))
		if _, ok := errors.AsType[*LimitError](err); !ok || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestExitStatus(t *testing.T) {
	limits := Limits{time.Minute, 1e9}
	if r, err := limits.Run(exec.Command("sh", "-c", "echo 0; exit 1")); err != nil || string(r.Output) != "0\n" {
		t.Errorf("nothing found: got %q, %v", r.Output, err)
	}
	if _, err := limits.Run(exec.Command("sh", "-c", "echo cause >&2; exit 2")); err == nil || err.Error() != "exit status 2: cause" {
		t.Errorf("failure: got %v", err)
	}
}
