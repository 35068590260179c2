package command

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"

	"github.com/rogpeppe/go-internal/testscript"
)

// scriptPack is "pack OUT FILE…", where OUT ends in .tar, .tgz, .zip or, for one
// file, .gz. The members of a zip are stored, and those named *.secret are
// marked as encrypted.
func scriptPack(ts *testscript.TestScript, neg bool, args []string) {
	if neg || len(args) < 2 {
		ts.Fatalf("usage: pack OUT FILE...")
	}
	var out bytes.Buffer
	packer := gzip.NewWriter(&out)
	tarred, zipped := tar.NewWriter(&out), zip.NewWriter(&out)
	kind := filepath.Ext(args[0])
	if kind == ".tgz" {
		tarred = tar.NewWriter(packer)
	}
	for _, name := range args[1:] {
		text, w, err := ts.ReadFile(name), io.Writer(packer), error(nil)
		switch kind {
		case ".tar", ".tgz":
			w, err = tarred, tarred.WriteHeader(&tar.Header{Name: name, Size: int64(len(text))})
		case ".zip":
			header := &zip.FileHeader{Name: name}
			if filepath.Ext(name) == ".secret" {
				header.Flags = 1
			}
			w, err = zipped.CreateHeader(header)
		}
		ts.Check(err)
		_, err = io.WriteString(w, text)
		ts.Check(err)
	}
	for _, c := range map[string][]io.Closer{".tar": {tarred}, ".tgz": {tarred, packer}, ".zip": {zipped}, ".gz": {packer}}[kind] {
		ts.Check(c.Close())
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), out.Bytes(), 0o666))
}
