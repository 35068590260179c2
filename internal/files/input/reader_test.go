package input

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/strand/strand/internal/files/compression"
)

const sample = "Привет, café\r\n日本語 😀\nlast"

var (
	plain   compression.Format
	gzipped = compression.Format{Kind: compression.Gzip, Name: "name"}
	codecs  = []compression.Format{gzipped, {Kind: compression.BGZF}, {Kind: compression.Zstd}, {Kind: compression.XZ}, {Kind: compression.Bzip2}, {Kind: compression.LZ4}}
)

func stored(t *testing.T, f Format, text string) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := f.write(&b, func(w io.Writer) error { _, err := io.WriteString(w, text); return err }); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func named(t *testing.T, name string) (e Encoding) {
	t.Helper()
	if err := e.Set(name); err != nil {
		t.Fatal(err)
	}
	return e
}

func read(data []byte, opts Options) (string, error) {
	r := NewReader(bytes.NewReader(data), "name", opts)
	defer r.Close()
	return r.readString(maxInt)
}

// markedFormats returns every format that is recognised by content.
func markedFormats() (formats []Format) {
	for _, c := range append(codecs, plain) {
		formats = append(formats, Format{Compression: c})
		for _, mark := range marks {
			formats = append(formats, Format{mark.encoding, true, c})
		}
	}
	return formats
}

func TestEveryFormatThroughAwkwardReaders(t *testing.T) {
	for _, f := range markedFormats() {
		for _, text := range []string{"", sample} {
			data := stored(t, f, text)
			if f == (Format{}) && text == "" {
				continue
			}
			for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.DataErrReader} {
				r := NewReader(wrap(bytes.NewReader(data)), "name", Options{})
				got, err := io.ReadAll(iotest.HalfReader(r))
				if format, _ := r.Format(); err != nil || string(got) != text || format.Compression != f.Compression || format.Mark != f.Mark {
					t.Errorf("%.20q: got %q, %v in format %v", data, got, err, format)
				}
				r.Close()
			}
			if got, err := read(data, Options{Raw: true}); err != nil || got != string(data) {
				t.Errorf("raw %.20q: got %q, %v", data, got, err)
			}
		}
	}
}

func TestDecodersWarnUnderTheInputsName(t *testing.T) {
	var warnings []string
	data := append(stored(t, Format{Compression: gzipped}, sample), "and some text"...)
	r := NewReader(bytes.NewReader(data), "name", Options{Warn: func(name, cause string) { warnings = append(warnings, name+": "+cause) }})
	defer r.Close()
	got, err := io.ReadAll(r)
	if string(got) != sample || err != nil || !r.Trailing() || len(warnings) != 1 || !strings.HasPrefix(warnings[0], "name: other bytes") {
		t.Errorf("got %q, %v, %q", got, err, warnings)
	}
}

func TestUnpackDoesNotDecode(t *testing.T) {
	for _, f := range markedFormats() {
		r := Unpack(bytes.NewReader(stored(t, f, sample)), "name", Options{Encoding: utf16BE})
		f.Compression = plain
		if got, err := io.ReadAll(r); err != nil || !bytes.Equal(got, stored(t, f, sample)) {
			t.Errorf("%v: got %q, %v", f, got, err)
		}
		r.Close()
	}
}

func TestTextThatStartsLikeMagic(t *testing.T) {
	for _, text := range []string{"B", "BZh", "BZh9 is a word", "(", "P*M", "\xef\xbb", "\xff", "\x00\x00", "\x1f"} {
		if got, err := read([]byte(text), Options{}); got != text || err != nil {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}

func TestNamedEncodings(t *testing.T) {
	for _, c := range []struct{ name, data, want string }{
		{"Windows-1251", "\xcc\xe8\xf0", "Мир"},
		{"cp1251", "\xef\xbb\xbfМир", "Мир"}, // a mark outranks the name
		{"latin1", "caf\xe9", "café"},
		{"Shift_JIS", "\x93\xfa\x96\x7b", "日本"},
		{"shift jis", "\x93", "\ufffd"},
		{"UTF16BE", "\x00a\x04\x16", "aЖ"},
		{"utf8", "a\xff", "a\xff"},
	} {
		if got, err := read([]byte(c.data), Options{Encoding: named(t, c.name)}); got != c.want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
		}
	}
	for _, name := range EncodingNames() {
		if got := named(t, name).String(); got != name {
			t.Errorf("%s names %s", name, got)
		}
	}
	if err := new(Encoding).Set("klingon"); err == nil || !strings.Contains(err.Error(), "windows-1251") {
		t.Errorf("unknown encoding: %v", err)
	}
}

func TestReadErrorsNameTheInput(t *testing.T) {
	broken := errors.New("broken")
	for _, head := range [][]byte{nil, []byte("text"), []byte("\xff\xfea\x00"), stored(t, Format{Compression: gzipped}, sample)[:20]} {
		_, err := io.ReadAll(NewReader(io.MultiReader(bytes.NewReader(head), iotest.ErrReader(broken)), "name", Options{}))
		if path, ok := errors.AsType[*fs.PathError](err); !ok || path.Path != "name" || !errors.Is(err, broken) {
			t.Errorf("after %q: %v", head, err)
		}
	}
}

func TestLivePipeIsNotHeldUp(t *testing.T) {
	rest := iotest.ErrReader(errors.New("read too far"))
	buf := make([]byte, 100)
	if n, err := NewReader(io.MultiReader(strings.NewReader("a\n"), rest), "name", Options{}).Read(buf); n != 2 || err != nil {
		t.Errorf("got %q, %v", buf[:n], err)
	}
}

func TestFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "text")
	for _, c := range []struct {
		format Format
		start  int64 // of the plain text, or -1
	}{{Format{}, 0}, {Format{Mark: true}, 3}, {Format{utf16LE, true, plain}, -1}, {Format{Compression: gzipped}, -1}} {
		data := stored(t, c.format, sample)
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		r, err := Open(path, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if span, ok := r.Plain(); ok != (c.start >= 0) || ok && (span.Start != c.start || span.End != int64(len(data))) {
			t.Errorf("%.8q: Plain gives %v, %v", data, span, ok)
		}
		if got, err := r.ReadAll(len(sample)); string(got) != sample || err != nil {
			t.Errorf("%.8q: got %q, %v", data, got, err)
		}
		r.Close()
		if r, err = Open(path, Options{}); err != nil {
			t.Fatal(err)
		}
		if _, err := r.ReadAll(len(sample) - 1); err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%.8q past the limit: %v", data, err)
		}
		r.Close()
	}
}
