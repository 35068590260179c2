package saved

import (
	"bytes"
	"io"
	"os"

	"github.com/strand/strand/internal/sys/snapshot"
)

// Open returns the dictionary in f. Whatever becomes of the file afterwards does not matter.
func Open(f *os.File) (*Dictionary, error) {
	data, err := read(f, dictionaryLen)
	if err != nil {
		return nil, err
	}
	return Decode(data)
}

// Read returns the contents of f, if its header is that of a dictionary or of a compiled blocklist.
func Read(f *os.File) ([]byte, error) {
	return read(f, func(head []byte) (uint64, error) {
		if IsList(head) {
			return listLen(head)
		}
		return dictionaryLen(head)
	})
}

func dictionaryLen(head []byte) (uint64, error) {
	h, err := decodeHeader(head)
	return h.fileLen(), err
}

func listLen(head []byte) (uint64, error) {
	h, err := decodeListHeader(head)
	return h.fileLen(), err
}

// read returns the contents of f. fileLen checks its header, and says how long it should be.
func read(f *os.File, fileLen func(head []byte) (uint64, error)) ([]byte, error) {
	// The header comes first, so that a huge foreign file is never read whole.
	head, err := io.ReadAll(io.LimitReader(f, headerLen))
	if err != nil {
		return nil, err
	}
	want, err := fileLen(head)
	if err != nil {
		return nil, err
	}
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		if err := checkLen(info.Size(), want); err != nil {
			return nil, err
		}
		return snapshot.Read(f, info.Size())
	}
	contents := bytes.NewBuffer(head)
	_, err = contents.ReadFrom(io.LimitReader(f, int64(want)-headerLen+1))
	return contents.Bytes(), err
}
