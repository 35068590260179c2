package lanes

import (
	"unsafe"

	"github.com/strand/strand/ahocorasick"
	"github.com/strand/strand/internal/sys/hugepage"
)

// A table has a row for each state: its output, and then the next state for each
// class. A state is the index of its row's first cell, and the root is 0.
type table []uint32

func rowSize(classes int) int { return 1 + classes }

// buildTable makes each row from that of its state's link, which comes earlier.
func (a *Automaton) buildTable(trie *ahocorasick.Automaton, classes int, outs []output) {
	size := rowSize(classes)
	a.table = hugepage.Make[uint32](trie.NumStates() * size)
	for s := range ahocorasick.State(trie.NumStates()) {
		row := a.table[int(s)*size:][:size]
		copy(row, a.table[int(trie.Link(s))*size:])
		row[0] = uint32(outs[s])
		for child, end := trie.Children(s); child < end; child++ {
			row[1+a.class[trie.Label(child)]] = uint32(child) * uint32(size)
		}
	}
}

// Eight look-ups in flight hide the wait for the second cache.
const tableLanes = 8

// The lanes of a table overlap by at least minOverlap bytes, and at most by
// maxOverlap and what is left over. Few states that a text reaches are deeper.
const minOverlap, maxOverlap = 2, 8

// walkTable traces n bytes of text from pos on, starting at the root.
//
// Each lane starts at the root too, a few bytes before its neighbour stops. If
// the two then differ in their states, the lane did not start early enough, and
// its trace is mended up to where they agree.
func (a *Automaton) walkTable(text []byte, trace []output, pos, n, dir int) {
	overlap := min(a.set.MaxLen, minOverlap+n/256, maxOverlap)
	stride := (n - overlap) / tableLanes
	if stride < 2 {
		state := uint32(0)
		for end := pos + n*dir; pos != end; pos += dir {
			state = a.next(state, text[pos])
			trace[pos] = output(a.table[state])
		}
		return
	}
	overlap = n - tableLanes*stride
	var states [tableLanes]uint32
	a.stepTable(&states, text, trace, pos, overlap, stride*dir, dir)
	guesses := states
	pos += overlap * dir
	a.stepTable(&states, text, trace, pos, stride, stride*dir, dir)

	for i := 1; i < tableLanes; i++ {
		pos += stride * dir
		state, guess := states[i-1], guesses[i]
		for at, end := pos, pos+stride*dir; state != guess; at += dir {
			if at == end {
				states[i] = state
				break
			}
			state, guess = a.next(state, text[at]), a.next(guess, text[at])
			trace[at] = output(a.table[state])
		}
	}
}

func (a *Automaton) next(state uint32, c byte) uint32 { return a.table[state+1+uint32(a.class[c])] }

// stepTablePortable takes steps steps in each lane. The first lane is at pos, and
// the others follow at distances of stride.
//
// The accesses are in bounds: stepTable checks the positions, and building or
// loading the automaton ensures that each state is the start of a whole row.
func (a *Automaton) stepTablePortable(states *[tableLanes]uint32, text []byte, trace []output, pos, steps, stride, dir int) {
	cells, bytes, outs := unsafe.Pointer(&a.table[0]), unsafe.Pointer(&text[0]), unsafe.Pointer(&trace[0])
	step := func(state uint32, at int) uint32 {
		state = *(*uint32)(unsafe.Add(cells, 4+4*uintptr(state+uint32(a.class[*(*byte)(unsafe.Add(bytes, at))]))))
		*(*uint32)(unsafe.Add(outs, 4*at)) = *(*uint32)(unsafe.Add(cells, 4*uintptr(state)))
		return state
	}
	for end := pos + steps*dir; pos != end; pos += dir {
		for i, at := 0, pos; i < tableLanes; i, at = i+4, at+4*stride {
			four := (*[4]uint32)(states[i:])
			four[0], four[1] = step(four[0], at), step(four[1], at+stride)
			four[2], four[3] = step(four[2], at+2*stride), step(four[3], at+3*stride)
		}
	}
}
