package scan

import (
	"sync/atomic"
	"time"
)

// A pace tells whether searching has lately taken longer than reading.
type pace struct{ lag atomic.Int64 }

const (
	// maxStep keeps one pause, of the writer or of a thread, from deciding.
	maxStep = 200 * time.Microsecond
	// maxLag is how much of the past counts.
	maxLag = 8 * maxStep
)

// add records the time of a search, or that of a read as a negative one. Calls
// that overlap may lose one, which is harmless.
func (p *pace) add(d time.Duration) {
	if d != 0 {
		lag := time.Duration(p.lag.Load()) + min(max(d, -maxStep), 2*maxStep)
		p.lag.Store(int64(min(max(lag, -maxLag), maxLag)))
	}
}

func (p *pace) behind() bool { return p.lag.Load() > int64(maxLag/2) }
