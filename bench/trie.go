package main

import (
	"iter"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/race"
	"github.com/strand/strand/trie"
)

// dictionary is what is measured of a trie and of a built-in map.
type dictionary interface {
	Insert(key string, value int) bool
	Get(key string) (int, bool)
	All() iter.Seq2[string, int]
}

// builtin shares its keys with the caller, so its memory leaves their bytes out.
type builtin map[string]int

func (b builtin) Insert(key string, value int) bool { b[key] = value; return true }
func (b builtin) Get(key string) (int, bool)        { value, ok := b[key]; return value, ok }

func (b builtin) All() iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for _, key := range slices.Sorted(maps.Keys(b)) {
			if !yield(key, b[key]) {
				return
			}
		}
	}
}

var dictionaries = []struct {
	name string
	make func() dictionary
}{
	{"sorted", func() dictionary { return trie.New[int](trie.Sorted) }},
	{"array", func() dictionary { return trie.New[int](trie.Array) }},
	{"hashed", func() dictionary { return trie.New[int](trie.Hashed) }},
	{"map", func() dictionary { return builtin{} }},
}

var trieSection = race.Section{
	Name: "trie", Title: "Trie",
	Note: "Time for each key of dense-660k, in random order, in the trie's layouts and in a `map[string]int`. " +
		"The memory of a trie includes the keys; that of the map does not.",
	Rows: func() []race.Row {
		memory := race.Text("memory", func(all race.Results) string {
			var sizes []string
			for _, r := range all {
				sizes = append(sizes, race.Bytes(r.Size))
			}
			return strings.Join(sizes, ", ")
		})
		return []race.Row{
			{Name: "insert", Entrants: trieEntrants(nil)},
			{Name: "next key in order", Entrants: trieEntrants(func(d dictionary, _ []string) (a race.Answer) {
				for key, value := range d.All() {
					a.Add(len(key), value)
				}
				return a
			})},
			{Name: "look up", Entrants: trieEntrants(lookUp), Columns: []race.Column{memory, race.Ratio("memory, sorted ÷ map", race.Size, "", "map").AtMost(1)}},
		}
	},
}

func lookUp(d dictionary, keys []string) (a race.Answer) {
	for _, key := range slices.Backward(keys) {
		if value, ok := d.Get(key); ok {
			a.Add(value)
		}
	}
	return a
}

// trieEntrants time query on each kind of dictionary, or without one, filling it.
func trieEntrants(query func(dictionary, []string) race.Answer) func() []race.Entrant {
	return func() (all []race.Entrant) {
		keys := toStrings(data.Lines("dense-660k.pat"))
		rand.New(rand.NewPCG(1, 2)).Shuffle(len(keys), reflect.Swapper(keys))
		for _, kind := range dictionaries {
			fill := func() dictionary {
				d := kind.make()
				for i, key := range keys {
					d.Insert(key, i)
				}
				return d
			}
			e := race.Job(kind.name, fill, func(d dictionary) race.Answer { return lookUp(d, keys[:1000]) })
			if query != nil {
				var d dictionary
				e = race.Call(kind.name, func() race.Answer { return query(d, keys) })
				e.Setup = func(r *race.Result) { d, r.Size, _ = race.Weigh(fill) }
			}
			all = append(all, e)
		}
		return race.PerCall(len(keys), all...)
	}
}
