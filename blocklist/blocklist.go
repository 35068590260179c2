// Package blocklist reads blocklists as they are published, and finds their
// entries in text: whole host names with their subdomains, IP addresses by
// value, whole digests, and anything else as a fixed string.
//
// A list may have one entry to a line, or be a hosts file, Adblock rules, CSV or
// TSV. docs/blocklist.md has the rules for formats and for matches.
package blocklist

import (
	"fmt"
	"net/netip"
	"sort"
	"strings"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/engine"
	"github.com/strand/strand/internal/text/token"
	"github.com/strand/strand/internal/text/view"
)

// List is a compiled set of blocklists. It is safe for concurrent use. A search
// takes linear time, starts no goroutine, and allocates nothing once warm.
//
// Entries are numbered from 0, in the order of the sources and their lines.
// Duplicates keep their own numbers.
type List struct {
	opts Options
	*contents
	*index
	fixed *engine.Engine // of the fixed strings; nil if there are none
}

// Options are the match rules. The zero value finds every entry that applies.
type Options struct {
	// Mode is the order of the matches, and whether they may overlap.
	Mode strand.Mode
	// NoSubdomains lets an entry or an exemption stand for its exact name only.
	NoSubdomains bool
	// Case and Words are those of [strand.Options], for the entries that are
	// fixed strings. The others always match whole, and in any case.
	Case  strand.Case
	Words bool
}

func (o Options) forFixed() engine.Options {
	return engine.Options{Mode: engine.Mode(o.Mode), Case: engine.Case(o.Case), Words: o.Words}
}

func (o Options) check() error {
	if o.Mode > strand.LeftmostFirst {
		return fmt.Errorf("unknown %v", o.Mode)
	}
	if o.Case > strand.FoldUnicode {
		return fmt.Errorf("unknown %v", o.Case)
	}
	return nil
}

// Options returns the options that l was compiled with.
func (l *List) Options() Options { return l.opts }

// WithMode returns a list that differs from l only in its mode. The two share
// their memory, so this is quick. It is an error if mode is not one of the three.
func (l *List) WithMode(mode strand.Mode) (*List, error) {
	other := *l
	other.opts.Mode = mode
	if err := other.opts.check(); err != nil {
		return nil, fmt.Errorf("blocklist: %w", err)
	}
	return &other, nil
}

// Len returns the number of entries. Exemptions are none.
func (l *List) Len() int { return l.entries.len() }

// Pattern returns entry i without the syntax of its list: "bad.example" for
// "||bad[.]example^". Like indexing a slice, it panics if there is no such entry.
func (l *List) Pattern(i int) string { return l.entries.at(i) }

// Source returns the name of the list that entry i comes from, and its line
// there, from 1. It panics if there is no such entry.
func (l *List) Source(i int) (name string, line int) {
	line = int(l.lines[i])
	source := sort.Search(len(l.sourceEnds), func(s int) bool { return int(l.sourceEnds[s]) > i })
	return l.sources.at(source), line
}

// LookupName returns the first entry that covers a host name, which may end in
// a dot. As in a URL, the host may also be an address, in brackets or not.
func (l *List) LookupName(host string) (entry int, found bool) {
	if ip, ok := token.ParseIP(view.Bytes(strings.TrimSuffix(strings.Trim(host, "[]"), "."))); ok {
		return l.lookupIP(ip)
	}
	s := l.start(nil, firstMatch)
	defer s.release()
	name := view.Bytes(strings.Trim(host, "."))
	s.probeName(name, token.Name{Span: token.Span{End: len(name)}, Wide: !isASCII(name)})
	s.resolve(name, &l.names, nameHit)
	for _, h := range s.hits {
		if !found || h.Pattern < entry {
			entry, found = h.Pattern, true
		}
	}
	return entry, found
}

// LookupAddr returns the first entry that covers an address. Its zone does not
// matter, and one that is mapped into IPv6 is the IPv4 address.
func (l *List) LookupAddr(addr netip.Addr) (entry int, found bool) {
	if !addr.IsValid() {
		return 0, false
	}
	return l.lookupIP(token.FromAddr(addr))
}

func (l *List) lookupIP(ip token.IP) (entry int, found bool) {
	n := &l.v4
	if ip.V6 {
		n = &l.v6
	}
	if i := n.find(ip); i != none {
		return int(n.first(i)), true
	}
	return 0, false
}
