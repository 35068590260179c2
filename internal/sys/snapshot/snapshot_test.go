package snapshot

import (
	"bytes"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestRead(t *testing.T) {
	file := make([]byte, 2*minShare+1)
	_, _ = rand.NewChaCha8([32]byte{}).Read(file)
	for _, size := range []int{0, 1, len(file) - 1, len(file)} {
		if got, err := Read(bytes.NewReader(file), int64(size)); err != nil || !bytes.Equal(got, file[:size]) {
			t.Errorf("%d bytes: got %d, %v", size, len(got), err)
		}
	}
	for size, want := range map[int64]string{int64(len(file)) + 1: "cut short", math.MaxInt64: "of memory"} {
		if _, err := Read(bytes.NewReader(file), size); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%d bytes: got %v", size, err)
		}
	}
}
