package polyhash

import (
	"iter"

	"github.com/strand/strand/internal/text/view"
)

// SumString is [Hasher.Sum] for the bytes of a string, which it does not copy.
func SumString(h *Hasher[byte], s string) Hash { return h.Sum(view.Bytes(s)) }

// TextString is [Hasher.Text] for the bytes of a string, which it does not copy.
func TextString(h *Hasher[byte], s string) Text[byte] { return h.Text(view.Bytes(s)) }

// AllString is [Hasher.All] for the bytes of strings, which it does not copy.
func AllString(h *Hasher[byte], pattern, text string) iter.Seq[int] {
	return h.All(view.Bytes(pattern), view.Bytes(text))
}

// AllUnverifiedString is [Hasher.AllUnverified] for the bytes of strings, which it does not copy.
func AllUnverifiedString(h *Hasher[byte], pattern, text string) iter.Seq[int] {
	return h.AllUnverified(view.Bytes(pattern), view.Bytes(text))
}

// GridString is [Hasher.Grid] for the bytes of strings, which it does not copy.
func GridString(h *Hasher[byte], rows []string) (*Grid[byte], error) { return h.Grid(viewRows(rows)) }

// VolumeString is [Hasher.Volume] for the bytes of strings, which it does not copy.
func VolumeString(h *Hasher[byte], layers [][]string) (*Volume[byte], error) {
	views := make([][][]byte, len(layers))
	for i, rows := range layers {
		views[i] = viewRows(rows)
	}
	return h.Volume(views)
}

func viewRows(rows []string) [][]byte {
	views := make([][]byte, len(rows))
	for i, row := range rows {
		views[i] = view.Bytes(row)
	}
	return views
}
