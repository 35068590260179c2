package main

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/strand/strand/bench/internal/measure"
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

func benchTrie(data string) error {
	file, err := os.ReadFile(filepath.Join(data, "dense-660k.pat"))
	if err != nil {
		return err
	}
	keys := strings.FieldsFunc(string(file), func(c rune) bool { return c == '\n' })
	slices.Sort(keys)
	if keys = slices.Compact(keys); len(keys) == 0 {
		return errors.New("dense-660k.pat has no keys")
	}
	order := rand.New(rand.NewPCG(1, 2)).Perm(len(keys))
	keyBytes := len(strings.Join(keys, ""))

	fmt.Printf("\ndense-660k: %s keys of %s in all, inserted and looked up in random order.\n", measure.Int(len(keys)), measure.Bytes(keyBytes))
	fmt.Println("The memory of a trie includes the keys; that of the map does not.")
	fmt.Println("Target: the default layout, sorted, takes less memory than the map.")
	measure.Header("dictionary", "insert a key", "look up a key", "next key in order", "memory", "memory ÷ map", "target")
	mapMemory := 0
	row := func(name string, d dictionary, hasTarget bool) error {
		times, memory, err := benchDictionary(d, keys, order)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if mapMemory == 0 {
			mapMemory = memory
		}
		cells := []string{name}
		for _, t := range times {
			cells = append(cells, measure.Time(t/time.Duration(len(keys))))
		}
		target := "–"
		if hasTarget {
			target = judged("< 1", memory < mapMemory)
		}
		measure.Row(append(cells, measure.Bytes(memory), measure.Number(float64(memory)/float64(mapMemory)), target)...)
		return nil
	}
	if err := row("`map[string]int`", builtin{}, false); err != nil {
		return err
	}
	for _, layout := range []trie.Layout{trie.Sorted, trie.Array, trie.Hashed} {
		if err := row("trie, "+layout.String(), trie.New[int](layout), layout == trie.Sorted); err != nil {
			return err
		}
	}
	return nil
}

// benchDictionary fills d with sorted keys, and returns the times to insert, look up
// and iterate over all of them, and the memory that d has gained.
func benchDictionary(d dictionary, keys []string, order []int) (times []time.Duration, memory int, err error) {
	before := liveHeap()
	insert := measure.Once(func() {
		for _, i := range order {
			d.Insert(keys[i], i)
		}
	})
	memory = liveHeap() - before

	var found, inOrder int
	lookUp := func() {
		found = 0
		for _, i := range slices.Backward(order) {
			if value, ok := d.Get(keys[i]); ok && value == i {
				found++
			}
		}
	}
	iterate := func() {
		inOrder = 0
		for key, value := range d.All() {
			if value == inOrder && key == keys[value] {
				inOrder++
			}
		}
	}
	times = append([]time.Duration{insert}, measure.Best(2, 0, lookUp, iterate)...)
	if found != len(keys) || inOrder != len(keys) {
		err = fmt.Errorf("of %d keys, %d were found and %d came in order", len(keys), found, inOrder)
	}
	return times, memory, err
}

func liveHeap() int {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}
