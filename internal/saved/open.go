package saved

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"runtime"

	"github.com/strand/strand/internal/sys/mmap"
)

// Open returns the dictionary in f, which it maps into memory if it can.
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
	contents := bytes.NewBuffer(head)
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		if err := h.checkLen(info.Size()); err != nil {
			return nil, err
		}
		if info.Size() > math.MaxInt-bytes.MinRead {
			return nil, errors.New("the saved dictionary is too large for this CPU")
		}
		if data, err := mmap.Map(f, int(info.Size())); err == nil {
			d, err := Decode(data)
			if err != nil {
				mmap.Unmap(data)
				return nil, err
			}
			runtime.AddCleanup(d.Engine, mmap.Unmap, data)
			return d, nil
		}
		contents.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := contents.ReadFrom(io.LimitReader(f, int64(h.fileLen())-headerLen+1)); err != nil {
		return nil, err
	}
	return Decode(contents.Bytes())
}
