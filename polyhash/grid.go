package polyhash

import (
	"fmt"
	"iter"
)

// Cell is a place in a [Grid], or its size.
type Cell struct{ Row, Column int }

// Grid is a two-dimensional array in which any rectangle can be hashed in O(1) time:
// a [Volume] of one layer. It is safe for concurrent use.
type Grid[T comparable] struct {
	volume *Volume[T]
}

// Grid hashes rows[row][column], in O(1) time and 8 bytes per cell. It keeps rows,
// which must not change afterwards. It fails if they differ in length.
func (h *Hasher[T]) Grid(rows [][]T) (*Grid[T], error) {
	if err := checkWidth(rows, width(rows)); err != nil {
		return nil, fmt.Errorf("polyhash: %w", err)
	}
	return &Grid[T]{h.volume([][][]T{rows}, Point{1, len(rows), width(rows)})}, nil
}

// Size returns the numbers of rows and columns in O(1) time.
func (g *Grid[T]) Size() Cell { return toCell(g.volume.size) }

// Hash is [Volume.Hash] for the rectangle from start up to but excluding end.
func (g *Grid[T]) Hash(start, end Cell) uint64 {
	return g.volume.Hash(Point{0, start.Row, start.Column}, Point{1, end.Row, end.Column})
}

// All is [Volume.All] for a block in a grid.
func (g *Grid[T]) All(block *Grid[T]) iter.Seq[Cell] { return toCells(g.volume.All(block.volume)) }

// AllUnverified is [Volume.AllUnverified] for a block in a grid.
func (g *Grid[T]) AllUnverified(block *Grid[T]) iter.Seq[Cell] {
	return toCells(g.volume.AllUnverified(block.volume))
}

func toCell(p Point) Cell { return Cell{p.Row, p.Column} }

func toCells(points iter.Seq[Point]) iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		points(func(p Point) bool { return yield(toCell(p)) })
	}
}
