package inplace

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/strand/strand/internal/files/archive"
	"github.com/strand/strand/internal/files/compression"
	"github.com/strand/strand/internal/files/input"
)

// A RefusedError is the error for a file that is left alone because of what it is.
type RefusedError struct{ Cause string }

func (r *RefusedError) Error() string { return r.Cause }

// headSize is how much of a file's start is looked at. It takes in textSample.
const headSize = max(archive.DiscHeadSize, textSample)

// textSample is how much text must be free of NUL bytes in a file that is not binary.
const textSample = 32 << 10

// A magic is how a format begins.
type magic struct{ start, name string }

// framed lists formats that show their text, but store its lengths, offsets or checksums.
var framed = []magic{
	{"%PDF-1.", "PDF"},
	{"%PDF-2.", "PDF"},
	{"\x89PNG\r\n\x1a\n", "PNG"},
	{"SQLite format 3\x00", "SQLite"},
	{"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Office"},
	{"PAR1\x15", "Parquet"},
	{"Obj\x01", "Avro"},
	{"\x89HDF\r\n\x1a\n", "HDF5"},
	{"BAM\x01", "BAM"},
	{"BCF\x02", "BCF"},
	{"CRAM\x02", "CRAM"},
	{"CRAM\x03", "CRAM"},
	{"WARC/1.0\r\n", "WARC"},
	{"WARC/1.1\r\n", "WARC"},
	{"PACK\x00\x00\x00\x02", "git pack"},
	{"# v2 git bundle\n", "git bundle"},
	{"# v3 git bundle\n", "git bundle"},
	{"\xd4\xc3\xb2\xa1", "pcap"},
}

func framedName(head []byte) string {
	for _, m := range framed {
		if bytes.HasPrefix(head, []byte(m.start)) {
			return m.name
		}
	}
	return ""
}

// readHead fills buffer with the first bytes of a file, decompressed. Under
// Input.Raw, only a file that does decompress counts as compressed.
func (e *Editor) readHead(buffer []byte, src *source) (head []byte, kind compression.Kind, err error) {
	r := input.Unpack(src.fromStart(), src.path, input.Options{Threads: 1})
	defer r.Close()
	n, err := fill(buffer, r)
	if err != nil && e.Input.Raw {
		n, err = fill(buffer, src.fromStart())
		return buffer[:n], compression.None, err
	}
	format, _ := r.Format() // its error is that of the read
	return buffer[:n], format.Compression.Kind, err
}

// fill is io.ReadFull, but tells the end of r from compressed data that is cut short.
func fill(buffer []byte, r io.Reader) (n int, err error) {
	for n < len(buffer) && err == nil {
		var added int
		added, err = r.Read(buffer[n:])
		n += added
	}
	if err == io.EOF {
		err = nil
	}
	return n, err
}

// refuseUnseen refuses a file that may hold matches which a search does not see.
func (e *Editor) refuseUnseen(head []byte) error {
	if kind := archive.Identify(head); kind != archive.None {
		return refuseArchive(kind)
	}
	if name := compression.Remaining(head); name != "" && !e.Input.Raw {
		return &RefusedError{"the " + name + " data in it cannot be rewritten; decompress it first"}
	}
	payload := archive.BehindScript(head)
	if kind := archive.Identify(payload); kind != archive.None {
		return refuseArchive(kind)
	}
	if name := compression.Remaining(payload); name != "" && !e.Input.Raw {
		return &RefusedError{"the " + name + " data behind the script cannot be rewritten; unpack it first"}
	}
	return nil
}

func refuseArchive(kind archive.Kind) error {
	return &RefusedError{"an archive (" + string(kind) + ") cannot be rewritten in place; unpack it, rewrite its files and pack it again"}
}

// refuseMatched refuses a file whose matches cannot be replaced without harm.
func (e *Editor) refuseMatched(src *source, head []byte, kind compression.Kind, textOnly bool) error {
	if e.Input.Raw && kind != compression.None {
		return &RefusedError{"replacing bytes of " + kind.String() + " data would damage it; leave out --raw"}
	}
	if name := framedName(head); name != "" && !e.Input.Raw {
		return &RefusedError{"replacing its matches would damage a file of this format (" + name + "); --raw does so all the same"}
	}
	if zip, err := endsAsZip(src); err != nil {
		return err
	} else if zip {
		return refuseArchive(archive.Zip)
	}
	if textOnly && e.isBinary(head) {
		return &RefusedError{"the file is binary, so its matches stay; name it as an argument to rewrite it"}
	}
	return nil
}

// endsAsZip finds an archive behind a program, as in one that unpacks or runs itself.
func endsAsZip(src *source) (bool, error) {
	const recordLen, maxComment = 22, 1<<16 - 1
	tail := make([]byte, min(src.size, recordLen+maxComment))
	if _, err := src.file.ReadAt(tail, src.size-int64(len(tail))); err != nil && !errors.Is(err, io.EOF) {
		return false, err
	}
	at := bytes.LastIndex(tail, []byte("PK\x05\x06"))
	record := tail[max(at, 0):]
	if at < 0 || len(record) < recordLen {
		return false, nil
	}
	// The record ends the file, or, if a signature follows, is that of a single disc with members.
	field := func(offset int) int { return int(binary.LittleEndian.Uint16(record[offset:])) }
	disc, members, allMembers, commentLen := field(4)|field(6), field(8), field(10), field(20)
	return commentLen == len(record)-recordLen || disc == 0 && members > 0 && members == allMembers, nil
}

func (e *Editor) isBinary(head []byte) bool {
	r := input.NewReader(bytes.NewReader(head), "", input.Options{Encoding: e.Input.Encoding, Raw: e.Input.Raw})
	defer r.Close()
	text, _ := io.ReadAll(io.LimitReader(r, textSample)) // memory does not fail
	return bytes.IndexByte(text, 0) >= 0
}
