package warn

import (
	"bytes"
	"encoding/binary"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/strand/strand/internal/files/input"
)

var (
	le16 = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	be16 = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	le32 = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	be32 = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
)

var languages = []string{
	"token=abc\n",
	"secret",
	"Le café est fermé — désolé…\r\n",
	"Привет, мир\n",
	"مرحبا بالعالم\n",
	"今天晚上我们不在网上，请明天再来。\n",
	"これはとてもたのしいことだとおもいます。「ありがとう」\n",
	"안녕하세요 세계 여러분\n",
	"ਸਤ ਸ੍ਰੀ ਅਕਾਲ ਦੁਨੀਆ\n",
	"status 🙂 fine, all is well\n",
}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	stored, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return stored
}

// expect checks that a file draws one warning that holds want, or none if that is "".
func expect(t *testing.T, file, want string, patterns ...string) {
	t.Helper()
	for _, cut := range []func(io.Reader) io.Reader{iotest.DataErrReader, iotest.HalfReader} {
		var got []string
		l := NewLog(func(message string) { got = append(got, message) })
		l.OffersArchives = true
		l.Expect(len(patterns), func(i int) string { return patterns[i] })
		for range 2 {
			r := l.Watch(input.NewReader(cut(strings.NewReader(file)), "t", input.Options{}), l.Warn)
			if _, err := io.Copy(io.Discard, &r); err != nil {
				t.Fatal(err)
			}
		}
		l.Finish()
		if want == "" && len(got) > 0 || want != "" && (len(got) != 1 || !strings.Contains(got[0], want)) {
			t.Errorf("%.60q: got %q, want %q", file, got, want)
			return
		}
	}
}

func TestWideTextWithoutMark(t *testing.T) {
	for name, e := range map[string]encoding.Encoding{"utf-16le": le16, "utf-16be": be16, "utf-32le": le32, "utf-32be": be32} {
		for _, text := range languages {
			for _, n := range []int{1, 300} {
				text := strings.Repeat(text, n)
				expect(t, encode(t, e, text), "--encoding "+name, "abc")
				expect(t, encode(t, e, "\ufeff"+text), "", "abc", "é")
				expect(t, text, "", "abc", "é")
			}
		}
	}
	expect(t, "first\r\n"+encode(t, le16, "second\r\n"), "goes on in UTF-16")
	expect(t, strings.Repeat("first\n", 99)+encode(t, le16, "\ufeffsecond\n"), "goes on in UTF-16")
}

func TestBinaryDataIsQuiet(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	files := []string{"", "a\x00b\na\n", "a\x00b\x00", "./a.go\x00./bc.go\x00./dir/d.go\x00", "one\x00two\x00three\x00", "a\n\x00b\x00\x00",
		"\x7fELF\x02\x01\x01\x00\x00\x00", strings.Repeat("\x00", 999), "!<arch>\na.o/  \x00\xe9\xe9"}
	for range 300 {
		var noise, table []byte
		for i := range 40 + rng.IntN(400) {
			noise = append(noise, byte(rng.Uint32()))
			table = binary.LittleEndian.AppendUint16(table, uint16(i))
		}
		noise[rng.IntN(40)] = 0
		files = append(files, string(noise), string(table))
	}
	for _, file := range files {
		expect(t, file, "", "abc", "café")
	}
}

func TestFalseMarksAndAppendedLines(t *testing.T) {
	expect(t, "\xff\xfe\x01\x02\x00\x00 Hello\x00", "--raw")
	expect(t, "\xfe\xff\x00\x01\x00\x00Hello, world\x00\x07", "--raw")
	expect(t, "\xff\xfe\x00\x00Hello, world", "--raw")
	for _, e := range []encoding.Encoding{le16, be16} {
		for _, n := range []int{0, 1, 100, firstBlock / 8} {
			log := encode(t, e, "\ufeff"+strings.Repeat("служба started\r\n", n))
			for _, lines := range []string{"ERROR\n", "ERROR 1\r\n", "10.0.0.1\n", "one\ntwo\n", "a long line that has no line end at all"} {
				expect(t, log+lines, "--raw")
			}
			expect(t, log+encode(t, e, "padded\n\x00\x00"), "")
		}
		chinese := encode(t, e, "\ufeff"+strings.Repeat(languages[5], 50))
		expect(t, chinese+"error: the disk is full, and nothing is written\n", "--raw")
		expect(t, encode(t, e, "\ufeff╔"+strings.Repeat("═", 70)+"\n……\n晚上好\n"), "")
	}
}

func TestPatternsBeyondASCII(t *testing.T) {
	many := slices.Repeat([]string{"word"}, 2*fewPatterns)
	for _, c := range []struct{ file, pattern, want string }{
		{encode(t, charmap.Windows1252, "un café\n"), "café", "not UTF-8"},
		{"caf\xe9", "café", "not UTF-8"},
		{"\x80 5\n", "€", "not UTF-8"},
		{strings.Repeat("plain\n", 9000) + "caf\xe9\n", "café", "not UTF-8"},
		{encode(t, charmap.Windows1251, languages[3]), "мир", "not UTF-8"},
		{encode(t, simplifiedchinese.GBK, languages[5]), "晚上", "not UTF-8"},
		{encode(t, japanese.ISO2022JP, languages[6]), "これ", "not UTF-8"},
		{"un cafe\u0301\n", "café", "decomposed"},
		{"un cafe\u0301\n", "CAFÉ", "decomposed"},
		{encode(t, le16, "\ufeffun cafe\u0301\n"), "café", "decomposed"},
		{norm.NFD.String("Việt Nam\n"), "Việt", "decomposed"},
		{norm.NFD.String(languages[6]), "ありがとう", "decomposed"},
		{norm.NFD.String(languages[7]), "안녕", "decomposed"},

		{"un cafe\u0301\n", "naïve", ""},
		{"un cafe\u0301\n", "cafe\u0301", ""},
		{"un caf\xe9\n", "caf\xe9", ""},
		{strings.Repeat(languages[3], 9) + "\xff\n", "мир", ""},
	} {
		expect(t, c.file, c.want, c.pattern)
		expect(t, c.file, c.want, append(many, c.pattern)...)
		expect(t, c.file, "", "cafe")
		expect(t, c.file, "", many...)
	}
	expect(t, "un café\n", "composed accents (NFC)", "cafe\u0301")
	expect(t, "un café, cafe\u0301\n", "", "cafe\u0301", "café")
}

func TestArchivesAreCounted(t *testing.T) {
	expect(t, "PK\x03\x04\x14\x00", "2 archives were not opened (the first is t); use --archives")
	expect(t, "7z\xbc\xaf\x27\x1c", "unpack it")
}

func TestNilLogIsSilent(t *testing.T) {
	var l *Log
	l.Expect(0, nil)
	file := encode(t, le16, "secret\n")
	r := l.Watch(input.NewReader(strings.NewReader(file), "t", input.Options{}), func(_, cause string) { t.Error(cause) })
	if got, err := io.ReadAll(&r); err != nil || !bytes.Equal(got, []byte(file)) || l.Inspect(got, input.Encoding{}) != nil {
		t.Errorf("got %q, %v", got, err)
	}
	l.Finish()
}
