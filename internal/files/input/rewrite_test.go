package input

import (
	"bytes"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/strand/strand"
)

// write stores in dst the text that fill writes.
func (f Format) write(dst io.Writer, fill func(io.Writer) error) error {
	var text bytes.Buffer
	if f.Mark {
		text.WriteString(utf8Mark)
	}
	err := fill(&text)
	code := text.Bytes()
	if err == nil && !f.Encoding.IsUTF8() {
		code, err = f.Encoding.codec.NewEncoder().Bytes(code)
	}
	if err != nil {
		return err
	}
	return pack(dst, f.Compression, func(w io.Writer) error { _, err := w.Write(code); return err })
}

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

// TestRewriteEveryEncoding holds each kind of replacer against encoding its whole result.
func TestRewriteEveryEncoding(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, name := range EncodingNames() {
		f := Format{Encoding: named(t, name)}
		var letters []string
		for _, c := range "ab\néЖ日本ｱ한α😀" {
			if f.write(io.Discard, func(w io.Writer) error { _, err := io.WriteString(w, string(c)); return err }) == nil {
				letters = append(letters, string(c))
			}
		}
		word := func(n int) string {
			var w strings.Builder
			for range n {
				w.WriteString(letters[rng.IntN(len(letters))])
			}
			return w.String()
		}
		for round := range 20 {
			text := word(round * 3)
			if round == 0 && slices.Contains([]string{"utf-16be", "gb18030", "iso-2022-jp"}, name) {
				text = word(transcodeChunk)
			}
			m, err := strand.Compile([]string{word(1), word(2), word(3)}, strand.Options{})
			if err != nil {
				t.Fatal(err)
			}
			table, _ := m.Replacer(word(2), "", word(1))
			for _, r := range []*strand.Replacer{table, m.Masker([]rune(word(1))[0]), m.Redactor(word(2))} {
				var out bytes.Buffer
				src := io.Reader(bytes.NewReader(stored(t, f, text)))
				if round%2 == 1 {
					src = iotest.OneByteReader(src)
				}
				err := Rewrite(&out, src, "name", Options{Encoding: f.Encoding}, r.NewWriter)
				got, _ := read(out.Bytes(), Options{Encoding: f.Encoding})
				want := r.Replace(text)
				if err != nil || got != want || name != "iso-2022-jp" && !bytes.Equal(out.Bytes(), stored(t, f, want)) {
					t.Fatalf("%s, %.60q: got %.60q, %v; want %.60q", name, text, got, err, want)
				}
			}
		}
	}
}

func TestRewriteCopiesOtherBytes(t *testing.T) {
	for _, c := range []struct{ encoding, data, pattern, with, want string }{
		{"big5", "\xa5\x5d cat\n", "cat", "dog", "\xa5\x5d dog\n"},                // 包, which has two codes
		{"cp932", "\xfb\xfc cat \xee\xe0", "cat", "dog", "\xfb\xfc dog \xee\xe0"}, // and so has 髙
		{"cp932", "\xfb\xfc\xee\xe0\x87\x90", "髙", "x", "xx\x87\x90"},
		{"big5", "\x88\x62a", "Ê", "", ""}, // one code for a letter and its accent, which has none alone
		{"big5", "\x88\x62a", "\u0304", "", "\x88\x66a"},
		{"windows-1251", "\x98a\x98", "a", "b", "\x98b\x98"},
		{"utf-8", "\xff\xfea\x00\x00\xd8b\x00", "a", "b", "\xff\xfeb\x00\x00\xd8b\x00"}, // half a surrogate pair
		{"utf-8", "\xff\xfea\x00b", "a", "b", "\xff\xfeb\x00b"},
		{"utf-16le", "\x16\x04", "\x96", "\x97", "\x17\x04"}, // half a character for another
		{"iso-2022-jp", "\x1b$@F|K\\F|\x1b(Ja", "本", "x", "\x1b$@F|\x1b(Bx\x1b$@F|\x1b(Ja"},
		{"iso-2022-jp", "a\x1b$BF|K\\\x1b(B", "本", "日", "a\x1b$BF|F|\x1b(B"},
		{"iso-2022-jp", "a\x1b$BF|\x1b(B\x1b(Bb", "b", "c", "a\x1b$BF|\x1b(Bc"},
		{"iso-2022-jp", "a\x1b(Bb\x1b(B", "a", "日", "\x1b$BF|\x1b(Bb\x1b(B"},
	} {
		got, err := rewritten(t, []byte(c.data), Options{Encoding: named(t, c.encoding)}, c.pattern, c.with)
		if (err != nil) != (c.want == "") || err == nil && string(got) != c.want {
			t.Errorf("%q in %s: got %q, %v; want %q", c.data, c.encoding, got, err, c.want)
		}
	}
}

func TestRewriteLosesNothing(t *testing.T) {
	for _, c := range []struct{ encoding, data, pattern, with, want string }{
		{"latin-1", "a", "a", "Ж", "iso-8859-1 cannot hold"},
		{"utf-16le", "a\x00", "a", "\xff", "cannot hold"},
		{"utf-16le", "\x16\x04", "\x96", "", "cannot hold"}, // half a character is left
		{"gbk", "\x81 a", " ", "", "would change a character beside it"},
		{"utf-16le", "\x00\xd8a\x00\x00\xdc", "a", "", "would change a character beside it"},
	} {
		got, err := rewritten(t, []byte(c.data), Options{Encoding: named(t, c.encoding)}, c.pattern, c.with)
		if err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), "name: ") {
			t.Errorf("%q in %s: got %q, %v; want an error with %q", c.data, c.encoding, got, err, c.want)
		}
	}
}
