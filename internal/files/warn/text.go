package warn

import (
	"bytes"

	"github.com/strand/strand/internal/files/archive"
	"github.com/strand/strand/internal/files/compression"
	"github.com/strand/strand/internal/files/input"
)

const (
	// firstBlock is how much of a text is inspected.
	firstBlock = 192 << 10
	// headSize is enough to tell what kind of file it is.
	headSize = archive.HeadSize
	// tailSize holds a few lines that were appended in another encoding.
	tailSize = 256
)

const (
	unreadArchive = "the members of this archive are not read, so matches in them may be missed; unpack it first"
	unreadFormat  = "only tar and zip archives can be opened, so matches in this one may be missed; unpack it first"
	behindScript  = "the archive or compressed data behind this script is not read, so matches in it may be missed; unpack it first"

	stillCompressed = "this is compressed twice, or in a format that is not read, so matches are missed; decompress it first"
)

// Inspect returns the causes for warnings about a text that was read in an
// encoding, given all of it, or the first block of one in UTF-8.
func (l *Log) Inspect(text []byte, e input.Encoding) []string {
	if l == nil {
		return nil
	}
	block := text[:min(len(text), firstBlock)]
	cause := l.inspectKind(block, e)
	if w := wideOf(e); w != nil && cause == "" {
		cause = w.appended(text[max(0, len(text)-tailSize):])
	}
	if cause != "" {
		return []string{cause}
	}
	if isBinary(block) {
		return nil
	}
	return l.patterns.misses(block, false)
}

// inspectKind returns the cause, if any, for which a text that was read in an
// encoding is not what it was taken for.
func (l *Log) inspectKind(block []byte, e input.Encoding) string {
	switch kind := archive.Identify(block[:min(len(block), headSize)]); {
	case kind.Readable() && l.OffersArchives:
		return unopened
	case kind.Readable():
		return unreadArchive
	case kind.Packed():
		return unreadFormat
	}
	if compression.Remaining(block) != "" {
		return stillCompressed
	}
	if archive.BehindScript(block) != nil {
		return behindScript
	}
	if w := wideOf(e); w != nil {
		return w.misread(block)
	}
	return unmarked(block)
}

func isBinary(block []byte) bool { return bytes.IndexByte(block[:min(len(block), headSize)], 0) >= 0 }

// A Reader passes a text on, and warns about it.
type Reader struct {
	log  *Log
	text *input.Reader
	warn func(name, cause string)

	read   int
	head   []byte // the first bytes, while reads have been too short to tell
	judged bool   // whether the kind of text has been inspected
	binary bool
	wide   *wide  // the encoding, while the end of the text is of interest
	tail   []byte // the last bytes, if it is
}

// Watch returns a reader of text that calls warn, which may be l.Warn, with the
// causes that it sees.
func (l *Log) Watch(text *input.Reader, warn func(name, cause string)) Reader {
	return Reader{log: l, text: text, warn: warn}
}

func (r *Reader) Read(p []byte) (int, error) {
	n, err := r.text.Read(p)
	if r.log == nil {
		return n, err
	}
	if r.read < firstBlock {
		r.inspect(p[:min(n, firstBlock-r.read)], err != nil && r.read+n <= firstBlock)
		r.read += n
	}
	if r.wide != nil {
		r.tail = append(r.tail, p[max(0, n-tailSize):n]...)
		r.tail = r.tail[:copy(r.tail, r.tail[max(0, len(r.tail)-tailSize):])]
		if err != nil {
			r.tell(r.wide.appended(r.tail))
			r.wide = nil
		}
	}
	return n, err
}

// Finish reads on into buffer for as long as that may give a warning. It is for
// callers that stop early, but act on the whole text.
func (r *Reader) Finish(buffer []byte) {
	for r.log != nil && (r.read < firstBlock || r.wide != nil) {
		if _, err := r.Read(buffer); err != nil {
			return
		}
	}
}

// inspect looks at the next part of the first block.
func (r *Reader) inspect(part []byte, last bool) {
	whole := last && !r.judged
	if !r.judged {
		if r.head != nil || len(part) < headSize && !last {
			r.head = append(r.head, part...)
			if part = r.head; len(part) < headSize && !last {
				return
			}
		}
		format, _ := r.text.Format() // Read returns any error
		r.judged, r.binary = true, isBinary(part)
		if cause := r.log.inspectKind(part, format.Encoding); cause != "" {
			r.tell(cause)
			r.read = firstBlock
			return
		}
		if r.wide = wideOf(format.Encoding); r.wide != nil && r.head != nil {
			r.tail = r.head[:r.read] // Read adds the rest
		}
	} else if r.wide != nil {
		r.tell(r.wide.appended(part))
	}
	if !r.binary {
		for _, cause := range r.log.patterns.misses(part, whole) {
			r.tell(cause)
		}
	}
}

func (r *Reader) tell(cause string) {
	if cause != "" {
		r.warn(r.text.Name(), cause)
	}
}
