package strand_test

import (
	"bytes"
	"fmt"
	"log"
	"os"

	"github.com/strand/strand"
)

func ExampleMatcher_Replacer() {
	m, err := strand.Compile([]string{"cat", "dog"}, strand.Options{Words: true})
	if err != nil {
		log.Fatal(err)
	}
	swap, err := m.Replacer("dog", "cat")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(swap.Replace("the cat chased the dog into a catalog"))
	// Output: the dog chased the cat into a catalog
}

func ExampleMatcher_ReplacerFunc() {
	m, err := strand.Compile([]string{"error", "warning"}, strand.Options{Case: strand.FoldASCII})
	if err != nil {
		log.Fatal(err)
	}
	shout := m.ReplacerFunc(func(dst []byte, match strand.StreamMatch) []byte {
		return append(dst, bytes.ToUpper(match.Text)...)
	})
	fmt.Println(shout.Replace("Warning: 1 error"))
	// Output: WARNING: 1 ERROR
}

func ExampleMatcher_Masker() {
	m, err := strand.Compile([]string{"abcd", "cdef"}, strand.Options{})
	if err != nil {
		log.Fatal(err)
	}
	w := m.Masker('*').NewWriter(os.Stdout)
	fmt.Fprint(w, "key=abc")
	fmt.Fprint(w, "def;")
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
	// Output: key=******;
}

func ExampleMatcher_Redactor() {
	m, err := strand.Compile([]string{"key12", "12TAIL"}, strand.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.Redactor("[redacted]").Replace("a=key12TAIL b=key12"))
	// Output: a=[redacted] b=[redacted]
}
