package data

import "fmt"

// Prose returns an input of so many MB that reads like en.txt from close by. It is
// made of pieces of that text, of which one in 10,000 is as long as a paragraph.
func Prose(megabytes int) Input {
	name := fmt.Sprintf("prose-%dMB.txt", megabytes)
	return Input{Name: name, Make: func() []byte {
		const longest = 1000
		d, english := newDrawer(name, nil), Read("en.txt")
		text := make([]byte, 0, megabytes*1e6+longest)
		for len(text) < megabytes*1e6 {
			size := 2 + d.IntN(8)
			if d.IntN(10_000) == 0 {
				size = d.IntN(longest)
			}
			text = append(text, english[d.IntN(len(english)-longest):][:size]...)
		}
		return text
	}}
}
