package blocklist

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/strand/strand/internal/saved"
	"github.com/strand/strand/internal/sys/atomicfile"
)

// Save writes the list to a file that [Open] reads, on any CPU and in this or
// any later release. The file is replaced atomically.
func (l *List) Save(path string) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := l.WriteTo(w)
		return err
	})
}

// WriteTo writes to w what [List.Save] writes to a file.
func (l *List) WriteTo(w io.Writer) (n int64, err error) {
	parts, err := l.encode()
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

// Load returns the list that data holds, the contents of a saved one. The list
// keeps using data, which must not change afterwards.
//
// A cut, damaged or foreign file is an error, and so is one of a newer format.
func Load(data []byte) (*List, error) {
	l, err := decode(saved.DecodeList(data))
	if err != nil {
		return nil, fmt.Errorf("blocklist: %w", err)
	}
	return l, nil
}

// Open is [Load] for a file, whose name is in any error. The file is read, and
// may change afterwards.
func Open(path string) (*List, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	l, err := decode(saved.OpenList(f))
	if err != nil && !errors.As(err, new(*os.PathError)) {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return l, err
}
