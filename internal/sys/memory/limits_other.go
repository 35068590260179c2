//go:build !linux

package memory

// systemBounds knows no limit: macOS and Windows grow their swap space on demand.
func systemBounds(_, _ int64) []bound { return nil }
