package command

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// deferSignals runs work. A signal to stop cancels its context, and takes effect
// once work has cleaned up and returned.
func deferSignals(work func(context.Context)) error {
	signal.Ignore(syscall.SIGPIPE) // a message that nobody reads is no reason to stop halfway
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	defer signal.Stop(signals)
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	done := make(chan struct{})
	go func() {
		defer close(done)
		work(ctx)
	}()
	select {
	case <-done:
		return nil
	case s := <-signals:
		cancel()
		<-done
		signal.Stop(signals) // only now, since timeout(1) sends its signal twice
		// A shell stops its loop only if the command dies of the signal.
		// Of SIGQUIT it would die with a dump of the runtime's stacks.
		if self, err := os.FindProcess(os.Getpid()); err == nil && s != syscall.SIGQUIT && self.Signal(s) == nil {
			time.Sleep(time.Second) // another thread may be the one to receive it
		}
		return errors.New("interrupted")
	}
}
