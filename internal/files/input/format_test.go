package input

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/strand/strand"
)

func rewritten(t *testing.T, data []byte, opts Options, pattern, with string) ([]byte, error) {
	t.Helper()
	m, err := strand.Compile([]string{pattern}, strand.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r, err := m.Replacer(with)
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	err = Rewrite(&out, bytes.NewReader(data), "name", opts, r.NewWriter)
	return out.Bytes(), err
}

func TestRewriteKeepsTheFormat(t *testing.T) {
	for _, f := range markedFormats() {
		text := sample
		if f.Compression == plain {
			text = strings.Repeat(sample, 3000) // so that buffers cut characters
		}
		got, err := rewritten(t, stored(t, f, text), Options{}, "café", "чай")
		if want := stored(t, f, strings.ReplaceAll(text, "café", "чай")); err != nil || !bytes.Equal(got, want) {
			t.Errorf("got %.40q, %v; want %.40q", got, err, want)
		}
	}
}

func TestRewriteKeepsEveryEncoding(t *testing.T) {
	for _, name := range EncodingNames() {
		f := Format{Encoding: named(t, name)}
		text := "one\r\ntwo\r"
		for _, c := range "éЖ日한α" {
			if f.write(io.Discard, func(w io.Writer) error { _, err := io.WriteString(w, string(c)); return err }) == nil {
				text += string(c)
			}
		}
		got, err := rewritten(t, stored(t, f, text), Options{Encoding: f.Encoding}, "two", "2")
		if want := stored(t, f, strings.Replace(text, "two", "2", 1)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, want)
		}
	}
}

func TestRewriteLosesNothing(t *testing.T) {
	for _, c := range []struct{ encoding, data, pattern, with, want string }{
		{"utf-8", "\xff\xfea\x00\x00\xd8b\x00", "a", "b", "near byte 2 would change if saved as utf-16le"}, // half a surrogate pair
		{"utf-8", "\xff\xfea\x00b", "a", "b", "would change"},
		{"windows-1251", "a\x98", "a", "b", "near byte 1 would change"},
		{"shift-jis", "a\x87\x90", "a", "b", "would change"}, // the second of two codes for one sign
		{"latin-1", "a", "a", "Ж", "iso-8859-1 cannot hold"},
		{"utf-16le", "a\x00", "a", "\xff", "cannot hold"},
		{"utf-16le", "\x16\x04", "\x96", "", "cannot hold"}, // half a character is left
	} {
		got, err := rewritten(t, []byte(c.data), Options{Encoding: named(t, c.encoding)}, c.pattern, c.with)
		if err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), "name: ") {
			t.Errorf("%q in %s: got %q, %v; want an error with %q", c.data, c.encoding, got, err, c.want)
		}
	}
}
