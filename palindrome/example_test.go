package palindrome_test

import (
	"fmt"
	"strings"

	"github.com/strand/strand/palindrome"
)

func ExampleNew() {
	words := strings.Fields("they said fall leaves after leaves fall again")
	start, end := palindrome.New(words).Longest()
	fmt.Println(words[start:end])
	// Output: [fall leaves after leaves fall]
}

func ExampleIndex_Length() {
	x := palindrome.NewString("abba")
	for center := range x.Centers() {
		fmt.Print(x.Length(center), " ")
	}
	// Output: 1 0 1 4 1 0 1
}

func ExampleIndex_Longest() {
	s := []rune("мой шалаш")
	start, end := palindrome.New(s).Longest()
	fmt.Println(string(s[start:end]))
	// Output: шалаш
}

func ExampleIndex_Count() {
	fmt.Println(palindrome.NewString("aaa").Count())
	// Output: 6
}

func ExampleIndex_IsPalindrome() {
	x := palindrome.NewString("banana")
	fmt.Println(x.IsPalindrome(1, 6), x.IsPalindrome(0, 3))
	// Output: true false
}

func ExampleIndex_Maximal() {
	s := "banana"
	for start, end := range palindrome.NewString(s).Maximal() {
		fmt.Print(s[start:end], " ")
	}
	// Output: b a ana anana ana a
}
