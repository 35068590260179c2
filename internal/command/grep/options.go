package grep

import (
	"strings"

	"github.com/strand/strand/internal/files/output"
)

// Report says what is printed for a file.
type Report uint8

// The reports, each with its flag in grep.
const (
	Lines        Report = iota // the selected lines
	Count                      // -c
	FilesWith                  // -l
	FilesWithout               // -L
	Quiet                      // -q
)

// Binary says what becomes of a file with NUL bytes.
type Binary uint8

// The treatments of binary files, each with its flag in grep.
const (
	BinaryNotice Binary = iota // say that it matches, in place of its lines
	BinaryText                 // -a
	BinarySkip                 // -I
)

// Options are grep's flags.
type Options struct {
	WholeLine bool  // -x
	CRLF      bool  // whether WholeLine allows a CR before the line end
	Invert    bool  // -v
	MaxCount  int64 // -m; negative for no limit
	NullData  bool  // -z
	Binary    Binary
	OnlyUTF8  bool // whether output that is not UTF-8 counts as binary data
	OnlyASCII bool // whether an exact -i and -w know only the letters of ASCII

	Report       Report
	OnlyMatching bool // -o
	FileNames    bool // -H
	MemberNames  bool // as FileNames, for the members of archives
	LineNumbers  bool // -n
	ByteOffsets  bool // -b
	InitialTab   bool // -T
	NullNames    bool // -Z
	Colors       output.Colors

	Pairs *Pairs // --paired

	Before, After int // -B, -A
	// Separator, if not nil, is the line between groups of lines that are not adjacent.
	Separator *string
}

// end returns the byte that ends a line.
func (o *Options) end() byte {
	if o.NullData {
		return 0
	}
	return '\n'
}

// showsMatches reports whether the output shows where in a line the matches are.
func (o *Options) showsMatches() bool {
	return o.Report == Lines && (o.OnlyMatching || o.Colors.Enabled)
}

// Locale is what the environment says about the encoding of text.
type Locale uint8

const (
	CLocale Locale = iota // also where none is named
	UTF8Locale
	OtherLocale
)

// LocaleOf reads the locale from an environment.
func LocaleOf(getenv func(string) string) Locale {
	for _, variable := range []string{"LC_ALL", "LC_CTYPE", "LANG"} {
		switch name := getenv(variable); {
		case name == "C" || name == "POSIX":
			return CLocale
		case strings.Contains(strings.ReplaceAll(strings.ToLower(name), "-", ""), "utf8"):
			return UTF8Locale
		case name != "":
			return OtherLocale
		}
	}
	return CLocale
}
