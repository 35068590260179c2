package main

import (
	"math/rand/v2"
	"reflect"
	"slices"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/race"
	"github.com/strand/strand/trie"
)

var trieSection = race.Section{
	Name: "trie", Title: "Trie",
	Note: "Time for each key of dense-660k, in random order, in the trie's layouts and in a `map[string]int`. " +
		"The memory of a trie includes the keys; that of the map does not.",
	Rows: func() []race.Row {
		return []race.Row{
			{Name: "insert", Entrants: func() []race.Entrant { return trieEntrants(false) }},
			{Name: "look up", Entrants: func() []race.Entrant { return trieEntrants(true) },
				Columns: []race.Column{race.Each("memory", race.Size, race.Bytes), race.Ratio("memory, sorted ÷ map", race.Size, "", "map").AtMost(1)}},
		}
	},
}

// A dictionary is a trie or a built-in map.
type dictionary interface {
	Insert(key string, value int) bool
	Get(key string) (int, bool)
}

type builtin map[string]int

func (b builtin) Insert(key string, value int) bool { b[key] = value; return true }
func (b builtin) Get(key string) (int, bool)        { value, ok := b[key]; return value, ok }

func lookUp(d dictionary, keys []string) (a race.Answer) {
	for _, key := range slices.Backward(keys) {
		value, _ := d.Get(key)
		a.Add(value)
	}
	return a
}

func trieEntrants(lookingUp bool) []race.Entrant {
	keys := toStrings(data.Lines("dense-660k.pat"))
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(keys), reflect.Swapper(keys))
	entrant := func(name string, empty func() dictionary) race.Entrant {
		fill := func() dictionary {
			d := empty()
			for i, key := range keys {
				d.Insert(key, i)
			}
			return d
		}
		if !lookingUp {
			return race.Job(name, fill, func(d dictionary) race.Answer { return lookUp(d, keys[:1000]) })
		}
		var d dictionary
		e := race.Call(name, func() race.Answer { return lookUp(d, keys) })
		e.Setup = func(r *race.Result) { d, r.Size, _ = race.Weigh(fill) }
		return e
	}
	return race.PerCall(len(keys),
		entrant("sorted", func() dictionary { return trie.New[int](trie.Sorted) }),
		entrant("array", func() dictionary { return trie.New[int](trie.Array) }),
		entrant("hashed", func() dictionary { return trie.New[int](trie.Hashed) }),
		entrant("map", func() dictionary { return builtin{} }))
}
