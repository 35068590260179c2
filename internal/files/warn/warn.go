// Package warn tells users when a text may hold matches that the search cannot
// see. It judges by the first block, and never changes what is read. Each cause
// gets one line in a run, however many files have it.
package warn

import (
	"fmt"
	"sync"
)

// A Log prints the warnings of one run. It is safe for concurrent use, and a nil
// Log is silent.
type Log struct {
	// OffersArchives says that the subcommand has the flag --archives.
	OffersArchives bool

	print    func(message string)
	patterns *patterns // nil if there are none to look for

	mu           sync.Mutex
	seen         map[string]bool
	archives     int
	firstArchive string
}

// NewLog returns a log that calls print with each line, one at a time.
func NewLog(print func(message string)) *Log { return &Log{print: print, seen: map[string]bool{}} }

// Follow has l leave out the causes that an earlier log of the run has printed.
// That may be nil, and must no longer be used.
func (l *Log) Follow(earlier *Log) {
	if earlier != nil {
		l.seen = earlier.seen
	}
}

// unopened is the cause that is counted, and printed last.
const unopened = "not opened"

// Warn prints cause, a fixed sentence that names the remedy, with the first
// file that has it.
func (l *Log) Warn(file, cause string) {
	if l == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	switch {
	case cause == unopened:
		if l.archives++; l.archives == 1 {
			l.firstArchive = file
		}
	case !l.seen[cause]:
		l.seen[cause] = true
		l.print("warning: " + file + ": " + cause)
	}
}

// Finish prints how many archives were not opened, if any.
func (l *Log) Finish() {
	if l == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	switch {
	case l.archives == 1:
		l.print(fmt.Sprintf("warning: 1 archive was not opened (%s); use --archives to search its members", l.firstArchive))
	case l.archives > 1:
		l.print(fmt.Sprintf("warning: %d archives were not opened (the first is %s); use --archives to search their members",
			l.archives, l.firstArchive))
	}
	l.archives = 0
}
