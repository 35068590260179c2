package strand

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/strand/strand/internal/saved"
	"github.com/strand/strand/internal/sys/atomicfile"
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
	parts, err := saved.Dictionary{Engine: m.engine, Options: m.opts.forEngine()}.Encode()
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
	d, err := saved.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("strand: %w", err)
	}
	return loaded(d), nil
}

func loaded(d *saved.Dictionary) *Matcher {
	o := d.Options
	return &Matcher{opts: Options{Mode(o.Mode), Case(o.Case), o.Words, o.Seed}, engine: d.Engine, borrowed: true}
}

// Open is [Load] for a file, whose name is in any error.
//
// The file is read whole, so it may then be deleted, replaced or overwritten
// while the matcher is in use. For processes to share one copy, map the file
// into memory and call [Load].
func Open(path string) (*Matcher, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	d, err := saved.Open(f)
	switch {
	case err == nil:
		return loaded(d), nil
	case errors.As(err, new(*os.PathError)):
		return nil, err
	}
	return nil, fmt.Errorf("%s: %w", path, err)
}
