package data

import (
	"bytes"
	"fmt"
)

// Addresses are a web server's log of 100 MB, and a blocklist for it.
var Addresses = []Input{
	{Name: "web-100MB.log", Make: func() []byte { return newDrawer("web", nil).lines(request, 100e6) }},
	{Name: "addresses-120k.list", Make: func() []byte {
		d, requests := newDrawer("addresses", nil), Lines("web-100MB.log")
		list := []byte("# Addresses, CIDR blocks and ranges\n")
		for range 120_000 {
			list = append(append(list, listed(d, requests)...), '\n')
		}
		return list
	}},
}

// listed draws an entry. One in a hundred is the client of a request.
func listed(d *drawer, requests [][]byte) []byte {
	a := address(d)
	network := a[:bytes.LastIndexByte(a, '.')]
	switch n := d.IntN(100); {
	case n == 0:
		return bytes.Fields(pick(d, requests...))[0]
	case n < 10:
		return fmt.Appendf(nil, "%s.0/%d", network, 24+d.IntN(6))
	case n < 15:
		return fmt.Appendf(nil, "%s.%d-%[1]s.%[3]d", network, d.IntN(128), 128+d.IntN(128))
	case n < 17:
		return fmt.Appendf(nil, "2001:db8:%x::/48", d.IntN(1<<16))
	}
	return a
}
