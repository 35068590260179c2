// Package chart draws speeds as groups of bars, in SVG.
package chart

import (
	"bytes"
	"fmt"
	"html"
	"slices"

	"github.com/strand/strand/bench/internal/race"
)

// A Group has one speed for each series, or 0 where it could not be measured.
type Group struct {
	Name   string
	Speeds []float64
}

// Sizes in pixels.
const (
	width     = 760
	left      = 130 // room for the groups' names
	longest   = 560
	top       = 84 // room for the title and the legend
	barHeight = 13
	groupGap  = 13
)

// colours can be told apart with any kind of colour vision.
var colours = []string{"#0072b2", "#e69f00", "#999999"}

// SVG draws up to three series. Each group has its own scale, since speeds
// differ by a factor of a thousand between them.
func SVG(title string, series []string, groups []Group) []byte {
	var b bytes.Buffer
	text := func(x, y int, attributes, s string) {
		fmt.Fprintf(&b, "<text x=\"%d\" y=\"%d\" %s>%s</text>\n", x, y, attributes, html.EscapeString(s))
	}
	rect := func(x, y, w, h int, fill string) {
		fmt.Fprintf(&b, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>\n", x, y, w, h, fill)
	}
	groupHeight := len(series)*barHeight + groupGap
	height := top + len(groups)*groupHeight
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="11" fill="#222">`+"\n", width, height)
	rect(0, 0, width, height, "#fff")
	text(left, 24, `font-size="15" font-weight="bold"`, title)
	text(left, 42, `fill="#555"`, "Longer is faster. Each workload has its own scale.")
	for i, name := range series {
		rect(left+i*120, 55, 12, 12, colours[i])
		text(left+i*120+17, 65, `font-size="12"`, name)
	}
	for i, g := range groups {
		y := top + i*groupHeight
		text(left-10, y+len(series)*barHeight/2+4, `font-size="12" text-anchor="end"`, g.Name)
		fastest := slices.Max(g.Speeds)
		for j, speed := range g.Speeds {
			length, label := 1, "no result"
			if speed > 0 {
				length, label = max(1, int(longest*speed/fastest)), race.Number(speed)
			}
			rect(left, y+j*barHeight, length, barHeight-1, colours[j])
			text(left+length+5, y+j*barHeight+10, "", label)
		}
	}
	b.WriteString("</svg>\n")
	return b.Bytes()
}
