package kernel

import (
	"unsafe"

	"github.com/strand/strand/internal/engine/dict"
)

// Short is a test and its Checks in one call, which needs no working memory. On a
// line of text, fetching that memory and going from stage to stage would take
// longer than the search.
type Short struct {
	params unsafe.Pointer // the test's struct
	checks *Checks
	places int   // the most that are checked
	kernel uint8 // see NewShort
	test   Test
}

// A Test stores in out the positions below n that pass, and returns them.
type Test interface {
	Find(out []uint32, text []byte, n int) []uint32
}

// Limits of a Short.
const (
	MaxShort       = 512 // bytes of text, which cost six times that of stack
	maxShortPlaces = 16
	shortSpare     = 32 // entries beyond one for each place
)

// Few holds the matches of a Short.
type Few [8]dict.Match

// NewShort returns nil if this CPU cannot run the test in that way. Without
// checks, a single place is too many.
func NewShort(test Test, checks *Checks) *Short {
	const hashedWide, bytesWide, nibbles, bytes, class, pairs, sieve = 0, 1, 2, 3, 4, 5, 6
	k := &Short{checks: checks, test: test}
	if checks != nil {
		k.places = maxShortPlaces
	}
	switch t := test.(type) {
	case *Teddy:
		if k.params, k.kernel = unsafe.Pointer(t), nibbles; t.View == SixBits {
			k.kernel = hashedWide
		}
	case *Bytes:
		if k.params, k.kernel = unsafe.Pointer(t), bytes; Wide {
			k.kernel = bytesWide
		}
	case *Class:
		k.params, k.kernel = unsafe.Pointer(t), class
	case *Pairs:
		k.params, k.kernel = unsafe.Pointer(t), pairs
	case *Sieve:
		k.params, k.kernel = unsafe.Pointer(t), sieve
	}
	if !Fast || k.params == nil || k.kernel == hashedWide && !Wide {
		return nil
	}
	return k
}

// Find adds to the earlier matches in few what [Verifier.Check] finds in a text of 1 to
// MaxShort bytes. It counts them all, and the places that pass. If matches, places or
// their entries are too many, found is -1.
func (k *Short) Find(few *Few, earlier int, text []byte, n int) (found, places int) {
	_ = text[: n+Pad : min(len(text), MaxShort+Pad)]
	return shortAVX2(k, few, earlier, text, n)
}

func (k *Short) findPortable(few *Few, earlier int, text []byte, n int) (found, places int) {
	passed := k.test.Find(make([]uint32, Room(n)), text, n)
	if len(passed) == 0 {
		return earlier, 0
	} else if len(passed) > k.places {
		return -1, len(passed)
	}
	v, out := Verifier{Text: text, Hi: n, Limit: n}, make([]dict.Match, len(passed)+shortSpare)
	found, done, kept, _ := v.checkPortable(k.checks, out, passed, 0)
	if done < kept || earlier+found > len(few) {
		return -1, len(passed)
	}
	return earlier + copy(few[earlier:], out[:found]), len(passed)
}
