package data

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"fmt"
	"hash/fnv"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A drawer draws patterns and lines of text. The same name gives the same values.
type drawer struct {
	*rand.Rand
	text func() *vocabulary // of the text that the patterns are for
	last []byte             // the previous pattern
}

func newDrawer(name string, text func() *vocabulary) *drawer {
	seed := fnv.New64a()
	seed.Write([]byte(name))
	return &drawer{Rand: rand.New(rand.NewPCG(seed.Sum64(), 0)), text: text}
}

// A kind draws one pattern, or one line.
type kind func(*drawer) []byte

// list returns n different patterns as a .hex file.
func (d *drawer) list(k kind, n int) (file []byte) {
	seen := make(map[string]bool, n)
	for repeats := 0; len(seen) < n; {
		p := k(d)
		if repeats > 100 { // the kind has run out, so go on with pairs
			p = slices.Concat(p, k(d))
		}
		if repeats++; !seen[string(p)] {
			seen[string(p)], d.last, repeats = true, p, 0
			file = append(hex.AppendEncode(file, p), '\n')
		}
	}
	return file
}

// lines returns a text of at least size bytes.
func (d *drawer) lines(k kind, size int) (text []byte) {
	for len(text) < size {
		text = append(append(text, k(d)...), '\n')
	}
	return text
}

// A vocabulary holds what patterns are drawn from: a text, and its words and bytes, the commonest first.
type vocabulary struct {
	text         []byte
	words, bytes []string
}

// token cuts Chinese, which has no spaces, into words of two or three characters.
var token = regexp.MustCompile(`\p{Han}{2,3}|[A-Za-zА-яЁё_]{2,}`)

func newVocabulary(text []byte) *vocabulary {
	words, singles := map[string]int{}, map[string]int{}
	for _, w := range token.FindAll(text, -1) {
		words[string(w)]++
	}
	for i := range text {
		singles[string(text[i:i+1])]++
	}
	byCount := func(counts map[string]int) []string {
		return slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) })
	}
	return &vocabulary{text, byCount(words), byCount(singles)}
}

var dictionary = sync.OnceValue(func() [][]byte {
	return slices.DeleteFunc(Lines("dense-100k.pat"), func(w []byte) bool { return bytes.ContainsRune(w, '\'') })
})

func pick[T any](d *drawer, from ...T) T { return from[d.IntN(len(from))] }

// skewed picks the first few of from most often.
func skewed[T any](d *drawer, from ...T) T { return from[d.IntN(1+d.IntN(1+d.IntN(len(from))))] }

func from(alphabet string, shortest, longest int) kind {
	return func(d *drawer) []byte {
		b := make([]byte, shortest+d.IntN(longest-shortest+1))
		for i := range b {
			b[i] = alphabet[d.IntN(len(alphabet))]
		}
		return b
	}
}

const letters = "abcdefghijklmnopqrstuvwxyz"

// wordOf draws from the English dictionary.
func wordOf(shortest int) kind {
	return func(d *drawer) []byte {
		for {
			if w := pick(d, dictionary()...); len(w) >= shortest {
				return w
			}
		}
	}
}

var longWord = wordOf(6)

// commonWord has a rank whose logarithm is about uniform, as a word of running text has.
func commonWord(d *drawer) []byte {
	words := d.text().words
	return []byte(words[d.IntN(min(len(words), 8<<d.IntN(10)))])
}

func rareWord(d *drawer) []byte {
	for words := d.text().words; ; {
		if w := pick(d, words[len(words)/20:]...); len(w) >= 5 {
			return []byte(w)
		}
	}
}

// casing draws the forms of a few words that differ only in case.
func casing(d *drawer) []byte {
	if d.last == nil || d.IntN(16) == 0 {
		return wordOf(4)(d)
	}
	p := bytes.Clone(d.last)
	if i := d.IntN(min(len(p), 5)); strings.IndexByte(letters, p[i]|0x20) >= 0 {
		p[i] ^= 0x20
	}
	return p
}

// cut draws stretches of the text that start with a letter.
func cut(shortest, longest int) kind {
	return func(d *drawer) []byte {
		text := d.text().text
		for {
			rest := text[d.IntN(len(text)-longest):]
			if r, _ := utf8.DecodeRune(rest); unicode.IsLetter(r) {
				return rest[:shortest+d.IntN(longest-shortest+1)]
			}
		}
	}
}

func commonByte(d *drawer) []byte { return []byte(pick(d, d.text().bytes[:24]...)) }

func rareByte(d *drawer) []byte {
	all := d.text().bytes
	return []byte(pick(d, all[len(all)/2:]...))
}

func address(d *drawer) []byte {
	return fmt.Appendf(nil, "%d.%d.%d.%d", 1+d.IntN(223), d.IntN(256), d.IntN(256), d.IntN(256))
}

// path shares its first and last parts with many others.
func path(d *drawer) []byte {
	return fmt.Appendf(nil, "%s/%s%s", pick(d, "/etc", "/usr/local/etc", "/var/log", "/var/www/html", "/home", "/proc/self", ""),
		wordOf(3)(d), pick(d, ".conf", ".log", ".php", "/config.yml", "/", ""))
}

// rule is an entry of a firewall's list: a command, a path or a message, some of them very short.
func rule(d *drawer) []byte {
	switch d.IntN(20) {
	case 0:
		return fmt.Appendf(nil, "%s%s", from("./%<$;", 1, 1)(d), from(letters, 2, 3)(d))
	case 1, 2, 3, 4, 5:
		return fmt.Appendf(nil, "bin/%s", from(letters, 2, 7)(d))
	case 6, 7, 8, 9:
		return fmt.Appendf(nil, "%s %s(): %s %s", pick(d, "Warning:", "Cannot", "Invalid"), longWord(d), wordOf(2)(d), wordOf(2)(d))
	}
	return path(d)
}

// signature has 8 to 39 bytes, of which a third are zero, as in machine code.
func signature(d *drawer) []byte {
	b := make([]byte, 8+d.IntN(32))
	for i := range b {
		if d.IntN(3) > 0 {
			b[i] = byte(d.Uint32())
		}
	}
	return b
}

// Blocklist is a .hex file of n host names and digests.
func Blocklist(name string, n int) Input {
	return Input{Name: name, Make: func() []byte { return newDrawer(name, nil).list(indicator, n) }}
}

// indicator is a host name or a digest.
func indicator(d *drawer) []byte {
	if d.IntN(2) == 0 {
		return fmt.Appendf(nil, "%s-%s.example", longWord(d), longWord(d))
	}
	return fmt.Appendf(nil, "%016x%016x", d.Uint64(), d.Uint64())
}

// request is a line of a web server's log.
func request(d *drawer) []byte {
	return fmt.Appendf(nil, `%s - - [%02d/Mar/2026:%02d:%02d:%02d +0000] "%s /%s/%s%s HTTP/1.1" %d %d "%s" "%s"`,
		address(d), 1+d.IntN(28), d.IntN(24), d.IntN(60), d.IntN(60), skewed(d, "GET", "GET", "POST", "HEAD"),
		skewed(d, "images", "blog/tags", "static/js", "api/v2/users", "files", "projects"), wordOf(3)(d),
		skewed(d, ".png", ".html", ".js", "/", "?page=2&sort=name", ".php"), skewed(d, 200, 200, 304, 404, 301), d.IntN(1<<d.IntN(20)),
		skewed(d, "-", "https://www.example.com/", "https://search.example/?q="+string(longWord(d))),
		skewed(d, "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Safari/537.36",
			"Mozilla/5.0 (X11; Linux x86_64; rv:133.0) Gecko/20100101 Firefox/133.0", "Mozilla/5.0 (compatible; crawler/2.1)", "curl/8.5.0"))
}
