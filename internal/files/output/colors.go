package output

import "strings"

// Colors holds the SGR parameters of each part of the output. The zero value has no colour.
type Colors struct {
	Enabled                     bool
	SelectedMatch, ContextMatch string
	SelectedLine, ContextLine   string
	Name, Number, Offset, Mark  string
	Reverse                     bool   // -v swaps SelectedLine and ContextLine
	erase                       string // follows each change of colour
}

// ParseColors returns grep's colours, changed by spec, the value of GREP_COLORS.
// Like grep, it ignores everything from the first malformed entry on.
func ParseColors(spec string) Colors {
	c := Colors{
		Enabled: true, SelectedMatch: "01;31", ContextMatch: "01;31",
		Name: "35", Number: "32", Offset: "32", Mark: "36", erase: "\x1b[K",
	}
	parts := map[string][]*string{
		"mt": {&c.SelectedMatch, &c.ContextMatch}, "ms": {&c.SelectedMatch}, "mc": {&c.ContextMatch},
		"sl": {&c.SelectedLine}, "cx": {&c.ContextLine},
		"fn": {&c.Name}, "ln": {&c.Number}, "bn": {&c.Offset}, "se": {&c.Mark},
	}
	for entry := range strings.SplitSeq(spec, ":") {
		key, value, hasValue := strings.Cut(entry, "=")
		switch {
		case strings.Trim(value, "0123456789;") != "":
			return c
		case key == "rv":
			c.Reverse = true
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

// Start appends the switch to color, if there is one.
func (c *Colors) Start(out []byte, color string) []byte {
	if color == "" {
		return out
	}
	return append(append(append(append(out, "\x1b["...), color...), 'm'), c.erase...)
}

// Stop appends the switch back from color.
func (c *Colors) Stop(out []byte, color string) []byte {
	if color == "" {
		return out
	}
	return append(append(out, "\x1b[m"...), c.erase...)
}

// Paint appends text in color.
func (c *Colors) Paint(out []byte, color, text string) []byte {
	return c.Stop(append(c.Start(out, color), text...), color)
}
