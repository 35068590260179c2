package memory

import (
	"errors"
	"math"
	"testing"
)

func TestMake(t *testing.T) {
	for _, n := range []int64{0, small, small + 1} {
		if b, err := Make(n); int64(len(b)) != n || err != nil {
			t.Errorf("Make(%d) gives %d bytes, %v", n, len(b), err)
		}
	}
	_, err := Make(math.MaxInt64)
	if e, ok := errors.AsType[*Error](err); !ok || e.Need != math.MaxInt64 || e.Room <= 0 {
		t.Errorf("got %v", err)
	}
}

func TestMessage(t *testing.T) {
	err := &Error{Need: 2 << 30, Room: 300e6, Limit: "ulimit -v"}
	if want := "needs 2.1 GB of memory, but ulimit -v leaves 300 MB"; err.Error() != want {
		t.Errorf("got %q", err)
	}
}
