package trie_test

import (
	"fmt"
	"slices"

	"github.com/strand/strand/trie"
)

func ExampleMap() {
	var ages trie.Map[int]
	ages.Insert("oak", 300)
	ages.Insert("olive", 2000)
	fmt.Println(ages.Get("oak"))
	fmt.Println(ages.Delete("oak"), ages.Len())
	fmt.Println(ages.Get("oak"))
	// Output:
	// 300 true
	// true 1
	// 0 false
}

func ExampleNew() {
	m := trie.New[int](trie.Array)
	m.Insert("b", 2)
	m.Insert("a", 1)
	for key, value := range m.All() {
		fmt.Println(key, value)
	}
	// Output:
	// a 1
	// b 2
}

func ExampleLayout() {
	var layout trie.Layout
	fmt.Println(layout.String(), "is the default")
	// Output: sorted is the default
}

func ExampleMap_WithPrefix() {
	var m trie.Map[int]
	for i, word := range []string{"ten", "to", "tea", "inn"} {
		m.Insert(word, i)
	}
	fmt.Println(m.Count("te"), "completions")
	for word, i := range m.WithPrefix("te") {
		fmt.Println(word, i)
	}
	// Output:
	// 2 completions
	// tea 2
	// ten 0
}

func ExampleMap_LongestPrefix() {
	var routes trie.Map[string]
	routes.Insert("/", "home")
	routes.Insert("/api/", "api")
	routes.Insert("/api/users/", "users")
	fmt.Println(routes.LongestPrefix("/api/orders/7"))
	// Output: /api/ api true
}

func ExampleIntSet() {
	var set trie.IntSet
	for _, x := range []int64{300, -5, 7, 0, 7} {
		set.Insert(x)
	}
	set.Delete(0)
	fmt.Println(set.Contains(-5), set.Len(), slices.Collect(set.All()))
	// Output: true 3 [-5 7 300]
}
