package input

import (
	"errors"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Encoding is a character encoding. The zero value is UTF-8, which is read as
// it is, stray bytes included. A pointer to it serves as a command-line flag.
type Encoding struct {
	name  string
	codec encoding.Encoding
}

var (
	utf16LE = Encoding{"utf-16le", utf16Codec{order: unicode.LittleEndian}}
	utf16BE = Encoding{"utf-16be", utf16Codec{order: unicode.BigEndian}}
	utf32LE = Encoding{"utf-32le", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}
	utf32BE = Encoding{"utf-32be", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}
)

// encodings lists each encoding under its name, followed by its aliases. The
// indexes in x/text would do, but they build maps whenever the command starts.
var encodings = []struct {
	names string
	codec encoding.Encoding
}{
	{"utf-8 utf-8-sig utf-8-bom ascii us-ascii cp65001 auto", nil},
	{"utf-16le utf-16 ucs-2 ucs-2le cp1200", utf16LE.codec},
	{"utf-16be ucs-2be cp1201", utf16BE.codec},
	{"utf-32le utf-32", utf32LE.codec},
	{"utf-32be", utf32BE.codec},
	{"windows-874 tis-620 iso-8859-11", charmap.Windows874},
	{"windows-1250", charmap.Windows1250},
	{"windows-1251", charmap.Windows1251},
	{"windows-1252", charmap.Windows1252},
	{"windows-1253", charmap.Windows1253},
	{"windows-1254", charmap.Windows1254},
	{"windows-1255", charmap.Windows1255},
	{"windows-1256", charmap.Windows1256},
	{"windows-1257", charmap.Windows1257},
	{"windows-1258", vietnamese{}},
	{"iso-8859-1 latin-1 l1", charmap.ISO8859_1},
	{"iso-8859-2 latin-2", charmap.ISO8859_2},
	{"iso-8859-3 latin-3", charmap.ISO8859_3},
	{"iso-8859-4 latin-4", charmap.ISO8859_4},
	{"iso-8859-5", charmap.ISO8859_5},
	{"iso-8859-6", charmap.ISO8859_6},
	{"iso-8859-7", charmap.ISO8859_7},
	{"iso-8859-8", charmap.ISO8859_8},
	{"iso-8859-9 latin-5", charmap.ISO8859_9},
	{"iso-8859-10 latin-6", charmap.ISO8859_10},
	{"iso-8859-13 latin-7", charmap.ISO8859_13},
	{"iso-8859-14 latin-8", charmap.ISO8859_14},
	{"iso-8859-15 latin-9", charmap.ISO8859_15},
	{"iso-8859-16 latin-10", charmap.ISO8859_16},
	{"koi8-r", charmap.KOI8R},
	{"koi8-u", withTwins(charmap.KOI8U, koi8uTwins)},
	{"macintosh mac-roman", withTwins(charmap.Macintosh, macTwins)},
	{"mac-cyrillic x-mac-cyrillic", withTwins(charmap.MacintoshCyrillic, macCyrillicTwins)},
	{"cp037", charmap.CodePage037},
	{"cp437", charmap.CodePage437},
	{"cp850", charmap.CodePage850},
	{"cp852", charmap.CodePage852},
	{"cp855", charmap.CodePage855},
	{"cp858", charmap.CodePage858},
	{"cp860", charmap.CodePage860},
	{"cp862", charmap.CodePage862},
	{"cp863", charmap.CodePage863},
	{"cp865", charmap.CodePage865},
	{"cp866", charmap.CodePage866},
	{"cp1047", charmap.CodePage1047},
	{"cp1140", charmap.CodePage1140},
	{"shift-jis sjis cp932 windows-31j", withTwins(japanese.ShiftJIS, jisTwins)},
	{"euc-jp", withTwins(japanese.EUCJP, jisTwins)},
	{"iso-2022-jp", withTwins(japanese.ISO2022JP, jisTwins)},
	{"euc-kr cp949 uhc", withTwins(korean.EUCKR, koreanTwins)},
	{"gbk gb2312 euc-cn cp936", withTwins(simplifiedchinese.GBK, gbTwins)},
	{"gb18030", simplifiedchinese.GB18030},
	{"big5 big5-hkscs cp950", withTwins(traditionalchinese.Big5, big5Twins)},
}

// EncodingNames returns the name of each encoding, for shell completion.
func EncodingNames() []string {
	names := make([]string, len(encodings))
	for i, e := range encodings {
		names[i], _, _ = strings.Cut(e.names, " ")
	}
	return names
}

// spelling reduces the ways to write an encoding's name to one.
func spelling(name string) string {
	name = strings.Map(func(c rune) rune {
		if strings.ContainsRune("-_ ", c) {
			return -1
		}
		return c
	}, strings.ToLower(name))
	for _, vendor := range []string{"windows", "win", "ibm"} {
		if page, ok := strings.CutPrefix(name, vendor); ok {
			return "cp" + page
		}
	}
	return name
}

// Set chooses an encoding by name. Case, hyphens and underscores do not matter.
func (e *Encoding) Set(name string) error {
	name = spelling(name)
	for _, known := range encodings {
		aliases := strings.Fields(known.names)
		for _, alias := range aliases {
			if spelling(alias) == name {
				*e = Encoding{aliases[0], known.codec}
				return nil
			}
		}
	}
	return errors.New("unknown encoding; use one of " + strings.Join(EncodingNames(), ", "))
}

// String returns the encoding's name, or "" if none was chosen.
func (e Encoding) String() string { return e.name }

// Type names a flag's value in help texts.
func (Encoding) Type() string { return "NAME" }

// IsUTF8 reports whether text in this encoding needs no decoding.
func (e Encoding) IsUTF8() bool { return e.codec == nil }
