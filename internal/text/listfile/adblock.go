package listfile

import "strings"

// adblock says whether a list is made of Adblock rules.
type adblock uint8

const (
	notAdblock adblock = iota
	// rulesAndHosts is the dialect of DNS filters, which also take bare names and
	// the lines of a hosts file.
	rulesAndHosts
	// onlyRules is that of browsers, for which "banner.gif" is a part of a URL.
	onlyRules
)

// isRule reports whether line, which is no comment, can only be an Adblock rule.
func isRule(line string) bool {
	if strings.HasPrefix(line, "||") || strings.HasPrefix(line, "@@") {
		return true
	}
	sites, selector, ok := strings.Cut(line, "#") // hides a part of a page
	return ok && strings.Contains(sites, ".") && !strings.ContainsAny(sites, "/ \t") &&
		strings.HasPrefix(strings.TrimLeft(selector, "@?$%"), "#")
}

// readRule reads a trimmed line of an Adblock list.
func (r *reader) readRule(line string, dialect adblock) {
	text := uncommented(line)
	first, rest := cutField(text)
	switch {
	case len(line) > 2 && strings.HasPrefix(line, "##") && isVisible(line[2]) && line[2] != '#':
		r.skip(r.number, line) // no comment: it hides a part of every page
	case text == "":
	case isRule(text) || dialect == onlyRules:
		r.take(parseRule(text), line)
	case isSinkLine(first, rest):
		r.readNames(rest, line)
	default:
		e := firstEntry(text)
		if e.Kind == Fixed && !e.telling() || e.Kind == Fixed && strings.ContainsAny(text, "|^$*") || strings.ContainsAny(text[:1], "-_.") {
			e.Kind = invalid
		}
		r.take(e, line)
	}
}

// parseRule reads "||name^" and "@@||name^". Any other rule is about paths or
// pages, or holds for some requests only, and so cannot be said of a name.
func parseRule(rule string) Entry {
	rule, exempts := strings.CutPrefix(rule, "@@")
	rule, options, _ := strings.Cut(rule, "$")
	rule, anchored := strings.CutPrefix(rule, "||")
	host, whole := strings.CutSuffix(strings.TrimSuffix(rule, "|"), "^")
	if !anchored || !whole || strings.HasSuffix(host, ".") {
		return Entry{Kind: invalid}
	}
	for option := range strings.SplitSeq(options, ",") {
		if option != "" && option != "important" && option != "all" {
			return Entry{Kind: invalid}
		}
	}
	e := classifyHost(host)
	if exempts && e.Kind == Name {
		e.Kind = Exemption
	} else if exempts {
		e.Kind = invalid
	}
	return e
}
