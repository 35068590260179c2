package token

import (
	"bytes"
	"encoding/binary"
	"net/netip"
)

// IP is the value of an address, from its highest bit on: an IPv4 address fills
// the upper half of Hi. One that is mapped into IPv6 counts as IPv4.
//
// Package netip reads the same spellings, but allocates for each that it refuses.
type IP struct {
	Hi, Lo uint64
	V6     bool
}

func ipv4(value uint32) IP { return IP{Hi: uint64(value) << 32} }

func ipv6(hi, lo uint64) IP {
	if hi == 0 && lo>>32 == 0xffff {
		return ipv4(uint32(lo))
	}
	return IP{hi, lo, true}
}

// FromAddr returns the value of a valid address, without its zone.
func FromAddr(a netip.Addr) IP {
	b := a.As16()
	return ipv6(binary.BigEndian.Uint64(b[:]), binary.BigEndian.Uint64(b[8:]))
}

// ParseIP reads all of text as an address, which may have a zone.
func ParseIP(text []byte) (ip IP, ok bool) {
	if ip, n := ParseIPv4(text); n > 0 {
		return ip, n == len(text)
	}
	address, _, _ := bytes.Cut(text, []byte{'%'})
	return parseIPv6(address)
}

// ParseIPv4 reads the dotted quad at the start of text, and returns its length,
// or 0 if there is none. Leading zeros are refused, since some take them for octal.
func ParseIPv4(text []byte) (ip IP, n int) {
	var value uint32
	for part := range 4 {
		if part > 0 {
			if n == len(text) || text[n] != '.' {
				return IP{}, 0
			}
			n++
		}
		start, octet := n, uint32(0)
		for ; n < min(len(text), start+4) && text[n]-'0' <= 9; n++ {
			octet = 10*octet + uint32(text[n]-'0')
		}
		if n == start || octet > 255 || text[start] == '0' && n > start+1 {
			return IP{}, 0
		}
		value = value<<8 | octet
	}
	return ipv4(value), n
}

const (
	groupLen  = len("ffff")
	maxV6Len  = len("ffff:ffff:ffff:ffff:ffff:ffff:255.255.255.255")
	maxGroups = 8
)

// parseIPv6 reads all of text as an address.
func parseIPv6(text []byte) (ip IP, ok bool) {
	if len(text) > maxV6Len {
		return IP{}, false
	}
	var groups [maxGroups]uint16
	n, gap := 0, -1 // the groups so far, and how many came before "::"
	if len(text) >= 2 && text[0] == ':' && text[1] == ':' {
		text, gap = text[2:], 0
	}
	for len(text) > 0 {
		i, group := 0, uint16(0)
		for ; i < min(len(text), groupLen) && is(hex, text[i]); i++ {
			group = group<<4 | uint16(text[i]&15+text[i]>>6*9)
		}
		if i == 0 || n == maxGroups {
			return IP{}, false
		}
		if i < len(text) && text[i] == '.' {
			quad, size := ParseIPv4(text)
			if size < len(text) || n > maxGroups-2 {
				return IP{}, false
			}
			groups[n], groups[n+1] = uint16(quad.Hi>>48), uint16(quad.Hi>>32)
			n += 2
			break
		}
		groups[n] = group
		n++
		switch text = text[i:]; {
		case len(text) == 0:
		case len(text) == 1 || text[0] != ':':
			return IP{}, false
		case text[1] == ':' && gap < 0:
			text, gap = text[2:], n
		default:
			text = text[1:]
		}
	}
	if (gap < 0) != (n == maxGroups) {
		return IP{}, false
	}
	var halves [2]uint64
	for i, group := range groups[:n] {
		if i >= gap {
			i += maxGroups - n
		}
		halves[i/4] |= uint64(group) << (48 - 16*(i%4))
	}
	return ipv6(halves[0], halves[1]), true
}
