package compression

import (
	"errors"
	"fmt"
	"io"

	"github.com/strand/strand/internal/sys/memory"
)

// The causes of warnings.
const (
	trailingBytes = "other bytes follow the compressed data, and were not read; use --raw to search them"
	noEndMarker   = "the BGZF end marker is absent, so the file may be cut short"
)

var (
	errClosed   = errors.New("the reader is closed")
	errHeader   = errors.New("a header is invalid")
	errChecksum = errors.New("a checksum does not match")
)

// A sourceError is no fault of the data.
type sourceError struct{ error }

// An unsupportedError says what sound data needs, as in "needs a dictionary".
type unsupportedError string

func (e unsupportedError) Error() string { return string(e) + ", which is not supported" }

func (unsupportedError) Is(target error) bool { return target == errors.ErrUnsupported }

// explain words a decoder's error for users.
func explain(err error, kind Kind) error {
	if e, ok := errors.AsType[sourceError](err); ok {
		return e.error
	}
	_, tooLarge := errors.AsType[*memory.Error](err)
	switch {
	case err == io.EOF: //nolint:errorlint // only a bare EOF is the end
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return fmt.Errorf("the %v data is cut short: %w", kind, io.ErrUnexpectedEOF)
	case tooLarge, errors.Is(err, errors.ErrUnsupported):
		return fmt.Errorf("the %v data %w", kind, err)
	}
	return fmt.Errorf("the %v data is damaged: %w", kind, err)
}
