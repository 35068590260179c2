package input

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// utf16Codec decodes as x/text does, but many units at a time.
type utf16Codec struct {
	transform.NopResetter
	order unicode.Endianness
}

func (c utf16Codec) NewDecoder() *encoding.Decoder { return &encoding.Decoder{Transformer: c} }

func (c utf16Codec) NewEncoder() *encoding.Encoder {
	return unicode.UTF16(c.order, unicode.IgnoreBOM).NewEncoder()
}

func (c utf16Codec) unit(b []byte) rune {
	if c.order == unicode.BigEndian {
		return rune(binary.BigEndian.Uint16(b))
	}
	return rune(binary.LittleEndian.Uint16(b))
}

func (c utf16Codec) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for {
		wrote, read := c.decodeBulk(dst[nDst:], src[nSrc:])
		nDst, nSrc = nDst+wrote, nSrc+read
		wrote, read = c.decodeFours(dst[nDst:], src[nSrc:])
		nDst, nSrc = nDst+wrote, nSrc+read
		rest := src[nSrc:]
		if len(rest) == 0 {
			return nDst, nSrc, nil
		}
		r, size := utf8.RuneError, 1
		if len(rest) >= 2 {
			r, size = c.unit(rest), 2
		}
		switch pair := utf16.IsSurrogate(r); {
		case !atEOF && (size == 1 || pair && len(rest) < 4):
			return nDst, nSrc, transform.ErrShortSrc
		case pair && len(rest) >= 4 && c.unit(rest[2:])&0xfc00 == 0xdc00:
			r, size = utf16.DecodeRune(r, c.unit(rest[2:])), 4
		case pair:
			r = utf8.RuneError
		}
		if utf8.RuneLen(r) > len(dst)-nDst {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst, nSrc = nDst+utf8.EncodeRune(dst[nDst:], r), nSrc+size
	}
}

// decodeFours decodes up to a surrogate, or to near the end of either slice.
func (c utf16Codec) decodeFours(dst, src []byte) (nDst, nSrc int) {
	const each = 0x0001_0001_0001_0001
	le := binary.LittleEndian
	big := c.order == unicode.BigEndian
	for nSrc+16 <= len(src) && nDst+16 <= len(dst) {
		in, out := (*[16]byte)(src[nSrc:]), (*[16]byte)(dst[nDst:])
		units, next := le.Uint64(in[:]), le.Uint64(in[8:])
		if big {
			units = units&(0xff*each)<<8 | units>>8&(0xff*each)
			next = next&(0xff*each)<<8 | next>>8&(0xff*each)
		}
		switch {
		case (units|next)&(0xff80*each) == 0: // eight of ASCII
			units, next = units|units>>8, next|next>>8
			le.PutUint64(out[:], units&0xffff|units>>16&0xffff0000|next&0xffff<<32|next>>32<<48)
			nDst, nSrc = nDst+8, nSrc+16
			continue
		case units&(0xf800*each) == 0: // one or two bytes each, without a branch between them
			wide := (units + 0x7f80*each) >> 15 & each
			twoBytes := 0x80c0*each | units>>6&(0x1f*each) | units&(0x3f*each)<<8
			bytes := units ^ (units^twoBytes)&(wide*0xffff)
			ends := (wide + each) * each
			le.PutUint16(out[:], uint16(bytes))
			le.PutUint16(out[ends&7:], uint16(bytes>>16))
			le.PutUint16(out[ends>>16&7:], uint16(bytes>>32))
			le.PutUint16(out[ends>>32&7:], uint16(bytes>>48))
			nDst, nSrc = nDst+int(ends>>48), nSrc+8
			continue
		}
		for range 4 {
			r := rune(uint16(units))
			if utf16.IsSurrogate(r) {
				return nDst, nSrc
			}
			if r >= 0x800 {
				le.PutUint32(dst[nDst:], uint32(0x8080e0|r>>12|r>>6&0x3f<<8|r&0x3f<<16))
				nDst += 3
			} else {
				nDst += utf8.EncodeRune(dst[nDst:], r)
			}
			units, nSrc = units>>16, nSrc+2
		}
	}
	return nDst, nSrc
}
