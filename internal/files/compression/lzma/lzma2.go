// Package lzma decodes LZMA2, the compression inside xz, a chunk at a time.
package lzma

import (
	"encoding/binary"
	"errors"

	"github.com/strand/strand/internal/sys/hugepage"
	"github.com/strand/strand/internal/sys/memory"
)

var (
	errChunk    = errors.New("a chunk has an invalid header")
	errDistance = errors.New("a match starts before the text")
	errSize     = errors.New("a chunk has another size than its header says")
)

// The first byte of a chunk is one of the first three, or at least the fourth.
// Each of the later ones also does what the one before does.
const (
	endOfBlock     = 0
	storedAfresh   = 1 // with an empty window
	stored         = 2
	packed         = 0x80
	resetsState    = 0xa0
	setsProperties = 0xc0
	resetsWindow   = 0xe0
)

const maxChunkText = 2 << 20

// Measure returns the size of the chunk that begins src, and that of its text,
// which is 0 only for the chunk that ends a block. If src is too short to tell,
// size is larger than src and no larger than the chunk.
func Measure(src []byte) (size, text int) {
	if len(src) == 0 || src[0] == endOfBlock {
		return 1, 0
	}
	header := headerSize(src[0])
	if len(src) < header {
		return header, 0
	}
	text = 1 + int(binary.BigEndian.Uint16(src[1:]))
	if src[0] < packed {
		return header + text, text
	}
	return header + 1 + int(binary.BigEndian.Uint16(src[3:])), int(src[0]&0x1f)<<16 + text
}

func headerSize(control byte) int {
	switch {
	case control < packed:
		return 3
	case control < setsProperties:
		return 5
	}
	return 6
}

// Decoder decodes the chunks of one block at a time. Its window grows with the
// text, whatever size the block claims for it.
type Decoder struct {
	window        []byte // the text since the last reset, less a multiple of 16 bytes
	reach         int64  // how far back a match may start
	begun         bool
	hasProperties bool
	model
	input rangeDecoder
}

// Reset starts a block with a window of the given size.
func (d *Decoder) Reset(reach int64) { d.reach, d.begun = reach, false }

// Decode returns the text of a whole chunk, which is valid until the next call.
func (d *Decoder) Decode(chunk []byte) ([]byte, error) {
	control := chunk[0]
	if control == storedAfresh || control >= resetsWindow {
		d.window, d.begun, d.hasProperties = d.window[:0], true, false
	}
	if !d.begun || control > stored && control < packed {
		return nil, errChunk
	}
	_, size := Measure(chunk)
	if err := d.makeRoom(size); err != nil {
		return nil, err
	}
	start, body := len(d.window), chunk[headerSize(control):]
	if control < packed {
		d.window = append(d.window, body...)
		return d.window[start:], nil
	}
	if control >= setsProperties {
		d.hasProperties = d.setProperties(chunk[5])
	}
	if !d.hasProperties || !d.input.start(body) {
		return nil, errChunk
	}
	if control >= resetsState {
		d.forget()
	}
	d.window = d.window[:start+size]
	if err := d.decode(start); err != nil {
		return nil, err
	}
	if !d.input.ended(len(body)) {
		return nil, errSize
	}
	return d.window[start:], nil
}

// makeRoom grows the window, or at its full size drops what is out of reach.
func (d *Decoder) makeRoom(text int) error {
	need := int64(len(d.window) + text)
	if need <= int64(cap(d.window)) {
		return nil
	}
	full := d.reach + d.reach/4 + 2*maxChunkText // a quarter more, so that it seldom moves
	if int64(cap(d.window)) >= full {
		drop := (len(d.window) - int(d.reach)) &^ 15
		d.window = append(d.window[:0], d.window[drop:]...)
		return nil
	}
	size := max(need, 16*int64(cap(d.window)))
	if size > full/2 {
		size = max(need, full)
	}
	grown, err := memory.Make(size)
	if err == nil {
		hugepage.Advise(grown)
		d.window = append(grown[:0], d.window...)
	}
	return err
}
