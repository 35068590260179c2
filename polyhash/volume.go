package polyhash

import (
	"fmt"
	"iter"
	"slices"
)

// Point is a place in a [Volume], or its size.
type Point struct{ Layer, Row, Column int }

func (p Point) plus(q Point) Point {
	return Point{p.Layer + q.Layer, p.Row + q.Row, p.Column + q.Column}
}

func (p Point) within(q Point) bool {
	return p.Layer <= q.Layer && p.Row <= q.Row && p.Column <= q.Column
}

// Volume is a three-dimensional array with the hashes of the boxes that start at its
// origin, from which the hash of any box follows in O(1) time. The hash is a polynomial
// with one base for each axis. A Volume is safe for concurrent use.
type Volume[T comparable] struct {
	hasher *Hasher[T]
	layers [][][]T
	size   Point
	prefix []uint64 // for each cell, the hash of the box from the origin to that cell

	layerPower, rowPower, columnPower []uint64
}

// Volume hashes layers[layer][row][column], in O(1) time and 8 bytes per cell. It keeps
// layers, which must not change afterwards. It fails if layers or rows differ in size.
func (h *Hasher[T]) Volume(layers [][][]T) (*Volume[T], error) {
	size := Point{Layer: len(layers)}
	if size.Layer > 0 {
		size.Row, size.Column = len(layers[0]), width(layers[0])
	}
	for i, rows := range layers {
		if len(rows) != size.Row {
			return nil, fmt.Errorf("polyhash: layer %d has %d rows, not %d", i, len(rows), size.Row)
		}
		if err := checkWidth(rows, size.Column); err != nil {
			return nil, fmt.Errorf("polyhash: layer %d: %w", i, err)
		}
	}
	return h.volume(layers, size), nil
}

func width[T comparable](rows [][]T) int {
	if len(rows) == 0 {
		return 0
	}
	return len(rows[0])
}

func checkWidth[T comparable](rows [][]T, want int) error {
	for i, row := range rows {
		if len(row) != want {
			return fmt.Errorf("row %d has %d symbols, not %d", i, len(row), want)
		}
	}
	return nil
}

func (h *Hasher[T]) volume(layers [][][]T, size Point) *Volume[T] {
	// Apply Horner's rule along each axis in turn.
	area := size.Row * size.Column
	prefix := make([]uint64, 0, size.Layer*area)
	for _, rows := range layers {
		for _, row := range rows {
			var value uint64
			for _, c := range row {
				value = h.extend(value, c)
				prefix = append(prefix, value)
			}
		}
		horner(prefix[len(prefix)-area:], size.Column, h.rowBase)
	}
	horner(prefix, area, h.layerBase)
	return &Volume[T]{
		h, layers, size, prefix,
		powers(h.layerBase, size.Layer), powers(h.rowBase, size.Row), powers(h.base, size.Column),
	}
}

// horner replaces each sequence of digits that lie stride apart by its prefix hashes.
func horner(digits []uint64, stride int, base uint64) {
	for i := stride; i < len(digits); i++ {
		digits[i] = add(mul(digits[i-stride], base), digits[i])
	}
}

// Size returns the numbers of layers, rows and columns in O(1) time.
func (v *Volume[T]) Size() Point { return v.size }

// Hash returns the hash of the box from start up to but excluding end, in O(1) time.
// Boxes of the same shape and content have the same hash, in any volume of the same
// hasher; an empty box has 0. As in a slice expression, a box that is not within v is
// a programming error and panics.
func (v *Volume[T]) Hash(start, end Point) uint64 {
	if !(Point{}).within(start) || !start.within(end) || !end.within(v.size) {
		panic(fmt.Sprintf("polyhash: box %v to %v is out of range with size %v", start, end, v.size))
	}
	// Cut off what lies before the box, one axis after the other.
	columns := func(layers, rows int) uint64 {
		if layers == 0 || rows == 0 {
			return 0
		}
		prefix := v.prefix[((layers-1)*v.size.Row+rows-1)*v.size.Column:]
		if start.Column == 0 {
			return prefix[end.Column-1]
		}
		return cut(prefix[end.Column-1], prefix[start.Column-1], v.columnPower[end.Column-start.Column])
	}
	rows := func(layers int) uint64 {
		return cut(columns(layers, end.Row), columns(layers, start.Row), v.rowPower[end.Row-start.Row])
	}
	if end.Column == 0 {
		return 0
	}
	return cut(rows(end.Layer), rows(start.Layer), v.layerPower[end.Layer-start.Layer])
}

// All yields the start of every occurrence of block in v, ordered by layer, row and
// column. Each hit is verified, so the answer is exact. It takes O(1) time for each
// cell of v, plus the size of the block for each hit.
func (v *Volume[T]) All(block *Volume[T]) iter.Seq[Point] {
	return func(yield func(Point) bool) {
		for start := range v.AllUnverified(block) {
			if v.holds(block, start) && !yield(start) {
				return
			}
		}
	}
}

func (v *Volume[T]) holds(block *Volume[T], start Point) bool {
	for layer, rows := range block.layers {
		for row, want := range rows {
			if !slices.Equal(want, v.layers[start.Layer+layer][start.Row+row][start.Column:][:len(want)]) {
				return false
			}
		}
	}
	return true
}

// AllUnverified is [Volume.All] without the verification. It takes O(1) time for each
// cell however many hits there are, but a collision makes it yield a false position.
func (v *Volume[T]) AllUnverified(block *Volume[T]) iter.Seq[Point] {
	if block.hasher != v.hasher {
		block = v.hasher.volume(block.layers, block.size)
	}
	size, want := block.size, block.Hash(Point{}, block.size)
	return func(yield func(Point) bool) {
		for layer := range v.size.Layer - size.Layer + 1 {
			for row := range v.size.Row - size.Row + 1 {
				for column := range v.size.Column - size.Column + 1 {
					start := Point{layer, row, column}
					if v.Hash(start, start.plus(size)) == want && !yield(start) {
						return
					}
				}
			}
		}
	}
}
