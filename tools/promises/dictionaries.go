package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

const (
	latin    = "abcdefghijklmnopqrstuvwxyz"
	cyrillic = "абвгдежзиклмнопрстуk"
)

// dictionaries is what a release saves: a row for each engine, and each option in some row.
var dictionaries = []struct {
	name              string
	flags             string // of strand compile; the last takes the patterns
	count             int
	shortest, longest int
	alphabet          string
}{
	{"one", "-f", 1, 9, 9, latin},
	{"few", "-f", 12, 3, 8, latin},
	{"few-words", "-w --mode first -f", 12, 3, 8, latin},
	{"short", "-i -f", 150, 4, 7, latin},
	{"long", "--mode longest -f", 600, 12, 24, latin},
	{"mixed", "-i -w -f", 400, 3, 30, latin},
	{"unicode", "-i --mode longest -f", 40, 3, 9, cyrillic},
	{"bytes", "--raw -f", 20, 2, 6, "\x00\x80\xff\r\t"},
	{"dense", "-f", 40, 1, 6, "0123"},
	{"dense-first", "--mode first -f", 40, 1, 6, "0123"},
	{"dense-words", "-w --mode longest -f", 40, 1, 6, "0123"},
}

// recordDictionaries saves dictionaries with the command in tree. Beside each
// NAME.strand go a text, NAME.text, and its matches, NAME.jsonl.
func recordDictionaries(tree, dir string) error {
	bin, err := os.MkdirTemp("", "strand")
	if err != nil {
		return err
	}
	defer os.RemoveAll(bin)
	strand, err := buildCommand(tree, bin)
	if err != nil {
		return err
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for _, d := range dictionaries {
		letters, patterns := strings.Split(d.alphabet, ""), make([]string, d.count)
		for i := range patterns {
			for range d.shortest + rng.IntN(d.longest-d.shortest+1) {
				patterns[i] += letters[rng.IntN(len(letters))]
			}
		}
		path := filepath.Join(dir, d.name)
		compile := append([]string{strand, "compile", "--output", path + ".strand"}, strings.Fields(d.flags+" -")...)
		if _, err := run(".", strings.Join(patterns, "\n"), compile...); err != nil {
			return err
		}
		if err := os.WriteFile(path+".text", textOf(rng, patterns), 0o666); err != nil {
			return err
		}
		matches, err := find(strand, path)
		if err != nil {
			return err
		}
		if err := os.WriteFile(path+".jsonl", matches, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// textOf joins some patterns, whole, cut or in capitals, as words or within them.
func textOf(rng *rand.Rand, patterns []string) (text []byte) {
	for range 40 {
		p := patterns[rng.IntN(len(patterns))]
		forms, gaps := []string{p, p, p[1:], strings.ToUpper(p)}, []string{"", " ", " ", "\n"}
		text = append(text, forms[rng.IntN(len(forms))]+gaps[rng.IntN(len(gaps))]...)
	}
	return text
}

func buildCommand(tree, bin string) (string, error) {
	strand := filepath.Join(bin, "strand.exe") // a name that runs on every system
	_, err := run(tree, "", "go", "build", "-ldflags=-s -w", "-o", strand, "./cmd/strand")
	return strand, err
}

// find returns the matches of the dictionary path.strand in path.text.
func find(strand, path string) ([]byte, error) {
	dir, name := filepath.Split(path)
	return run(dir, "", strand, "find", "--json", "--raw", "--dict", name+".strand", name+".text")
}
