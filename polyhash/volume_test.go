package polyhash

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strand/strand/internal/testutil/oracle"
)

func randomLayers(rng *rand.Rand, size Point) [][]string {
	layers := make([][]string, size.Layer)
	for i := range layers {
		for range size.Row {
			layers[i] = append(layers[i], oracle.Random(rng, []string{"\x00", "\x00", "a"}, size.Column))
		}
	}
	return layers
}

// points yields all points from the origin up to and including last.
func points(last Point) iter.Seq[Point] {
	return func(yield func(Point) bool) {
		rows, columns := max(0, last.Row+1), max(0, last.Column+1)
		for i := range (last.Layer + 1) * rows * columns {
			if !yield(Point{i / columns / rows, i / columns % rows, i % columns}) {
				return
			}
		}
	}
}

// content spells out a box, with its shape.
func content(layers [][]string, start, end Point) string {
	var box [][]string
	for _, rows := range layers[start.Layer:end.Layer] {
		var layer []string
		for _, row := range rows[start.Row:end.Row] {
			layer = append(layer, row[start.Column:end.Column])
		}
		box = append(box, layer)
	}
	return fmt.Sprintf("%q", box)
}

func TestBoxesHashAlikeExactlyWhenEqual(t *testing.T) {
	rng, size := rand.New(rand.NewPCG(1, 2)), Point{3, 4, 5}
	for _, h := range []*Hasher[byte]{New[byte](), must(WithBase[byte](1_000_003))} {
		hashes, boxes := map[string]uint64{}, map[uint64]string{}
		for range 4 {
			layers := randomLayers(rng, size)
			v := must(VolumeString(h, layers))
			for end := range points(size) {
				for start := range points(end) {
					hash, box := v.Hash(start, end), content(layers, start, end)
					if start.Layer == end.Layer || start.Row == end.Row || start.Column == end.Column {
						box = "empty"
					}
					if _, seen := hashes[box]; !seen && boxes[hash] == "" {
						hashes[box], boxes[hash] = hash, box
					}
					if hashes[box] != hash || boxes[hash] != box {
						t.Fatalf("%s hashes to %d, earlier to %d; that hash is of %s", box, hash, hashes[box], boxes[hash])
					}
				}
			}
		}
	}
}

func TestBlockSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	strong, weak := New[byte](), &Hasher[byte]{1, 1, 1, exactDigit[byte]}
	for range 1000 {
		layers := randomLayers(rng, Point{1 + rng.IntN(3), rng.IntN(6), rng.IntN(6)})
		part := randomLayers(rng, Point{1 + rng.IntN(2), rng.IntN(4), rng.IntN(4)})
		v, block := must(VolumeString(strong, layers)), must(VolumeString(weak, part))
		var want []Point
		var wantCells []Cell
		for start := range points(v.Size()) {
			end := start.plus(block.Size())
			if end.within(v.Size()) && content(layers, start, end) == content(part, Point{}, block.Size()) {
				if want = append(want, start); start.Layer == 0 {
					wantCells = append(wantCells, toCell(start))
				}
			}
		}
		for _, all := range []iter.Seq[Point]{v.All(block), v.AllUnverified(block), must(VolumeString(weak, layers)).All(block)} {
			if got := slices.Collect(all); !slices.Equal(got, want) {
				t.Fatalf("%q in %q: %v, want %v", part, layers, got, want)
			}
		}
		g, tile := must(GridString(strong, layers[0])), must(GridString(strong, part[0]))
		for _, all := range []iter.Seq[Cell]{g.All(tile), g.AllUnverified(tile)} {
			if got := slices.Collect(all); len(part) == 1 && !slices.Equal(got, wantCells) {
				t.Fatalf("%q in %q: %v, want %v", part[0], layers[0], got, wantCells)
			}
		}
	}
}

func TestRaggedInput(t *testing.T) {
	h := New[byte]()
	_, rows := GridString(h, []string{"ab", "a"})
	_, layers := VolumeString(h, [][]string{{"a"}, {}})
	_, layerRows := VolumeString(h, [][]string{{"a"}, {"ab"}})
	for want, err := range map[string]error{
		"polyhash: row 1 has 1 symbols, not 2":          rows,
		"polyhash: layer 1 has 0 rows, not 1":           layers,
		"polyhash: layer 1: row 0 has 2 symbols, not 1": layerRows,
	} {
		if err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestOutOfRangeIsNeverMisread(t *testing.T) {
	h := New[byte]()
	for name, f := range map[string]func(){
		"past a row":       func() { must(GridString(h, []string{"ab", "cd"})).Hash(Cell{}, Cell{1, 3}) },
		"past a substring": func() { TextString(h, "abcd").Slice(0, 2).Slice(0, 3) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("no panic")
				}
			}()
			f()
		})
	}
}
