package grep

import "strings"

// Colors holds the SGR parameters of each part of the output. The zero value has no colour.
type Colors struct {
	enabled                     bool
	selectedMatch, contextMatch string
	selectedLine, contextLine   string
	name, number, offset, mark  string
	reverse                     bool   // -v swaps selectedLine and contextLine
	erase                       string // follows each change of colour
}

// ParseColors returns grep's colours, changed by spec, the value of GREP_COLORS.
// Like grep, it ignores everything from the first malformed entry on.
func ParseColors(spec string) Colors {
	c := Colors{
		enabled: true, selectedMatch: "01;31", contextMatch: "01;31",
		name: "35", number: "32", offset: "32", mark: "36", erase: "\x1b[K",
	}
	parts := map[string][]*string{
		"mt": {&c.selectedMatch, &c.contextMatch}, "ms": {&c.selectedMatch}, "mc": {&c.contextMatch},
		"sl": {&c.selectedLine}, "cx": {&c.contextLine},
		"fn": {&c.name}, "ln": {&c.number}, "bn": {&c.offset}, "se": {&c.mark},
	}
	for entry := range strings.SplitSeq(spec, ":") {
		key, value, hasValue := strings.Cut(entry, "=")
		switch {
		case strings.Trim(value, "0123456789;") != "":
			return c
		case key == "rv":
			c.reverse = true
		case key == "ne":
			c.erase = ""
		case hasValue:
			for _, part := range parts[key] {
				*part = value
			}
		}
	}
	return c
}

// start appends the switch to color, if there is one.
func (c *Colors) start(out []byte, color string) []byte {
	if color == "" {
		return out
	}
	return append(append(append(append(out, "\x1b["...), color...), 'm'), c.erase...)
}

// stop appends the switch back from color.
func (c *Colors) stop(out []byte, color string) []byte {
	if color == "" {
		return out
	}
	return append(append(out, "\x1b[m"...), c.erase...)
}

// paint appends text in color.
func (c *Colors) paint(out []byte, color, text string) []byte {
	return c.stop(append(c.start(out, color), text...), color)
}
