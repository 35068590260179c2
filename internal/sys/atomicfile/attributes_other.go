//go:build unix && !linux

package atomicfile

// copyAttributes does nothing: the standard library reaches extended attributes
// on Linux only.
func copyAttributes(_, _ string) {}
