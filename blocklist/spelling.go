package blocklist

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"

	"golang.org/x/net/idna"

	"github.com/strand/strand/internal/text/token"
	"github.com/strand/strand/internal/text/view"
)

// lookup maps a name as a browser does, but takes '_' and any use of hyphens.
var lookup = idna.New(idna.MapForLookup(), idna.StrictDomainName(false), idna.CheckHyphens(false))

// isInternational reports whether name may have more spellings than cases.
func isInternational(name string) bool {
	return !isASCII(view.Bytes(name)) || strings.Contains(name, "--")
}

// spellings returns the other forms of a name, folded: in Unicode as it is
// written, in Punycode, and in Unicode as that decodes.
func spellings(name string) (others []string) {
	add := func(form string) {
		folded := token.AppendFolded(nil, []byte(form))
		if len(folded) > 0 && !equalFold(folded, []byte(name)) && !slices.Contains(others, string(folded)) {
			others = append(others, string(folded))
		}
	}
	add(name)
	// With an error, these return the best that they can do.
	if ascii, _ := lookup.ToASCII(name); isASCII([]byte(ascii)) {
		add(ascii)
		if unicode, err := lookup.ToUnicode(ascii); err == nil {
			add(unicode)
		}
	}
	return others
}

func isASCII(b []byte) bool {
	var all uint64
	for ; len(b) >= 8; b = b[8:] {
		all |= binary.LittleEndian.Uint64(b)
	}
	for _, c := range b {
		all |= uint64(c)
	}
	return all&0x8080808080808080 == 0
}

func hasDot(b []byte) bool { return bytes.IndexByte(b, '.') >= 0 }
