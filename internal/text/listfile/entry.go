package listfile

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/strand/strand/internal/text/token"
)

// Kind says how an entry matches. Saved lists hold these numbers.
type Kind uint8

const (
	Fixed     Kind = iota // a fixed string
	Name                  // a host name, as [Host] reads it
	Addresses             // an address, a CIDR block or a range, as [ParseRange] reads it
	Digest                // hex digits
	Exemption             // a host name that is not to match
	invalid               // meant as one of the above, but faulty
)

// Entry is what a list has, without the syntax of its format.
type Entry struct {
	Text string
	Kind Kind
}

// maxNameLen is the limit of DNS, in characters.
const maxNameLen = 253

// Host returns the name that an entry of kind Name or Exemption stands for.
func Host(text string) string {
	if text != "" && text[0] <= '.' {
		text = strings.TrimPrefix(strings.TrimPrefix(text, "*."), ".")
	}
	return strings.TrimSuffix(text, ".")
}

// The bits of traits. Those of a text are the union of its bytes'.
const (
	notHex = 1 << iota
	notNumeric
	notName // of ASCII
	hasDot
)

var traits = func() (table [256]uint8) {
	for c := range table {
		switch {
		case '0' <= c && c <= '9':
		case 'a' <= c|0x20 && c|0x20 <= 'f':
			table[c] = notNumeric
		case c == '.':
			table[c] = notHex | hasDot
		case c == '-':
			table[c] = notHex
		case c < utf8.RuneSelf && token.InName(rune(c)):
			table[c] = notHex | notNumeric
		default:
			table[c] = notHex | notNumeric | notName
		}
	}
	return table
}()

func traitsOf(s string) (all uint8) {
	for ; len(s) >= 8; s = s[8:] {
		all |= traits[s[0]] | traits[s[1]] | traits[s[2]] | traits[s[3]] |
			traits[s[4]] | traits[s[5]] | traits[s[6]] | traits[s[7]]
	}
	for i := range len(s) {
		all |= traits[s[i]]
	}
	return all
}

// usualKind returns the kind of a digest, an IPv4 address or an ASCII name with
// nothing around it, which most lines of most lists are. For all else it is Fixed.
func usualKind(s string) Kind {
	switch t := traitsOf(s); {
	case t&notHex == 0 && token.IsDigestLen(len(s)):
		return Digest
	case t&notName != 0 || t&hasDot == 0:
	case t&notNumeric == 0:
		if _, ok := parseQuad(s); ok {
			return Addresses
		}
	case hasLabels(s):
		return Name
	}
	return Fixed
}

// hasLabels reports whether a run of name characters has the shape of a host
// name: no label is empty, and the last is no number.
func hasLabels(s string) bool {
	end := len(s)
	for end > 0 && s[end-1]-'0' <= 9 {
		end--
	}
	return end > 0 && s[end-1] != '.' && s[0] != '.' && !strings.Contains(s, "..") &&
		(len(s) <= maxNameLen || utf8.RuneCountInString(s) <= maxNameLen)
}

// isHost reports whether s is a host name, perhaps of one label.
func isHost(s string) bool {
	if traitsOf(s)&notName != 0 && strings.ContainsFunc(s, func(c rune) bool { return !token.InName(c) }) {
		return false
	}
	return hasLabels(s)
}

// classify returns the entry that a field of a list stands for.
func classify(s string) Entry {
	if kind := usualKind(s); kind != Fixed {
		return Entry{s, kind}
	}
	s = refang(s)
	if address, ok := withoutPort(s); ok {
		return Entry{address, Addresses}
	}
	if _, ok := ParseRange(s); ok {
		return Entry{s, Addresses}
	}
	switch host := Host(s); {
	case s == "" || meantAsAddresses(s) || !utf8.ValidString(s) || strings.ContainsFunc(s, isControl):
		return Entry{s, invalid}
	case isHost(host) && (strings.Contains(host, ".") || s[0] == '*'):
		return Entry{s, Name}
	case strings.Contains(s, "*") && strings.Contains(s, ".") && traitsOf(strings.ReplaceAll(s, "*", ""))&notName == 0:
		return Entry{s, invalid} // a wildcard, which as a fixed string would never match
	}
	return Entry{s, Fixed}
}

// classifyHost is classify where the format says that s is a host. That may
// have one label, or be an address.
func classifyHost(s string) Entry {
	e := classify(s)
	if e.Kind == Fixed || e.Kind == Digest {
		if e.Kind = invalid; isHost(Host(e.Text)) {
			e.Kind = Name
		}
	}
	return e
}

func isControl(c rune) bool { return c != '\t' && unicode.IsControl(c) }

// telling reports whether e is surely meant as an entry, as no word or number is.
func (e Entry) telling() bool {
	if e.Kind != Fixed {
		return e.Kind != invalid
	}
	host, rest, ok := strings.Cut(e.Text, "/")
	isURL := strings.HasSuffix(host, ":") && strings.HasPrefix(rest, "/") || usualKind(host) != Fixed
	return ok && isURL && !strings.Contains(host, " ")
}

var fangs = strings.NewReplacer(
	"[.]", ".", "(.)", ".", "{.}", ".", "[dot]", ".", "(dot)", ".", "[DOT]", ".",
	"[:]", ":", "[::]", "::", "[://]", "://", "[/]", "/", "[@]", "@", "[at]", "@",
)

// refang undoes the changes that keep an entry from being followed as a link.
func refang(s string) string {
	if strings.ContainsAny(s, "[({") {
		s = fangs.Replace(s)
	}
	if len(s) > 4 && strings.EqualFold(s[:4], "hxxp") {
		if rest := strings.TrimLeft(s[4:], "sS"); strings.HasPrefix(rest, ":") {
			s = "http" + strings.ToLower(s[4:len(s)-len(rest)]) + rest
		}
	}
	return s
}
