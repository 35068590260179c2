package race

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"time"

	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/process"
)

// Child returns an entrant that lives in a process of its own, so that it can be
// stopped and its memory measured. The program must call Serve.
func Child(name string, limit time.Duration, program string, args ...string) Entrant {
	cmd := exec.Command(program, args...)
	var requests *json.Encoder
	var replies *json.Decoder
	step := func(r *Result) {
		must.Do(limits(limit).Watch(cmd.Process, func() error {
			var failure string
			if requests.Encode(Settings.Turn) != nil || replies.Decode(r) != nil || replies.Decode(&failure) != nil {
				return errors.New("crashed")
			}
			if failure != "" {
				return errors.New(failure)
			}
			return nil
		}))
	}
	return Entrant{Name: name, Turn: step,
		Setup: func(r *Result) {
			cmd.Stderr = os.Stderr
			requests, replies = json.NewEncoder(must.Get(cmd.StdinPipe())), json.NewDecoder(must.Get(cmd.StdoutPipe()))
			must.Do(cmd.Start())
			step(r)
		},
		Stop: func() {
			if cmd.Process != nil {
				_ = cmd.Process.Kill() // it may have ended already
				_ = cmd.Wait()         // reports the kill
			}
		}}
}

// Serve is the other end of Child. It takes one step of e for each request.
func Serve(e Entrant) {
	var r Result
	requests, replies := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for step := e.Setup; ; step = e.Turn {
		err := requests.Decode(&Settings.Turn)
		if errors.Is(err, io.EOF) {
			return
		}
		must.Do(err)
		var failure string
		if r.step(step); r.Err != nil {
			failure = r.Err.Error()
		}
		must.Do(errors.Join(replies.Encode(r), replies.Encode(failure)))
	}
}

func limits(limit time.Duration) process.Limits {
	return process.Limits{Time: min(cmp.Or(limit, Settings.Limit), Settings.Limit), Memory: Settings.Memory}
}
