// Package compression recognises, reads and writes compressed streams.
//
// A [Reader] decodes ahead of its caller. Parts of a stream that do not depend on
// each other go to several threads, and are read in order.
package compression

import (
	"path/filepath"
	"strings"
)

// Kind is a compression format.
type Kind uint8

const (
	None Kind = iota
	Gzip
	BGZF // gzip in blocks of 64 KiB, which bgzip writes
	Bzip2
	XZ
	Zstd
	LZ4
	Deflate // without a header, as in a zip file
)

func (k Kind) String() string {
	return [...]string{"uncompressed", "gzip", "BGZF", "bzip2", "xz", "zstd", "lz4", "deflate"}[k]
}

// Format is a Kind, with what its header says about the text.
type Format struct {
	Kind Kind

	// Only in gzip. The strings are the header's bytes.
	Name, Comment string
	Time          uint32 // in seconds from 1970
}

// ByName returns the format that a file's name asks for.
func ByName(path string) Format {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".gz":
		return Format{Kind: Gzip}
	case ".bgz", ".bgzf":
		return Format{Kind: BGZF}
	case ".bz2":
		return Format{Kind: Bzip2}
	case ".xz":
		return Format{Kind: XZ}
	case ".zst", ".zstd":
		return Format{Kind: Zstd}
	case ".lz4":
		return Format{Kind: LZ4}
	}
	return Format{}
}
