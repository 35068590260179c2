package output

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"
)

const (
	// progressDelay keeps the bar out of runs that end before anyone wonders.
	progressDelay = time.Second
	// progressPeriod is often enough to look alive, and seldom enough to read.
	progressPeriod = 200 * time.Millisecond
)

// Progress is a bar that counts bytes. It is safe for concurrent use, and a nil
// *Progress does nothing.
type Progress struct {
	done, total atomic.Int64

	mu      sync.Mutex
	out     io.Writer
	columns func() int
	start   time.Time
	timer   *time.Timer // nil once stopped
	drawn   int         // width of what is on the screen
}

// StartProgress returns a bar that appears on stderr after a second. It returns
// nil unless stderr is a terminal and results is not. results is nil for a
// command that prints nothing while it works.
func StartProgress(stderr, results io.Writer) *Progress {
	f, ok := stderr.(*os.File)
	if !ok || !IsTerminal(f) || IsTerminal(results) || os.Getenv("TERM") == "dumb" {
		return nil
	}
	return startProgress(f, progressDelay, func() int {
		if columns, _, err := term.GetSize(int(f.Fd())); err == nil && columns > 0 {
			return columns
		}
		return 80
	})
}

func startProgress(out io.Writer, delay time.Duration, columns func() int) *Progress {
	p := &Progress{out: out, columns: columns, start: time.Now()}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer = time.AfterFunc(delay, p.draw)
	return p
}

// AddTotal announces n more bytes of work. While the total is zero, or once it
// is passed, the bar shows only the bytes done and the speed.
func (p *Progress) AddTotal(n int64) {
	if p != nil {
		p.total.Add(n)
	}
}

// Add records n more bytes as done.
func (p *Progress) Add(n int64) {
	if p != nil {
		p.done.Add(n)
	}
}

// Reader returns a reader that adds what it reads from r, or r itself if p is nil.
func (p *Progress) Reader(r io.Reader) io.Reader {
	if p == nil {
		return r
	}
	return progressReader{p, r}
}

type progressReader struct {
	p *Progress
	r io.Reader
}

func (r progressReader) Read(b []byte) (int, error) {
	n, err := r.r.Read(b)
	r.p.Add(int64(n))
	return n, err
}

// Above takes the bar off the screen while write prints a message.
func (p *Progress) Above(write func()) {
	if p != nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.show("")
	}
	write()
}

// Stop takes the bar off the screen for good.
func (p *Progress) Stop() {
	if p == nil {
		return
	}
	p.Above(func() {
		if p.timer != nil {
			p.timer.Stop()
			p.timer = nil
		}
	})
}

func (p *Progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer != nil {
		// The last column stays free: some terminals wrap on reaching it.
		p.show(progressLine(p.done.Load(), p.total.Load(), time.Since(p.start), p.columns()-1))
		p.timer.Reset(progressPeriod)
	}
}

// show overwrites the bar with line, and leaves the cursor at its start.
func (p *Progress) show(line string) {
	if line != "" || p.drawn > 0 {
		fmt.Fprintf(p.out, "\r%-*s\r", p.drawn, line)
		p.drawn = len(line)
	}
}

// progressLine renders the bar in at most width columns.
func progressLine(done, total int64, elapsed time.Duration, width int) string {
	const slots = 24 // leaves room for the figures in 80 columns
	speed := float64(done) / elapsed.Seconds()
	line := fmt.Sprintf("%s  %s/s  %v", Bytes(done), Bytes(int64(speed)), elapsed.Round(time.Second))
	if 0 < done && done <= total {
		share := float64(done) / float64(total)
		left := time.Duration(float64(total-done) / speed * float64(time.Second))
		line = fmt.Sprintf("%3d%% [%-*s] %s of %s  %s/s  %v left", int(100*share), slots,
			strings.Repeat("=", int(share*slots)), Bytes(done), Bytes(total), Bytes(int64(speed)), left.Round(time.Second))
	}
	return line[:min(len(line), width)]
}

// Bytes returns a size for people, such as "12.3 MB".
func Bytes(n int64) string {
	if n < 1000 {
		return fmt.Sprintf("%d B", n)
	}
	size, unit := float64(n)/1000, 0
	for ; size >= 999.95; unit++ {
		size /= 1000
	}
	return fmt.Sprintf("%.1f %cB", size, "kMGTPE"[unit])
}
