package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

func TestOnlyAJobThatSucceedsReplacesTheOutput(t *testing.T) {
	for want, failure := range map[string]error{"new": nil, "old": errors.New("a part failed")} {
		output, staging := filepath.Join(t.TempDir(), "out"), ""
		check(t, os.WriteFile(output, []byte("old"), 0o666))
		err := staged(t.Context(), output, func(path string) error {
			staging = filepath.Dir(path)
			check(t, os.WriteFile(path, []byte("new"), 0o666))
			return failure
		})
		if got, _ := os.ReadFile(output); !errors.Is(err, failure) || string(got) != want {
			t.Errorf("got %q and %v, want %q and %v", got, err, want, failure)
		}
		if _, err := os.Stat(staging); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s is left: %v", staging, err)
		}
	}
}
