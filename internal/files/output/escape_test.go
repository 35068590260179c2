package output

import (
	"encoding/json"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/strand/strand/internal/testutil/oracle"
)

var awkward = oracle.Strings([]string{"t", "\t", "\n", "\r", "\\", `"`, "\x1b", "\x7f", "\xd0", "\x96", "\u0085", "\u202e", "\ufffd", "😀"}, 3)

func TestFieldsCanBeReadBack(t *testing.T) {
	unescape := strings.NewReplacer(`\\`, `\`, `\t`, "\t", `\n`, "\n", `\r`, "\r")
	for _, s := range awkward {
		if got := Field(s, false); strings.ContainsAny(got, "\t\n\r") || unescape.Replace(got) != s {
			t.Fatalf("%q became %q", s, got)
		}
		got := Field([]byte(s), true)
		back, err := strconv.Unquote(`"` + strings.ReplaceAll(got, `"`, `\"`) + `"`)
		if err != nil || back != s || !utf8.ValidString(got) || strings.ContainsFunc(got, isControl) {
			t.Fatalf("%q became %q on a terminal", s, got)
		}
	}
}

func TestJSONCanBeReadBack(t *testing.T) {
	for _, s := range awkward {
		got := AppendJSON(nil, s)
		var back string
		// A parser without surrogate escapes reads U+FFFD for each stray byte, as []rune does.
		if err := json.Unmarshal(got, &back); err != nil || back != string([]rune(s)) || strings.ContainsFunc(string(got), isControl) {
			t.Fatalf("%q became %s: %v", s, got, err)
		}
	}
}

func TestEscapes(t *testing.T) {
	const s = "Ж\"&\\\t\x1b\xff"
	marshalled, err := json.Marshal(JSONString("\xff\xd0"))
	if err != nil {
		t.Fatal(err)
	}
	for got, want := range map[string]string{
		Field(s, false):            `Ж"&\\\t` + "\x1b\xff",
		Field(s, true):             `Ж"&\\\t\x1b\xff`,
		string(AppendJSON(nil, s)): `"Ж\"&\\\t\u001b\udcff"`,
		DOT(s):                     `"Ж\"&amp;\\\\\\t\\x1b\\xff"`,
		string(marshalled):         `"\udcff\udcd0"`,
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
