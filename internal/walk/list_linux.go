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

// kinds holds the type bits for each type of record, and ModeIrregular for an unknown one.
var kinds = [16]fs.FileMode{
	syscall.DT_UNKNOWN: fs.ModeIrregular,
	syscall.DT_FIFO:    fs.ModeNamedPipe,
	syscall.DT_CHR:     fs.ModeDevice | fs.ModeCharDevice,
	syscall.DT_DIR:     fs.ModeDir,
	syscall.DT_BLK:     fs.ModeDevice,
	syscall.DT_LNK:     fs.ModeSymlink,
	syscall.DT_SOCK:    fs.ModeSocket,
	syscall.DT_WHT:     fs.ModeIrregular,
}

// A lister reads folders with less than half the system calls and allocations
// of package os.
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
			kind := kinds[rest[recordType]%16]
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
