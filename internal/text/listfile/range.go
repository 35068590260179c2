package listfile

import (
	"math/bits"
	"net/netip"
	"strconv"
	"strings"

	"github.com/strand/strand/internal/text/token"
	"github.com/strand/strand/internal/text/view"
)

// Range is the addresses from First to Last, which are of one family. The bits
// that an IPv4 address does not use are 0 in First and 1 in Last.
type Range struct{ First, Last token.IP }

// ParseRange reads an address, "first-last", "address/length" or "address/mask".
func ParseRange(s string) (r Range, ok bool) {
	if ip, ok := parseQuad(s); ok {
		return Block(ip, 32), true
	}
	if address, size, ok := strings.Cut(s, "/"); ok {
		return parseBlock(address, size)
	}
	from, to, isRange := strings.Cut(s, "-")
	if !isRange {
		to = from
	}
	first, ok1 := parseIP(from)
	last, ok2 := parseIP(to)
	if !last.V6 {
		last = Block(last, 32).Last
	}
	ascends := first.Hi < last.Hi || first.Hi == last.Hi && first.Lo <= last.Lo
	return Range{first, last}, ok1 && ok2 && first.V6 == last.V6 && ascends
}

// Block returns the addresses that share their first length bits with ip.
func Block(ip token.IP, length int) Range {
	hi, lo := ^uint64(0)>>length, ^uint64(0)>>max(0, length-64)
	return Range{token.IP{Hi: ip.Hi &^ hi, Lo: ip.Lo &^ lo, V6: ip.V6}, token.IP{Hi: ip.Hi | hi, Lo: ip.Lo | lo, V6: ip.V6}}
}

func parseBlock(address, size string) (r Range, ok bool) {
	const mappedBits = 96 // before the IPv4 address in ::ffff:0:0/96
	ip, ok := parseIP(address)
	if !ok {
		return r, false
	}
	spelledV6 := strings.Contains(address, ":")
	if mask, ok := parseQuad(size); ok {
		length := bits.LeadingZeros64(^mask.Hi)
		return Block(ip, length), !spelledV6 && mask.Hi<<length == 0
	}
	n, err := strconv.ParseUint(size, 10, 8)
	length := int(n)
	switch {
	case err != nil || length > 128 || length > 32 && !spelledV6:
		return r, false
	case spelledV6 && !ip.V6 && length >= mappedBits:
		length -= mappedBits
	case spelledV6 && !ip.V6:
		ip = token.IP{Lo: 0xffff<<32 | ip.Hi>>32, V6: true}
	}
	return Block(ip, length), true
}

func parseQuad(s string) (token.IP, bool) {
	ip, n := token.ParseIPv4(view.Bytes(s))
	return ip, n > 0 && n == len(s)
}

// parseIP also reads IPv4 addresses that are padded to three digits throughout,
// as lists do that are sorted as text. Those are never meant as octal.
func parseIP(s string) (ip token.IP, ok bool) {
	if ip, ok := parseQuad(s); ok {
		return ip, true
	}
	if strings.Contains(s, ":") {
		a, err := netip.ParseAddr(s)
		return token.FromAddr(a), err == nil && traitsOf(a.Zone())&notName == 0
	}
	if len(s) != len("000.000.000.000") {
		return ip, false
	}
	for i := range 4 {
		octet, err := strconv.ParseUint(s[4*i:][:3], 10, 8)
		if err != nil || i > 0 && s[4*i-1] != '.' {
			return ip, false
		}
		ip.Hi |= octet << (56 - 8*i)
	}
	return ip, true
}

// withoutPort returns the address of "192.0.2.1:80", "[2001:db8::1]:80" or "[2001:db8::1]".
func withoutPort(s string) (address string, ok bool) {
	address = s
	if i := strings.LastIndexByte(s, ':'); i >= 0 && isNumber(s[i+1:]) {
		address = s[:i]
	}
	if inner, ok := strings.CutPrefix(address, "["); ok && strings.HasSuffix(inner, "]") {
		address = inner[:len(inner)-1]
	} else if strings.Contains(address, ":") {
		return "", false
	}
	_, ok = parseIP(address)
	return address, ok
}

func isNumber(s string) bool { return s != "" && traitsOf(s) == 0 }

// meantAsAddresses reports whether s, which ParseRange refuses, still looks like
// its input: "192.0.2.256", "192.0.2.0/33", or a range that runs backwards.
func meantAsAddresses(s string) bool {
	head := s
	if i := strings.IndexAny(s, "/-"); i >= 0 {
		head = s[:i]
		if _, ok := parseIP(s[i+1:]); !ok && traitsOf(s[i+1:])&notNumeric != 0 || i+1 == len(s) {
			return false
		}
	}
	if _, ok := parseIP(head); ok {
		return true
	}
	isQuad := traitsOf(head)&notNumeric == 0 && strings.Count(head, ".") == 3 && len(strings.FieldsFunc(head, func(c rune) bool { return c == '.' })) == 4
	return isQuad || strings.Contains(head, "::") && len(head) > 2 && head[0]-'0' <= 9 && traitsOf(strings.ReplaceAll(head, ":", ""))&notHex == 0
}
