package archive

import (
	"archive/tar"
	"bytes"
	"fmt"
	"strings"
	"testing"
)

func tarHeader(t *testing.T, name string, format tar.Format) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := tar.NewWriter(&b).WriteHeader(&tar.Header{Name: name, Format: format}); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

// oldTarHeader has no magic number, and a checksum of signed bytes.
func oldTarHeader() []byte {
	header := make([]byte, tarBlock)
	copy(header, "caf\xe9")
	copy(header[tarSumStart:], fmt.Sprintf("%6o\x00 ", 'c'+'a'+'f'+0xe9-256+8*' '))
	return header
}

func TestIdentify(t *testing.T) {
	long := strings.Repeat("long/", 60) + "name"
	damaged := tarHeader(t, "a", tar.FormatUSTAR)
	damaged[1]++
	for i, c := range []struct {
		head string
		want Kind
	}{
		{string(tarHeader(t, "a", tar.FormatUSTAR)), Tar},
		{string(tarHeader(t, long, tar.FormatPAX)), Tar},
		{string(tarHeader(t, long, tar.FormatGNU)), Tar},
		{string(tarHeader(t, "PK\x03\x04", tar.FormatGNU)), Tar},
		{string(oldTarHeader()), Tar},
		{string(damaged), Tar},
		{"PK\x03\x04\x14\x00", Zip},
		{"PK\x05\x06\x00\x00", Zip},
		{"PK\x07\x08PK\x03\x04", Zip},
		{"7z\xbc\xaf\x27\x1c\x00\x04", "7z"},
		{"Rar!\x1a\x07\x01\x00", "rar"},
		{"!<arch>\ndebian-binary   ", "deb"},
		{"!<arch>\na.o/", "ar"},
		{"070701" + strings.Repeat("0", 88) + "0000000200000000a\x00", "cpio"},
		{"070707" + strings.Repeat("0", 53) + "00000200000000000a\x00", "cpio"},
		{"\xc7\x71" + strings.Repeat("\x00", 18) + "\x02\x00\x00\x00\x00\x00a\x00", "cpio"},
		{strings.Repeat("\x00", isoMagicAt) + isoMagic, "ISO 9660"},

		{"", None},
		{"PK is a key\n", None},
		{strings.Repeat("070701", 100), None},
		{strings.Repeat("070707", 100), None},
		{strings.Repeat("\x00", 1024), None},
		{strings.Repeat(" ", 257) + "ustar  \n" + strings.Repeat("0", 300), None},
	} {
		if got := Identify([]byte(c.head)); got != c.want {
			t.Errorf("case %d, %.20q: got %q, want %q", i, c.head, got, c.want)
		}
	}
}
