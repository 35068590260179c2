package bzip2

import "github.com/strand/strand/internal/sys/hugepage"

const (
	// walkers is about as many cache misses as a CPU can have under way.
	walkers = 16
	// spacing rows lie between two at which a walker may start.
	spacing = 512
)

// An unsorter undoes the Burrows-Wheeler transform.
//
// The text is a walk from row to row, and each step misses the cache. So several
// walkers take stretches of it in step, each from one starting row to the next
// that it meets, and the stretches are then joined in order.
type unsorter struct {
	steps     []uint32 // for each row, the next one << 8 | its first byte
	walked    []byte   // a lane for each walker
	stretches []stretch
}

// A stretch is walked[from:to], which leads to a row. It may be empty.
type stretch struct{ from, to, row uint32 }

// sized returns n elements, in s if they fit. Blocks differ a little in size.
func sized[T any](s []T, n int) []T {
	if cap(s) < n {
		s = hugepage.Make[T](n + n/8)
	}
	return s[:n]
}

// unsort overwrites the last bytes of the rows with the text, and returns it.
func (u *unsorter) unsort(last []byte, counts *[256]uint32, origin int) []byte {
	var next [256]uint32
	for c := 1; c < len(next); c++ {
		next[c] = next[c-1] + counts[c-1]
	}
	steps := sized(u.steps, len(last))
	for row, c := range last {
		steps[next[c]] = uint32(row)<<8 | uint32(c)
		next[c]++
	}
	u.steps = steps
	phase := uint32(origin) % spacing
	u.walk(phase)

	text, row := last, uint32(origin)
	for n := 0; n < len(text); {
		if row%spacing == phase {
			if s := u.stretches[row/spacing]; s.from < s.to {
				n += copy(text[n:], u.walked[s.from:s.to])
				row = s.row
				continue
			}
		}
		text[n], row = byte(steps[row]), steps[row]>>8
		n++
	}
	return text
}

// walk finds stretches, from the rows that are phase modulo spacing, until a
// walker has no start left. Since steps is a permutation, no row is met twice.
func (u *unsorter) walk(phase uint32) {
	steps, n := u.steps, uint32(len(u.steps))
	u.stretches = sized(u.stretches, int(n/spacing+1))
	clear(u.stretches)
	if n < 2*walkers*spacing {
		return
	}
	lane := (n/walkers | 127) + 65 // an odd number of cache lines, so that lanes do not collide
	u.walked = sized(u.walked, int(walkers*lane))
	walked := u.walked

	var rows [walkers]uint32
	var open [walkers]*stretch
	start := phase
	begin := func(w int, at uint32) {
		rows[w], open[w] = start, &u.stretches[start/spacing]
		open[w].from = at
		start += spacing
	}
	for w := range walkers {
		begin(w, uint32(w)*lane)
	}
	step := uint32(0)
	for ; start+walkers*spacing < n; step++ {
		at := step
		for w := range walkers {
			e := steps[rows[w]]
			walked[at], rows[w] = byte(e), e>>8
			if e>>8%spacing == phase {
				open[w].to, open[w].row = at+1, e>>8
				begin(w, at+1)
			}
			at += lane
		}
	}
	for w, s := range open {
		s.to, s.row = uint32(w)*lane+step, rows[w]
	}
}
