package workload

import (
	"bytes"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
)

// A shape is a generated dictionary.
type shape struct {
	name    string
	size    int                     // the number of patterns, all different
	pattern func(*generator) []byte // draws one
	// filler draws a piece of the text, into which patterns are mixed. Without
	// it, the text is the English one.
	filler func(*generator) []byte
}

var shapes = []shape{
	{"words-16", 16, (*generator).word, nil},
	{"words-32", 32, (*generator).word, nil},
	{"words-64", 64, (*generator).word, nil},
	{"words-500", 500, (*generator).word, nil},
	{"words-20k", 20_000, (*generator).word, nil},
	{"urls-10k", 10_000, (*generator).url, (*generator).url},
	{"paths-2k", 2000, (*generator).path, (*generator).path},
	{"binary-5k", 5000, (*generator).signature, (*generator).signature},
	{"mixed-2k", 2000, (*generator).anyLength, nil},
	{"bytes-1", 4, func(g *generator) []byte { return g.from("#$%&@QXZqxz!?", 1) }, nil},
	{"bytes-2", 40, func(g *generator) []byte { return g.from("abcdefghijklmnopqrstuvwxyz", 2) }, nil},
}

// blocklists show how compiling scales. They have no text of their own.
var blocklists = []shape{
	{"blocklist-1m", 1_000_000, (*generator).indicator, nil},
	{"blocklist-10m", 10_000_000, (*generator).indicator, nil},
}

const (
	generatedTextSize = 20 << 20 // enough for a pass to take milliseconds
	fillersPerPattern = 200      // matches are rare, as a blocklist's are
)

// Shapes returns dictionaries of other kinds than make-workloads writes.
func Shapes(dir string) []Workload { return list(dir, shapes) }

// Blocklists returns two dictionaries of one kind, with one and ten million patterns.
func Blocklists(dir string) []Workload { return list(dir, blocklists) }

func list(dir string, shapes []shape) []Workload {
	all := make([]Workload, len(shapes))
	for i, s := range shapes {
		all[i] = Workload{Name: s.name, Dir: dir}
		if s.filler == nil {
			all[i].TextFile = filepath.Join(dir, "en.txt")
		}
	}
	return all
}

func (w Workload) generatePatterns() ([][]byte, error) {
	g, err := w.newGenerator()
	if err != nil {
		return nil, err
	}
	return g.patterns(), nil
}

func (w Workload) generateText() ([]byte, error) {
	g, err := w.newGenerator()
	if err != nil {
		return nil, err
	}
	patterns := g.patterns()
	var text []byte
	for len(text) < generatedTextSize {
		if g.IntN(fillersPerPattern) == 0 {
			text = append(text, patterns[g.IntN(len(patterns))]...)
		}
		text = append(append(text, g.filler(g)...), '\n')
	}
	return text, nil
}

// A generator draws the same values in every process, given the same WORKLOAD_SEED.
type generator struct {
	shape
	*rand.Rand
	words [][]byte
}

func (w Workload) newGenerator() (*generator, error) {
	all := slices.Concat(shapes, blocklists)
	i := slices.IndexFunc(all, func(s shape) bool { return s.name == w.Name })
	if i < 0 {
		return nil, fmt.Errorf("no shape is named %q", w.Name)
	}
	words, err := readLines(filepath.Join(w.Dir, "dense-100k.pat"))
	if err != nil {
		return nil, err
	}
	seed := fnv.New64a()
	seed.Write([]byte(w.Name + os.Getenv("WORKLOAD_SEED")))
	words = slices.DeleteFunc(words, func(w []byte) bool { return bytes.ContainsRune(w, '\'') })
	return &generator{all[i], rand.New(rand.NewPCG(seed.Sum64(), 0)), words}, nil
}

func (g *generator) patterns() [][]byte {
	patterns := make([][]byte, 0, g.size)
	seen := make(map[string]bool, g.size)
	for len(patterns) < g.size {
		if p := g.pattern(g); !seen[string(p)] {
			seen[string(p)] = true
			patterns = append(patterns, p)
		}
	}
	return patterns
}

func (g *generator) wordOfAtLeast(n int) []byte {
	for {
		if w := g.words[g.IntN(len(g.words))]; len(w) >= n {
			return w
		}
	}
}

func (g *generator) from(alphabet string, n int) []byte {
	b := make([]byte, n)
	for i := range b {
		b[i] = alphabet[g.IntN(len(alphabet))]
	}
	return b
}

func (g *generator) word() []byte { return g.wordOfAtLeast(6) }

// url differs from the others only in its middle.
func (g *generator) url() []byte {
	return fmt.Appendf(nil, "https://static.cdn.example.com/assets/v2/%s/%d/index.html?utm_source=newsletter", g.word(), g.IntN(100))
}

// path shares its first and last parts with many others.
func (g *generator) path() []byte {
	folders := []string{"/usr/lib/python3/dist-packages", "/usr/local/lib/python3/site-packages", "/home/build/.cache/packages"}
	files := []string{"__init__.py", "__pycache__/__init__.cpython-311.pyc", "tests/conftest.py"}
	return fmt.Appendf(nil, "%s/%s/%s", folders[g.IntN(len(folders))], g.word(), files[g.IntN(len(files))])
}

// signature has 8 to 39 bytes, of which a third are zero, as in machine code.
func (g *generator) signature() []byte {
	b := make([]byte, 8+g.IntN(32))
	for i := range b {
		if g.IntN(3) > 0 {
			b[i] = byte(g.Uint32())
		}
	}
	return b
}

// anyLength is a word of 2 bytes or more, or a phrase of up to 30 words.
func (g *generator) anyLength() []byte {
	words := [][]byte{g.wordOfAtLeast(2)}
	for range g.IntN(2) * g.IntN(30) {
		words = append(words, g.wordOfAtLeast(2))
	}
	return bytes.Join(words, []byte(" "))
}

// indicator is a host name or a digest.
func (g *generator) indicator() []byte {
	if g.IntN(2) == 0 {
		return fmt.Appendf(nil, "%s-%s.example", g.word(), g.word())
	}
	return fmt.Appendf(nil, "%016x%016x", g.Uint64(), g.Uint64())
}
