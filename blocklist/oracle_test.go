package blocklist

import (
	"cmp"
	"net/netip"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/idna"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/text/listfile"
	"github.com/strand/strand/internal/text/word"
)

// The naive tokeniser: regular expressions find the tokens, net/netip reads the
// addresses, and each token is tried with each entry.

var (
	escapes = regexp.MustCompile(`%[[:xdigit:]]{2}`)
	names   = regexp.MustCompile(`[\pL\pM\p{Nd}_-]([\pL\pM\p{Nd}_.-]*[\pL\pM\p{Nd}_-])?`)
	hexRuns = regexp.MustCompile(`[[:xdigit:]]+`)
	pieces  = regexp.MustCompile(`[[:alnum:]]+(\.[[:alnum:]]+)*|:`)
	inChain = regexp.MustCompile(`^([[:xdigit:]]{1,4}|:)$`)
	port    = regexp.MustCompile(`:\d+$`)
)

type naiveAddress struct {
	start, end int
	addr       netip.Addr
}

func naiveAddresses(text string) (all []naiveAddress) {
	found := pieces.FindAllStringIndex(text, -1)
	piece := func(i int) string { return text[found[i][0]:found[i][1]] }
	joined := func(i int) bool { return i > 0 && i < len(found) && found[i-1][1] == found[i][0] }
	isQuad := func(i int) bool {
		a, err := netip.ParseAddr(piece(i))
		return err == nil && a.Is4()
	}
	for i := 0; i < len(found); {
		j := i + 1
		if inChain.MatchString(piece(i)) {
			for joined(j) && inChain.MatchString(piece(j)) {
				j++
			}
			if joined(j) && isQuad(j) {
				j++
			}
		}
		start, end := found[i][0], found[j-1][1]
		if joined(i) && piece(i) == ":" {
			start++
		}
		if joined(j) && piece(j-1) == ":" && start < end {
			end--
		}
		start += (end - start - len(strings.TrimLeft(text[start:end], ":"))) % 2
		end -= (end - start - len(strings.TrimRight(text[start:end], ":"))) % 2
		if a, err := netip.ParseAddr(text[start:end]); err == nil {
			all = append(all, naiveAddress{start, end, a.Unmap()})
		} else if bare := port.ReplaceAllString(text[start:end], ""); isAddr(bare) {
			all = append(all, naiveAddress{start, start + len(bare), netip.MustParseAddr(bare).Unmap()})
		} else if isQuad(j - 1) {
			all = append(all, naiveAddress{found[j-1][0], found[j-1][1], netip.MustParseAddr(piece(j - 1))})
		}
		i = j
	}
	return all
}

func isAddr(s string) bool {
	_, err := netip.ParseAddr(s)
	return err == nil
}

func naiveCoversAddr(entry string, a netip.Addr) bool {
	if p, err := netip.ParsePrefix(entry); err == nil {
		if p.Addr().Is4In6() && p.Bits() >= 96 {
			p = netip.PrefixFrom(p.Addr().Unmap(), p.Bits()-96)
		}
		return p.Contains(a)
	}
	from, to, isRange := strings.Cut(entry, "-")
	if !isRange {
		to = from
	}
	return netip.MustParseAddr(from).Unmap().Compare(a) <= 0 && a.Compare(netip.MustParseAddr(to).Unmap()) <= 0
}

func naiveCoversName(entry, name string, opts Options) bool {
	entry = strings.Trim(entry, "*.")
	ascii, _ := idna.ToASCII(strings.Map(unicode.ToLower, entry))
	wide, _ := idna.ToUnicode(ascii)
	for {
		if strings.EqualFold(name, entry) || strings.EqualFold(name, ascii) || strings.EqualFold(name, wide) {
			return true
		}
		_, parent, ok := strings.Cut(name, ".")
		if name = parent; !ok || opts.NoSubdomains {
			return false
		}
	}
}

// naiveMatches takes the entries and their kinds from l, and nothing else.
func naiveMatches(l *List, text string) (all []strand.Match) {
	opts := l.Options()
	masked := escapes.ReplaceAllString(text, "   ")
	inText, addresses := names.FindAllStringIndex(masked, -1), naiveAddresses(masked)
	inText = slices.DeleteFunc(inText, func(at []int) bool {
		for i := range l.exemptions.len() {
			if naiveCoversName(l.exemptions.at(i), text[at[0]:at[1]], opts) {
				return true
			}
		}
		return false
	})
	runs := append(hexRuns.FindAllStringIndex(text, -1), hexRuns.FindAllStringIndex(masked, -1)...)
	for id, kind := range l.kinds {
		entry := l.Pattern(id)
		add := func(ok bool, start, end int) {
			if ok {
				all = append(all, strand.Match{Pattern: id, Start: start, End: end})
			}
		}
		switch kind {
		case listfile.Name:
			for _, at := range inText {
				add(naiveCoversName(entry, text[at[0]:at[1]], opts), at[0], at[1])
			}
		case listfile.Digest:
			for _, at := range runs {
				add(strings.EqualFold(entry, text[at[0]:at[1]]), at[0], at[1])
			}
		case listfile.Addresses:
			for _, a := range addresses {
				add(naiveCoversAddr(entry, a.addr), a.start, a.end)
			}
		default:
			for i := range len(text) {
				end := i + len(entry)
				add(strings.HasPrefix(text[i:], entry) && (!opts.Words || !word.Before([]byte(text), i) && !word.After([]byte(text), end)), i, end)
			}
		}
	}
	slices.SortFunc(all, func(a, b strand.Match) int {
		switch opts.Mode {
		case strand.LeftmostLongest:
			return cmp.Or(a.Start-b.Start, b.End-a.End, a.Pattern-b.Pattern)
		case strand.LeftmostFirst:
			return cmp.Or(a.Start-b.Start, a.Pattern-b.Pattern)
		}
		return cmp.Or(a.End-b.End, a.Start-b.Start, a.Pattern-b.Pattern)
	})
	if all = slices.Compact(all); opts.Mode == strand.Overlapping {
		return all
	}
	end := 0
	return slices.DeleteFunc(all, func(m strand.Match) bool {
		if m.Start < end {
			return true
		}
		end = m.End
		return false
	})
}
