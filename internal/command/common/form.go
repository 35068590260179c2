package common

import "bytes"

// A form is what can cut passages short without being seen.
type form struct{ stray, cr, lf bool } // a byte that is not UTF-8; a CR; an LF

func lineEndsOf(text []byte) form {
	return form{cr: bytes.IndexByte(text, '\r') >= 0, lf: bytes.IndexByte(text, '\n') >= 0}
}

// lineEnds names the kind of line ends, or returns "" if there are none.
func (f form) lineEnds() string {
	switch {
	case f.cr && f.lf:
		return "CRLF"
	case f.cr:
		return "CR"
	case f.lf:
		return "LF"
	}
	return ""
}
