//go:build !(linux || darwin || freebsd)

package scan

import "os"

func hasHole(*os.File, int64, int64) bool { return false }

func nextData(_ *os.File, offset int64) int64 { return offset }
