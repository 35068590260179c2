package strand

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"runtime"

	"github.com/strand/strand/internal/sys/atomicfile"
	"github.com/strand/strand/internal/sys/mmap"
)

// Save writes the dictionary to a file that [Open] reads, on any CPU and in
// this or any later release. The file is replaced atomically: after a crash it
// holds either what it held before or the whole dictionary.
func (m *Matcher) Save(path string) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := m.WriteTo(w)
		return err
	})
}

// WriteTo writes to w what [Matcher.Save] writes to a file.
func (m *Matcher) WriteTo(w io.Writer) (n int64, err error) {
	defer m.engine.keepAlive()
	parts, err := m.encode()
	if err != nil {
		return 0, err
	}
	for _, part := range parts {
		written, err := w.Write(part)
		if n += int64(written); err != nil {
			return n, err
		}
	}
	return n, nil
}

// Load returns the matcher that data holds, the contents of a saved dictionary.
// The matcher keeps using data, which must not change afterwards.
//
// A cut, damaged or foreign file is an error, and so is one of a newer format.
func Load(data []byte) (*Matcher, error) {
	m, err := decode(data)
	if err != nil {
		return nil, fmt.Errorf("strand: %w", err)
	}
	return m, nil
}

// Open is [Load] for a file, whose name is in any error.
//
// On Unix the file is mapped into memory, so processes share one copy, until
// the matcher is garbage collected. Meanwhile it may be deleted, or replaced as
// [Matcher.Save] and rename do, but it must not be overwritten in place.
func Open(path string) (*Matcher, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	m, err := open(f)
	if err != nil && !errors.As(err, new(*os.PathError)) {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return m, err
}

func open(f *os.File) (*Matcher, error) {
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
			m, err := decode(data)
			if err != nil {
				mmap.Unmap(data)
				return nil, err
			}
			runtime.AddCleanup(m.engine, mmap.Unmap, data)
			return m, nil
		}
		contents.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := contents.ReadFrom(io.LimitReader(f, int64(h.fileLen())-headerLen+1)); err != nil {
		return nil, err
	}
	return decode(contents.Bytes())
}
