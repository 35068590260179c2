package input

import (
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
)

// vietnamese is windows-1258, which writes most tones as a byte after the
// letter. People type the two as one character, and so they are decoded.
type vietnamese struct{ apart bool }

// toneCodes are grave, acute, tilde, hook above and dot below.
const toneCodes = "\xcc\xec\xde\xd2\xf2"

type tonedLetters struct {
	joined [256][len(toneCodes)]rune // or 0
	codes  map[rune][2]byte          // of those that have no code of their own
}

var toned = sync.OnceValue(func() *tonedLetters {
	t, page := &tonedLetters{codes: map[rune][2]byte{}}, charmap.Windows1258
	for letter := range 256 {
		for i, tone := range []byte(toneCodes) {
			both := []rune(norm.NFC.String(string([]rune{page.DecodeByte(byte(letter)), page.DecodeByte(tone)})))
			if len(both) > 1 {
				continue
			}
			t.joined[letter][i] = both[0]
			if _, own := page.EncodeRune(both[0]); !own {
				t.codes[both[0]] = [2]byte{byte(letter), tone}
			}
		}
	}
	return t
})

func (vietnamese) choose(uses func(rune) bool) (_ encoding.Encoding, conflict string) {
	var joined, apart bool
	for r := range toned().codes {
		joined = joined || uses(r)
	}
	for _, tone := range []byte(toneCodes) {
		apart = apart || uses(charmap.Windows1258.DecodeByte(tone))
	}
	if joined && apart {
		conflict = "composed letters and combining tones"
	}
	return vietnamese{apart && !joined}, conflict
}

func (v vietnamese) NewDecoder() *encoding.Decoder {
	if v.apart {
		return charmap.Windows1258.NewDecoder()
	}
	return &encoding.Decoder{Transformer: toneJoiner{tonedLetters: toned()}}
}

func (vietnamese) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: toneSplitter{tonedLetters: toned()}}
}

type toneJoiner struct {
	transform.NopResetter
	*tonedLetters
}

func (t toneJoiner) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		letter := src[nSrc]
		r, size := charmap.Windows1258.DecodeByte(letter), 1
		if nSrc+1 == len(src) {
			if !atEOF && t.joined[letter] != [len(toneCodes)]rune{} {
				return nDst, nSrc, transform.ErrShortSrc
			}
		} else if next := src[nSrc+1]; next >= utf8.RuneSelf {
			if i := strings.IndexByte(toneCodes, next); i >= 0 && t.joined[letter][i] != 0 {
				r, size = t.joined[letter][i], 2
			}
		}
		if utf8.RuneLen(r) > len(dst)-nDst {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst, nSrc = nDst+utf8.EncodeRune(dst[nDst:], r), nSrc+size
	}
	return nDst, nSrc, nil
}

type toneSplitter struct {
	transform.NopResetter
	*tonedLetters
}

func (t toneSplitter) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	page := charmap.Windows1258.NewEncoder()
	for {
		wrote, read, err := page.Transform(dst[nDst:], src[nSrc:], atEOF)
		nDst, nSrc = nDst+wrote, nSrc+read
		r, size := utf8.DecodeRune(src[nSrc:])
		codes, ok := t.codes[r]
		if !ok {
			return nDst, nSrc, err
		}
		if len(codes) > len(dst)-nDst {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst, nSrc = nDst+copy(dst[nDst:], codes[:]), nSrc+size
	}
}
