package data

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// corpora are what the generated texts are cut from.
var corpora = []Input{
	{Name: "corpus/english", Shell: `cat en.txt`},
	{Name: "corpus/russian", Shell: `cat ru.txt`},
	{Name: "corpus/chinese", Shell: `cat /usr/share/games/fortunes/{chinese,tang300,song100} | sed 's/\x1b\[[0-9;]*m//g'`},
	{Name: "corpus/source", Shell: `find "$(go env GOROOT)"/src/{go,net,os,runtime,encoding} -name '*.go' -type f | sort | xargs cat`},
	{Name: "corpus/weblog", Make: func() []byte { return newDrawer("weblog", nil).lines(request, 16<<20) }},
	{Name: "corpus/binary", Shell: `cat "$(go env GOROOT)/bin/go"`},
}

// lists are crossed with the corpora.
var lists = []struct {
	name  string
	kind  kind
	fold  bool
	sizes []int
}{
	{"common-words", commonWord, false, []int{1, 4, 48, 1000}},
	{"rare-words", rareWord, false, []int{1, 5, 24, 150, 5000}},
	{"absent-words", from(letters, 4, 12), false, []int{3, 100, 20_000}},
	{"dictionary", wordOf(4), false, []int{50_000}},
	{"keywords", wordOf(3), true, []int{12, 250}},
	{"casings", casing, false, []int{64}},
	{"grams", cut(2, 4), false, []int{2, 32}},
	{"phrases", cut(12, 60), false, []int{10, 2000}},
	{"paths", path, false, []int{30, 1000}},
	{"rules", rule, true, []int{80, 700}},
	{"numbers", from("0123456789", 6, 10), false, []int{200, 100_000}},
	{"addresses", address, false, []int{1000, 50_000}},
	{"common-bytes", commonByte, false, []int{3}},
	{"rare-bytes", rareByte, false, []int{1, 4, 16}},
	{"signatures", signature, false, []int{500}},
}

const (
	textsPerList = 3
	// A text is this many stretches of its corpus, so that it changes as it goes, as real ones do.
	stretches, stretchSize = 8, 128 << 10
)

// pieces are the sizes of calls; half of the rows search their whole text.
var pieces = []int{0, 0, 0, 60, 200, 2000}

// Generate crosses lists, texts and sizes of calls. The seed draws the crossing
// as well as the contents. Each corpus and size gets its share of the rows.
func Generate(seed int) (workloads []Workload, files []Input) {
	folder := fmt.Sprintf("seed-%d/", seed)
	texts, vocabularies := make([]string, len(corpora)), make([]func() *vocabulary, len(corpora))
	for i, corpus := range corpora {
		texts[i] = strings.TrimPrefix(corpus.Name, "corpus/")
		files = append(files, corpus, Input{Name: folder + texts[i], Make: func() []byte { return sample(corpus.Name, folder) }})
		// Patterns come from a second sample, so some of them are absent from the text.
		vocabularies[i] = sync.OnceValue(func() *vocabulary { return newVocabulary(sample(corpus.Name, folder+"patterns")) })
	}
	crossing := newDrawer(folder, nil)
	var textDeck, pieceDeck []int
	deal := func(deck *[]int, n int) int {
		if len(*deck) == 0 {
			*deck = crossing.Perm(n)
		}
		card := (*deck)[0]
		*deck = (*deck)[1:]
		return card
	}
	for _, l := range lists {
		for _, size := range l.sizes {
			for range textsPerList {
				t, piece := deal(&textDeck, len(texts)), pieces[deal(&pieceDeck, len(pieces))]
				name := fmt.Sprintf("%s-%d/%s", l.name, size, texts[t])
				list := folder + name + ".hex"
				files = append(files, Input{Name: list, Make: func() []byte { return newDrawer(list, vocabularies[t]).list(l.kind, size) }})
				if piece > 0 {
					name += fmt.Sprintf("/%dB", piece)
				}
				workloads = append(workloads, Workload{Name: name, Set: "generated", List: list, Text: folder + texts[t], Fold: l.fold, Piece: piece})
			}
		}
	}
	return workloads, files
}

// sample takes one stretch from each of equal parts of a corpus.
func sample(corpus, seed string) (text []byte) {
	all, d := Read(corpus), newDrawer(corpus+seed, nil)
	for part := range slices.Chunk(all[:len(all)/stretches*stretches], len(all)/stretches) {
		size := min(stretchSize, len(part))
		text = append(text, part[d.IntN(len(part)-size+1):][:size]...)
	}
	return text
}
