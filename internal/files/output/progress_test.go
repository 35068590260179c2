package output

import (
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgress(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		p := startProgress(&screen, progressDelay, func() int { return 80 })
		after := func(d time.Duration) string {
			time.Sleep(d)
			synctest.Wait()
			p.mu.Lock()
			defer p.mu.Unlock()
			defer screen.Reset()
			return screen.String()
		}
		p.AddTotal(4000)
		if _, err := io.ReadAll(p.Reader(strings.NewReader(strings.Repeat("x", 1000)))); err != nil {
			t.Fatal(err)
		}
		if got := after(progressDelay / 2); got != "" {
			t.Errorf("a short run drew %q", got)
		}
		const bar = " 25% [======                  ] 1.0 kB of 4.0 kB  1.0 kB/s  3s left"
		if got := after(progressDelay / 2); got != "\r"+bar+"\r" {
			t.Errorf("drew %q", got)
		}
		p.Above(func() { screen.WriteString("message\n") })
		p.Stop()
		if got := after(time.Minute); got != "\r"+strings.Repeat(" ", len(bar))+"\rmessage\n" {
			t.Errorf("a message and Stop drew %q", got)
		}
	})
}

func TestNoProgressWithoutTerminal(t *testing.T) {
	p, called := StartProgress(io.Discard, nil), false
	p.AddTotal(1)
	p.Add(1)
	p.Above(func() { called = true })
	p.Stop()
	if r := strings.NewReader(""); p != nil || !called || p.Reader(r) != io.Reader(r) {
		t.Errorf("got %v, and the message was printed: %v", p, called)
	}
}

func TestProgressLine(t *testing.T) {
	for got, want := range map[string]string{
		progressLine(0, 0, time.Second, 80):           "0 B  0 B/s  1s",
		progressLine(3_000_000, 1, 2*time.Second, 80): "3.0 MB  1.5 MB/s  2s",
		progressLine(1, 2, time.Second, 8):            " 50% [==",
		Bytes(999) + Bytes(999_960) + Bytes(1<<63-1):  "999 B1.0 MB9.2 EB",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
