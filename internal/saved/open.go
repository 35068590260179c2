package saved

import (
	"bytes"
	"io"
	"os"

	"github.com/strand/strand/internal/sys/snapshot"
)

// Open returns the dictionary in f. Whatever becomes of the file afterwards does not matter.
func Open(f *os.File) (*Dictionary, error) {
	// The header comes first, so that a huge foreign file is never read whole.
	head, err := io.ReadAll(io.LimitReader(f, headerLen))
	if err != nil {
		return nil, err
	}
	h, err := decodeHeader(head)
	if err != nil {
		return nil, err
	}
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		if err := h.checkLen(info.Size()); err != nil {
			return nil, err
		}
		data, err := snapshot.Read(f, info.Size())
		if err != nil {
			return nil, err
		}
		return Decode(data)
	}
	contents := bytes.NewBuffer(head)
	if _, err := contents.ReadFrom(io.LimitReader(f, int64(h.fileLen())-headerLen+1)); err != nil {
		return nil, err
	}
	return Decode(contents.Bytes())
}
