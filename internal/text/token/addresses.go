package token

import (
	"bytes"
	"math/bits"
)

// Address is an IP address in a text.
//
// Addresses are made of whole words. A word is a run of ASCII letters and
// digits, which goes on across a single dot. An IPv4 address is one word. An
// IPv6 address is a whole chain of colons and words of up to four hex digits,
// which an IPv4 address may end, less a port and the colons that are punctuation.
type Address struct {
	Span
	IP IP
}

// Addresses appends the addresses of the text to out, in order.
func (t *Text) Addresses(out []Address) []Address {
	var lastDot1, lastDot2, lastDot3, carry2, carry3 uint64
	var lastColon, last1, last2, last4 uint64
	chainEnd, addressEnd := 0, 0
	for w := range t.marks {
		m := &t.marks[w]

		// IPv4: a digit after three dots that have only digits between them.
		var dot2, dot3 uint64
		digits, dot1 := m[digit], m[dot]
		dot2, carry2 = through(shifted(dot1, lastDot1, 1)&digits, digits, carry2)
		dot2 &= dot1
		dot3, carry3 = through(shifted(dot2, lastDot2, 1)&digits, digits, carry3)
		dot3 &= dot1
		places := shifted(dot3, lastDot3, 1) & digits
		lastDot1, lastDot2, lastDot3 = dot1, dot2, dot3

		// IPv6: a second colon, or one that ends twelve colons and hex digits, as
		// in "0:0:0:0:0:0:". A year with a time of day is just too short.
		run1 := m[hex] | m[colon]
		run2 := run1 & shifted(run1, last1, 1)
		run4 := run2 & shifted(run2, last2, 2)
		run12 := run4 & shifted(run4, last4, 4) & shifted(run4, last4, 8)
		places |= m[colon] & (run12 | shifted(m[colon], lastColon, 1))
		lastColon, last1, last2, last4 = m[colon], run1, run2, run4

		for ; places != 0; places &= places - 1 {
			var a Address
			var ok bool
			switch at := w*stride + bits.TrailingZeros64(places); {
			case at < addressEnd:
			case t.bytes[at] != ':':
				a, ok = quadAround(t.bytes, at)
			case at >= chainEnd:
				chain := Span{chainStart(t.bytes, at), chainStop(t.bytes, at)}
				a, ok = inChain(t.bytes, chain)
				chainEnd = chain.End
			}
			if ok {
				out, addressEnd = append(out, a), a.End
			}
		}
	}
	return out
}

// quadAround returns the IPv4 address whose last number starts at last.
func quadAround(text []byte, last int) (a Address, ok bool) {
	start := last
	for range 3 {
		if start == 0 || text[start-1] != '.' {
			return a, false
		}
		start--
		for limit := max(0, start-3); start > limit && text[start-1]-'0' <= 9; {
			start--
		}
	}
	if escapeEnds(text, start+1) {
		start++
	} else if escapeEnds(text, start+2) {
		start += 2
	}
	ip, n := ParseIPv4(text[start:])
	return Address{Span{start, start + n}, ip}, n > 0 && startsWord(text, start) && endsWord(text, start+n)
}

// chainStart returns the start of the chain that has a colon at i.
func chainStart(text []byte, i int) int {
	for {
		start := i
		for start > max(0, i-groupLen) && is(hex, text[start-1]) && !escapeEnds(text, start) {
			start--
		}
		if start < i && !startsWord(text, start) {
			return i
		}
		if start == 0 || text[start-1] != ':' {
			return start
		}
		i = start - 1
	}
}

// chainStop returns the end of the chain that has a colon at i.
func chainStop(text []byte, i int) int {
	for i < len(text) && text[i] == ':' {
		i++
		end := i
		for end < min(len(text), i+groupLen) && is(hex, text[end]) {
			end++
		}
		if end > i && !endsWord(text, end) {
			if _, n := ParseIPv4(text[i:]); n > 0 && endsWord(text, i+n) {
				return i + n
			}
			return i
		}
		i = end
	}
	return i
}

// inChain returns the IPv6 address of a chain.
func inChain(text []byte, s Span) (a Address, ok bool) {
	// One colon parts an address from a word next to it, as in "src:2001:db8::1".
	// An odd one at either end is punctuation too.
	if text[s.Start] == ':' && wordBefore(text, s.Start) {
		s.Start++
	}
	if s.Start < s.End && text[s.End-1] == ':' && wordAfter(text, s.End) {
		s.End--
	}
	chain := text[s.Start:s.End]
	s.Start += (len(chain) - len(bytes.TrimLeft(chain, ":"))) % 2
	chain = text[s.Start:s.End]
	s.End -= (len(chain) - len(bytes.TrimRight(chain, ":"))) % 2

	ip, ok := parseIPv6(text[s.Start:s.End])
	if !ok {
		// Some programs write a port after the address with no brackets.
		address := bytes.TrimRight(text[s.Start:s.End], "0123456789")
		if n := len(address) - 1; n > 0 && address[n] == ':' {
			s.End = s.Start + n
			ip, ok = parseIPv6(address[:n])
		}
	}
	return Address{s, ip}, ok
}

func isAlphanumeric(c byte) bool { return c-'0' <= 9 || (c|0x20)-'a' < 26 }

func wordBefore(text []byte, i int) bool {
	return i > 0 && isAlphanumeric(text[i-1]) && !escapeEnds(text, i)
}

func wordAfter(text []byte, i int) bool { return i < len(text) && isAlphanumeric(text[i]) }

func startsWord(text []byte, i int) bool {
	if i > 0 && text[i-1] == '.' {
		i--
	}
	return !wordBefore(text, i)
}

func endsWord(text []byte, i int) bool {
	if i < len(text) && text[i] == '.' {
		i++
	}
	return !wordAfter(text, i)
}
