package walk

import (
	"bytes"
	"encoding/binary"
	"io/fs"
	"slices"
	"syscall"
)

// Offsets in a record of getdents64, the same on every CPU.
const (
	recordLength = 16
	recordType   = 18
	recordName   = 19
)

// usualRecord is the length of a record with a name of up to 12 bytes.
const usualRecord = 32

// kindOf returns the type bits for a type of record, or ModeIrregular if it tells nothing.
func kindOf(recordType byte) fs.FileMode {
	switch recordType {
	case syscall.DT_REG:
		return 0
	case syscall.DT_DIR:
		return fs.ModeDir
	case syscall.DT_LNK:
		return fs.ModeSymlink
	case syscall.DT_FIFO:
		return fs.ModeNamedPipe
	case syscall.DT_SOCK:
		return fs.ModeSocket
	case syscall.DT_BLK:
		return fs.ModeDevice
	case syscall.DT_CHR:
		return fs.ModeDevice | fs.ModeCharDevice
	}
	return fs.ModeIrregular
}

// A lister reads folders with fewer system calls and allocations than package os.
type lister struct{ records []byte }

// list is readFolder. It leaves all that is unusual to that: errors, signals,
// and file systems that do not tell the types.
func (l *lister) list(path, prefix string) ([]entry, error) {
	if entries, ok := l.read(path, prefix); ok {
		return entries, nil
	}
	return readFolder(path, prefix)
}

func (l *lister) read(path, prefix string) (entries []entry, ok bool) {
	fd, err := syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC|syscall.O_DIRECTORY, 0)
	if err != nil {
		return nil, false
	}
	defer syscall.Close(fd)
	if l.records == nil {
		l.records = make([]byte, 32<<10)
	}
	for {
		n, err := syscall.Getdents(fd, l.records)
		if err != nil || n == 0 {
			return entries, err == nil
		}
		entries = slices.Grow(entries, n/usualRecord)
		for rest := l.records[:n]; len(rest) > 0; {
			length := binary.NativeEndian.Uint16(rest[recordLength:])
			name, _, _ := bytes.Cut(rest[recordName:length], []byte{0})
			kind := kindOf(rest[recordType])
			if kind == fs.ModeIrregular {
				return nil, false
			}
			if string(name) != "." && string(name) != ".." {
				entries = append(entries, entry{prefix + string(name), kind})
			}
			rest = rest[length:]
		}
	}
}
