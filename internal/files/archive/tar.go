package archive

import (
	"archive/tar"
	"bytes"
	"errors"
	"fmt"
	"io"
)

// A tarReader adds to package tar what tar --ignore-zeros does: after an end
// marker or a damaged header, it looks for the next block that is a header.
type tarReader struct {
	*stream
	block   [tarBlock]byte // the last that package tar has read by itself, as it does headers
	starved bool           // package tar has asked for more than there is
}

func readTar(s *stream) {
	t := &tarReader{stream: s}
	for {
		ended, more := t.run()
		if !more {
			return
		}
		start := t.offset()
		found, junk := t.findHeader()
		switch {
		case !found && t.failed():
			t.report("", t.cut())
			return
		case !found:
			if junk && ended {
				t.report("", errTrailing)
			}
			return
		case junk && ended && !t.report("", fmt.Errorf("the tar archive is damaged between bytes %d and %d", start, t.offset())):
			return
		}
	}
}

// run yields members up to an end marker, a damaged header or the last byte.
func (t *tarReader) run() (ended, more bool) {
	r := tar.NewReader(t)
	var last string // the member whose data comes before the next header
	var lastEnd int64
	for {
		h, err := r.Next()
		switch {
		case err == nil, errors.Is(err, tar.ErrInsecurePath): // a name is only ever printed
		case t.starved && errors.Is(err, io.EOF) && !t.failed() && t.offset()%tarBlock == 0:
			t.report("", errNoEnd)
			return false, false
		case t.starved:
			if t.offset() >= lastEnd {
				last = ""
			}
			t.report(last, t.cut())
			return false, false
		case errors.Is(err, io.EOF):
			return true, true
		default:
			t.skip(int(-t.offset() & (tarBlock - 1)))
			return false, t.report(t.damagedName(), fmt.Errorf("the tar header before byte %d is damaged", t.offset()))
		}
		last, lastEnd = h.Name, t.offset()+h.Size
		if holdsData(h.Typeflag) && !t.member(h.Name, tarData{t, r}) {
			return false, false
		}
	}
}

// holdsData reports whether a type is that of a regular file, as any unknown one is.
func holdsData(typeflag byte) bool {
	const gnuVolume, gnuListing = 'V', 'D'
	switch typeflag {
	case tar.TypeLink, tar.TypeSymlink, tar.TypeChar, tar.TypeBlock, tar.TypeDir, tar.TypeFifo,
		tar.TypeXGlobalHeader, gnuVolume, gnuListing:
		return false
	}
	return true
}

// Read reads for package tar.
func (t *tarReader) Read(p []byte) (int, error) {
	if len(p) == tarBlock {
		copy(t.block[:], t.ahead(tarBlock))
	}
	n, err := t.stream.Read(p)
	t.starved = err != nil
	return n, err
}

// damagedName returns the name in a damaged header, or "" if that is damaged too.
func (t *tarReader) damagedName() string {
	const nameSize = 100
	name, _, _ := bytes.Cut(t.block[:nameSize], []byte{0})
	if bytes.ContainsFunc(name, func(c rune) bool { return c < ' ' || c == '\ufffd' }) {
		return ""
	}
	return string(name)
}

// findHeader passes over blocks that are no headers. junk says that they were not all zeros.
func (t *tarReader) findHeader() (found, junk bool) {
	for {
		block, _ := t.Peek(tarBlock) // the source keeps the error
		if len(block) == 0 || isTarHeader(block) {
			return len(block) > 0, junk
		}
		junk = junk || !isZeros(block)
		t.skip(len(block))
	}
}

func isZeros(data []byte) bool { return bytes.Count(data, []byte{0}) == len(data) }

// tarData reads a member, and words its errors.
type tarData struct {
	archive *tarReader
	r       *tar.Reader
}

func (d tarData) Read(p []byte) (int, error) {
	n, err := d.r.Read(p)
	if err != nil && err != io.EOF && d.archive.starved { //nolint:errorlint // only a bare EOF is the end
		err = d.archive.cut()
	}
	return n, err
}
