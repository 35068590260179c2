//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// inherit gives temp the owner, attributes and permissions of the old file.
func inherit(temp *os.File, oldPath string, old fs.FileInfo) error {
	mode := old.Mode()
	if stat, ok := old.Sys().(*syscall.Stat_t); ok && temp.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		// Only root may give a file away. Rights must not pass to another user or group.
		mode &^= fs.ModeSetuid
		if temp.Chown(-1, int(stat.Gid)) != nil {
			mode = mode&^(fs.ModeSetgid|0o070) | mode&(mode<<3)&0o070
		}
	}
	copyAttributes(temp, oldPath, old)
	if info, err := temp.Stat(); err == nil && info.Mode() == mode {
		return nil // some file systems have one mode for all, and refuse chmod
	}
	return temp.Chmod(mode)
}

// Links returns the number of hard links to a file.
func Links(info fs.FileInfo) int {
	if stat, ok := info.Sys().(*syscall.Stat_t); ok {
		return int(stat.Nlink)
	}
	return 1
}
