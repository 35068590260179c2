package listfile

import (
	"slices"
	"strings"
	"unicode"
)

// readLine reads a line that has one entry, or is one of a hosts file.
func (r *reader) readLine(line string, hosts bool) {
	if kind := usualKind(line); kind != Fixed {
		r.add(Entry{line, kind}, r.number)
		return
	}
	text := uncommented(line)
	switch first, rest := cutField(text); {
	case text == "" || isDeclaration(text) || strings.HasPrefix(text, "```"): // what a spreadsheet or Markdown adds
	case isRule(text):
		r.take(parseRule(text), line)
	case isSinkLine(first, rest) || hosts && rest != "" && isHostsLine(first, rest):
		r.readNames(rest, line)
	case strings.HasPrefix(first, "address=/") || strings.HasPrefix(first, "local=/") || strings.HasPrefix(first, "server=/"):
		// dnsmasq's way to write a line of a hosts file
		names := first[strings.IndexByte(first, '/'):strings.LastIndexByte(first, '/')]
		r.readNames(trim(strings.ReplaceAll(names, "/", " ")), line)
	default:
		r.take(firstEntry(text), line)
	}
}

// firstEntry returns the entry at the start of a line that has no comment.
func firstEntry(line string) Entry {
	field, rest := cutField(line)
	e := classify(unquoted(field))
	switch {
	case rest == "":
	case e.Kind == Addresses && rest[0] == '-':
		last, _ := cutField(trim(rest[1:]))
		if other := classify(last); other.Kind == Addresses {
			return classify(e.Text + "-" + other.Text)
		}
	case e.Kind == Addresses && (rest[0] == '/' || strings.HasPrefix(rest, "255.")):
		mask, _ := cutField(trim(strings.TrimPrefix(rest, "/")))
		if network := classify(e.Text + "/" + mask); network.Kind == Addresses {
			return network
		}
	case e.Kind == Fixed && line[len(field)] != '\t' && !strings.Contains(field, "/") && !isNumber(rest):
		// The first word of a sentence or of a directive would match far too much.
		e.Kind = invalid
	}
	if e.Kind == Fixed {
		// A name or an address with the punctuation of a list around it would never match.
		if bare := classify(unquoted(strings.TrimRight(field, ",;"))); bare.Kind != Fixed && bare.Kind != invalid {
			return bare
		}
	}
	return e
}

func unquoted(s string) string {
	if len(s) >= 2 && (s[0] == '"' || s[0] == '\'') && s[len(s)-1] == s[0] {
		return s[1 : len(s)-1]
	}
	return s
}

// readNames reads the names on a line of a hosts file.
func (r *reader) readNames(names, line string) {
	understood := names != ""
	for names != "" {
		var name string
		name, names = cutField(names)
		if i := strings.IndexByte(name, '#'); i >= 0 { // here a comment needs no blank
			name, names = name[:i], ""
		}
		switch e := classifyHost(name); {
		case isLocal(name):
		case e.Kind == invalid:
			understood = false
		default:
			r.add(e, r.number)
		}
	}
	if !understood {
		r.skip(r.number, line)
	}
}

// isLocal reports whether name is one that every hosts file has.
func isLocal(name string) bool {
	if len(name) > len("localhost6.localdomain6") {
		return false
	}
	switch strings.ToLower(name) {
	case "localhost", "localhost.", "localhost.localdomain", "local", "broadcasthost", "0.0.0.0",
		"localhost4", "localhost4.localdomain4", "localhost6", "localhost6.localdomain6", "loopback",
		"ip6-localhost", "ip6-loopback", "ip6-localnet", "ip6-mcastprefix", "ip6-allnodes", "ip6-allrouters", "ip6-allhosts":
		return true
	}
	return false
}

// isSinkLine reports whether a line can only be one of a hosts file: a name
// follows an address that leads nowhere, or the name is a local one.
func isSinkLine(address, names string) bool {
	if names == "" || names[0] == '-' {
		return false
	}
	name, _ := cutField(names)
	switch address {
	case "0.0.0.0", "127.0.0.1", "127.0.1.1", "::", "::0", "::1", "0":
		return traitsOf(name)&notNumeric != 0 || name == address
	}
	if !isLocal(name) {
		return false
	}
	_, ok := parseIP(address)
	return ok
}

// isHostsLine reports whether a name follows an address.
func isHostsLine(address, names string) bool {
	name, _ := cutField(names)
	_, ok := parseIP(address)
	return ok && classify(name).Kind == Name
}

// headings are the words with which lists name a column of entries.
var headings = strings.Fields(`address addresses cidr destination digest domain domains dst entry fqdn hash hashes host
	hostname hostnames hosts indicator indicators ioc iocs ip ipaddress ips ipv4 ipv6 md5 name names network range sha1
	sha256 sha512 source src url urls value`)

// isHeading reports whether s is made of such words, as "dst_ip" is.
func isHeading(s string) bool {
	words := strings.FieldsFunc(strings.ToLower(s), func(c rune) bool { return c == '_' || c == '-' || unicode.IsSpace(c) })
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return !slices.Contains(headings, word) })
}
