package inplace

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/strand/strand/internal/files/compression"
)

func compressed(t *testing.T, kind compression.Kind, text string) string {
	t.Helper()
	var b bytes.Buffer
	w, err := compression.Format{Kind: kind}.NewWriter(&b)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := io.WriteString(w, text); errors.Join(err, w.Close()) != nil {
		t.Fatal(err)
	}
	return b.String()
}

// archives returns a tar and a zip file whose one member is named and holds "a".
func archives(t *testing.T) (tarFile, zipFile string) {
	t.Helper()
	var b, c bytes.Buffer
	tw, zw := tar.NewWriter(&b), zip.NewWriter(&c)
	member, err := zw.CreateHeader(&zip.FileHeader{Name: "a"})
	if err = errors.Join(err, tw.WriteHeader(&tar.Header{Name: "a", Size: 1})); err == nil {
		_, err = io.WriteString(io.MultiWriter(tw, member), "a")
	}
	if err = errors.Join(err, zw.SetComment("note"), tw.Close(), zw.Close()); err != nil {
		t.Fatal(err)
	}
	return b.String(), c.String()
}

func TestRefusals(t *testing.T) {
	tarFile, zipFile := archives(t)
	type row struct {
		data      string
		want, raw string // what the refusal says, without and with --raw; "" for none
	}
	rows := []row{
		{"#!/bin/sh\n" + zipFile, "(zip)", "(zip)"},
		{"MZ" + zipFile + "signature", "(zip)", "(zip)"},
		{"#!/bin/sh\ntail\n" + tarFile, "(tar)", "(tar)"},
		{"#!/bin/sh\ntail\n" + compressed(t, compression.Gzip, tarFile), "behind the script", ""},
		{"#!/bin/sh\ncat <<END\n!<arch>\nEND\n", "", ""},
		{"\x5d\x00\x00\x00\x04\xff\xff\xff\xff\xff\xff\xff\xff\x00a", "lzma", ""},
		{"\x5d\x00\x00\x04\x00\x01\x00\x00\x00\x00\x00\x00\x00\x00a", "lzma", ""},
		{"!<arch>\nnothing to be seen", "(ar)", "(ar)"},
		{"LZIP\x01a", "lzip", ""},
		{"%PDF-1.7\na", "(PDF)", ""},
		{compressed(t, compression.BGZF, "BAM\x01a"), "(BAM)", "?"},
		{compressed(t, compression.XZ, compressed(t, compression.Gzip, "a")), "gzip data in it", "?"},
		{compressed(t, compression.LZ4, "a"), "", "leave out --raw"},
		{"a zip file ends in PK\x05\x06, and PDF begins with %PDF-1.", "", ""},
	}
	for _, kind := range []compression.Kind{compression.None, compression.Gzip, compression.Bzip2, compression.XZ, compression.Zstd, compression.LZ4} {
		rows = append(rows, row{compressed(t, kind, tarFile), "(tar)", "(tar)"}, row{compressed(t, kind, zipFile), "(zip)", "(zip)"})
	}
	for _, c := range rows {
		for raw, want := range map[bool]string{false: c.want, true: c.raw} {
			if want == "?" { // it depends on whether the compressed bytes hold a match
				continue
			}
			e, path := setUp(t, c.data, func(string) {})
			e.Input.Raw = raw
			got, err := e.Edit(t.Context(), path, false)
			refusal, refused := errors.AsType[*RefusedError](err)
			if want == "" && !got.Rewritten || want != "" && (!refused || !strings.Contains(refusal.Cause, want)) {
				t.Errorf("%.20q, raw %t: got %v, %v; want %q", c.data, raw, got, err, want)
			}
			if want != "" {
				checkOnlyFile(t, path, c.data)
			}
		}
	}
}
