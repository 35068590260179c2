package kernel

import "encoding/binary"

// IsASCII reports whether no byte of text has its high bit set. It needs no Pad.
func IsASCII(text []byte) bool {
	if whole := len(text) &^ 127; whole > 0 && (Fast || NEON) {
		if Fast && !isASCIIAVX2(text[:whole]) || NEON && !isASCIINEON(text[:whole]) {
			return false
		}
		text = text[whole:]
	}
	return isASCIIPortable(text)
}

func isASCIIPortable(text []byte) bool {
	const high = 0x8080808080808080
	var seen uint64
	for ; len(text) >= 32 && seen&high == 0; text = text[32:] {
		seen = binary.LittleEndian.Uint64(text) | binary.LittleEndian.Uint64(text[8:]) |
			binary.LittleEndian.Uint64(text[16:]) | binary.LittleEndian.Uint64(text[24:])
	}
	for ; len(text) >= 8 && seen&high == 0; text = text[8:] {
		seen = binary.LittleEndian.Uint64(text)
	}
	for _, c := range text[:min(len(text), 8)] {
		seen |= uint64(c)
	}
	return seen&high == 0
}
