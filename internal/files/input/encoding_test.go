package input

import (
	"bytes"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/strand/strand/internal/testutil/guard"
)

// checkDecoding decodes code whole, and then with the least of input and of room.
func checkDecoding(t *testing.T, e Encoding, code, want string) {
	t.Helper()
	for _, r := range []io.Reader{
		e.decode(strings.NewReader(code)),
		iotest.OneByteReader(e.decode(iotest.OneByteReader(strings.NewReader(code)))),
	} {
		if got, err := io.ReadAll(r); string(got) != want || err != nil {
			t.Fatalf("%.60q in %v: got %.60q, %v; want %.60q", code, e, got, err, want)
		}
	}
	var got []byte
	d, src := e.codec.NewDecoder(), []byte(code)
	for room := 1; len(src) > 0 && room < 9; room++ {
		dst := make([]byte, room)
		n, used, _ := d.Transform(dst, src, true)
		if got, src = append(got, dst[:n]...), src[used:]; used > 0 {
			room = 0
		}
	}
	if string(got) != want {
		t.Fatalf("%.60q in %v, a character at a time: got %.60q; want %.60q", code, e, got, want)
	}
}

func TestUTF16AgainstXText(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	units := []uint16{'a', 0, 0x7f, 0x80, 'Ж', 0x7ff, 0x800, '日', 0xd7ff, 0xe000, 0xffff, 0xd83d, 0xde00, 0xdbff, 0xdc00}
	in, out := guard.New(t, 200), guard.New(t, 200)
	for range 2000 {
		var little, big []byte
		kinds := 1 + rng.IntN(len(units))
		for range rng.IntN(60) {
			u := units[rng.IntN(kinds)]
			little, big = append(little, byte(u), byte(u>>8)), append(big, byte(u>>8), byte(u))
		}
		if rng.IntN(8) == 0 {
			little, big = append(little, 'x'), append(big, 'x')
		}
		want, _ := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder().Bytes(little)
		checkDecoding(t, utf16LE, string(little), string(want))
		checkDecoding(t, utf16BE, string(big), string(want))

		for c, code := range map[utf16Codec][]byte{{order: unicode.LittleEndian}: little, {order: unicode.BigEndian}: big} {
			for _, decode := range []func(dst, src []byte) (int, int){c.decodeBulk, c.decodeFours} {
				dst := out[len(out)-rng.IntN(200):]
				n, used := decode(dst, guard.AtEnd(in, code))
				if want, _ := unicode.UTF16(c.order, unicode.IgnoreBOM).NewDecoder().Bytes(code[:used]); !bytes.Equal(dst[:n], want) {
					t.Fatalf("%x: got %q, want %q", code, dst[:n], want)
				}
			}
		}
	}
}

func TestEveryUTF16Unit(t *testing.T) {
	var code []byte
	for u := range 1 << 16 {
		code = append(code, byte(u), byte(u>>8))
	}
	for _, e := range []Encoding{utf16LE, utf16BE} {
		want, _ := unicode.UTF16(e.codec.(utf16Codec).order, unicode.IgnoreBOM).NewDecoder().Bytes(code)
		checkDecoding(t, e, string(code), string(want))
	}
}

func TestTextIsSpelledAsThePatternsAre(t *testing.T) {
	for _, c := range []struct{ name, code, text string }{
		{"shift-jis", "10\x81\x6020", "10\u301c20"},
		{"shift-jis", "10\x81\x6020", "10\uff5e20"},
		{"cp932", "\x81\x7c\x81\x91\x81\x61", "\u2212\u00a2\u2225"},
		{"shift-jis", "\\100 \x95\x5c~", "¥100 表‾"},
		{"shift-jis", "C:\\\x95\x5c", "C:\\表"},
		{"euc-jp", "\xa1\xc1\xa2\xcc", "\u301c¬"},
		{"iso-2022-jp", "a\x1b$B!A!A\x1b(Bb", "a\u301c\u301cb"},
		{"gb2312", "\xa1\xa4", "\u30fb"},
		{"big5", "\xa1\x45\xa2\x44", "•¥"},
		{"euc-kr", "\\5", "₩5"},
		{"macintosh", "\xc6", "\u0394"},
		{"windows-1258", "Vi\xea\xf2t N\xe3\xecng \xe0 \xf2", "Việt Nắng à \u0323"},
		{"windows-1258", "Vi\xea\xf2t", "Viê\u0323t"},
	} {
		word, _, _ := strings.Cut(c.text, " \u0323")
		e, warning := named(t, c.name).For(2, func(i int) string { return []string{"other", word}[i] })
		checkDecoding(t, e, strings.Repeat(c.code, 500), strings.Repeat(c.text, 500))
		if got, err := named(t, c.name).codec.NewEncoder().String(c.text); got != c.code || err != nil || warning != "" {
			t.Errorf("%q in %s: got %q, %v, %q", c.text, c.name, got, err, warning)
		}
	}
}

func TestPatternsWithBothSpellings(t *testing.T) {
	for name, patterns := range map[string][]string{"shift-jis": {"\u301c", "\uff5e"}, "windows-1258": {"ệ", "a\u0323"}} {
		if _, warning := named(t, name).For(2, func(i int) string { return patterns[i] }); !strings.Contains(warning, name) {
			t.Errorf("%q in %s: %q", patterns, name, warning)
		}
	}
}

func TestEveryUsualTwinHasACode(t *testing.T) {
	for _, e := range encodings {
		if c, ok := e.codec.(twinned); ok {
			for usual := range pairs(c.twins) {
				if !encodes(c.usual, usual) {
					t.Errorf("%s lacks %#U", e.names, usual)
				}
			}
		}
	}
}

func TestEveryVietnameseLetter(t *testing.T) {
	const letters = "àáảãạăằắẳẵặâầấẩẫậèéẻẽẹêềếểễệìíỉĩịòóỏõọôồốổỗộơờớởỡợùúủũụưừứửữựỳýỷỹỵđ"
	e, text := named(t, "windows-1258"), letters+strings.ToUpper(letters)
	code, err := e.codec.NewEncoder().Bytes([]byte(text))
	if err != nil || bytes.Contains(code, []byte("?")) {
		t.Fatalf("%q, %v", code, err)
	}
	checkDecoding(t, e, string(code), text)
}
