//go:build !linux

package suffix

func adviseHugePages([]byte) {}
