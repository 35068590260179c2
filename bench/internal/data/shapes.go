package data

import (
	"bytes"
	"fmt"
)

// shapes are dictionaries of other kinds than make-workloads writes.
var shapes = []struct {
	name    string
	size    int
	kind    kind
	ownText bool // of lines of the same kind, in place of English
}{
	{"words-16", 16, longWord, false},
	{"words-32", 32, longWord, false},
	{"words-64", 64, longWord, false},
	{"words-500", 500, longWord, false},
	{"words-20k", 20_000, longWord, false},
	{"urls-10k", 10_000, url, true},
	{"paths-2k", 2000, packagePath, true},
	{"binary-5k", 5000, signature, true},
	{"mixed-2k", 2000, anyLength, false},
	{"bytes-1", 4, from("#$%&@QXZqxz!?", 1, 1), false},
	{"bytes-2", 40, from(letters, 2, 2), false},
}

const (
	shapeTextSize   = 20 << 20 // enough for a pass to take milliseconds
	linesPerPattern = 200      // matches are rare, as a blocklist's are
)

// Shapes returns those workloads, and their files.
func Shapes() (workloads []Workload, files []Input) {
	for _, s := range shapes {
		w := Workload{Name: s.name, List: "shapes/" + s.name + ".hex", Text: "en.txt"}
		files = append(files, Input{Name: w.List, Make: func() []byte { return newDrawer(s.name, nil).list(s.kind, s.size) }})
		if s.ownText {
			w.Text = "shapes/" + s.name + ".txt"
			files = append(files, Input{Name: w.Text, Make: func() []byte {
				patterns := w.Patterns()
				return newDrawer(w.Text, nil).lines(func(d *drawer) []byte {
					if d.IntN(linesPerPattern) == 0 {
						return pick(d, patterns...)
					}
					return s.kind(d)
				}, shapeTextSize)
			}})
		}
		workloads = append(workloads, w)
	}
	return workloads, files
}

// Blocklist is a .hex file of n host names and digests.
func Blocklist(name string, n int) Input {
	return Input{Name: name, Make: func() []byte { return newDrawer(name, nil).list(indicator, n) }}
}

// url differs from the others only in its middle.
func url(d *drawer) []byte {
	return fmt.Appendf(nil, "https://static.cdn.example.com/assets/v2/%s/%d/index.html?utm_source=newsletter", longWord(d), d.IntN(100))
}

func packagePath(d *drawer) []byte {
	return fmt.Appendf(nil, "%s/%s/%s", pick(d, "/usr/lib/python3/dist-packages", "/usr/local/lib/python3/site-packages", "/home/build/.cache/packages"),
		longWord(d), pick(d, "__init__.py", "__pycache__/__init__.cpython-311.pyc", "tests/conftest.py"))
}

// anyLength is a word of 2 bytes or more, or a phrase of up to 30 words.
func anyLength(d *drawer) []byte {
	words := make([][]byte, 1+d.IntN(2)*d.IntN(30))
	for i := range words {
		words[i] = wordOf(2)(d)
	}
	return bytes.Join(words, []byte(" "))
}
