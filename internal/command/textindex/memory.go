package textindex

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/strand/strand/internal/sys/memory"
)

// The bytes that an automaton takes for each symbol of DNA, which is less than for
// prose or for a run of one letter. Only building it tells the true figure.
const narrowBytes, wideBytes = 34, 44

// CheckSize refuses a file of size bytes, unread, if no index of it fits in memory.
func CheckSize(size int64) error {
	err := memory.Check(size + size/utf8.UTFMax*wideBytes)
	if e, ok := errors.AsType[*memory.Error](err); ok {
		e.Need = size + size*narrowBytes // as for most texts
	}
	return tooLarge(err)
}

// CheckFits refuses a text whose index does not fit in memory. extra is
// what the caller needs beside it for each wide symbol.
func (u Unit) CheckFits(data []byte, extra int64) error {
	if u.Narrow(data) {
		return tooLarge(memory.Check(narrowBytes * int64(len(data))))
	}
	return tooLarge(memory.Check((wideBytes + extra) * int64(utf8.RuneCount(data))))
}

// checkGrowth refuses to go on with an automaton that has taken size bytes for done
// of all bytes of text, unless it has room for its next step, which adds an eighth.
func checkGrowth(size, done, all int) error {
	const piecesRoom = 100 * checkEvery * pieceLen
	rest := int64(float64(size) * float64(all-done) / float64(done))
	err := memory.Check(int64(size/8) + min(rest, piecesRoom))
	if e, ok := errors.AsType[*memory.Error](err); ok {
		e.Need, e.Room = int64(size)+max(rest, e.Need), int64(size)+e.Room
	}
	return tooLarge(err)
}

// checkEvery is how many pieces are indexed between two calls of checkGrowth.
const checkEvery = 8

func tooLarge(err error) error {
	if err != nil {
		return fmt.Errorf("the index %w", err)
	}
	return nil
}
