// Package warn tells users when a text may hold matches that the search cannot
// see. Each cause gets one line in a run, however many files have it.
package warn

import "sync"

// A Log prints the warnings of one run. It is safe for concurrent use, and a nil
// Log is silent.
type Log struct {
	print func(message string)

	mu   sync.Mutex
	seen map[string]bool
}

// NewLog returns a log that calls print with each line, one at a time.
func NewLog(print func(message string)) *Log { return &Log{print: print, seen: map[string]bool{}} }

// Warn prints cause, a fixed sentence that names the remedy, with the first
// file that has it.
func (l *Log) Warn(file, cause string) {
	if l == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if !l.seen[cause] {
		l.seen[cause] = true
		l.print("warning: " + file + ": " + cause)
	}
}
