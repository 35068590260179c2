package strand_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/strand/strand"
)

func Example() {
	patterns := []string{"tok", "token", "ok"}
	m, err := strand.Compile(patterns, strand.Options{Case: strand.FoldASCII})
	if err != nil {
		log.Fatal(err)
	}
	for match := range m.AllString("my TOKEN") {
		fmt.Println(patterns[match.Pattern], match.Start, match.End)
	}
	// Output:
	// tok 3 6
	// ok 4 6
	// token 3 8
}

func ExampleMode() {
	for _, mode := range []strand.Mode{strand.Overlapping, strand.LeftmostLongest, strand.LeftmostFirst} {
		m, err := strand.Compile([]string{"key", "keyring", "ring"}, strand.Options{Mode: mode})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Print(mode, ":")
		for match := range m.AllString("keyring") {
			fmt.Print(" ", m.Pattern(match.Pattern))
		}
		fmt.Println()
	}
	// Output:
	// overlapping: key keyring ring
	// longest: keyring
	// first: key ring
}

// A secret scanner runs a rule's costly regular expression only on the files
// that hold the rule's keyword.
func ExampleMatcher_Which() {
	keywords := []string{"akia", "ghp_", "xoxb-"}
	m, err := strand.Compile(keywords, strand.Options{Case: strand.FoldASCII})
	if err != nil {
		log.Fatal(err)
	}
	var rules []int
	for _, file := range []string{"slack = xoxb-0; aws = AKIA0", "nothing here"} {
		rules = m.Which(rules[:0], []byte(file))
		fmt.Println(rules)
	}
	// Output:
	// [0 2]
	// []
}

func ExampleMatcher_Counts() {
	m, err := strand.Compile([]string{"to", "be"}, strand.Options{Words: true})
	if err != nil {
		log.Fatal(err)
	}
	counts := m.Counts(nil, []byte("to be or not to be"))
	counts = m.Counts(counts, []byte("be better"))
	fmt.Println(counts)
	// Output: [2 3]
}

func ExampleMatcher_AllReader() {
	m, err := strand.Compile([]string{"ёж"}, strand.Options{Case: strand.FoldUnicode})
	if err != nil {
		log.Fatal(err)
	}
	for match, err := range m.AllReader(context.Background(), strings.NewReader("Ёж и ЁЖИК")) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s at %d\n", match.Text, match.Start)
	}
	// Output:
	// Ёж at 0
	// ЁЖ at 8
}

func ExampleMatcher_NewStream() {
	m, err := strand.Compile([]string{"needle"}, strand.Options{})
	if err != nil {
		log.Fatal(err)
	}
	s := m.NewStream(func(match strand.StreamMatch) error {
		_, err := fmt.Println(match.Start, match.End)
		return err
	})
	for _, chunk := range []string{"hay nee", "dle hay"} {
		if _, err := s.Write([]byte(chunk)); err != nil {
			log.Fatal(err)
		}
	}
	if err := s.Close(); err != nil {
		log.Fatal(err)
	}
	// Output: 4 10
}

func ExampleOpen() {
	dir, err := os.MkdirTemp("", "strand")
	if err != nil {
		log.Fatal(err)
	}
	path := filepath.Join(dir, "hosts.strand")

	m, err := strand.Compile([]string{"bad.example", "worse.test"}, strand.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := m.Save(path); err != nil {
		log.Fatal(err)
	}
	if m, err = strand.Open(path); err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.ContainsString("GET https://worse.test/"))

	if err := os.RemoveAll(dir); err != nil {
		log.Fatal(err)
	}
	// Output: true
}
