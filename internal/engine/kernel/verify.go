package kernel

import (
	"encoding/binary"

	"github.com/strand/strand/internal/engine/dict"
)

// A Proposal says that a pattern may start at a position of the text.
type Proposal struct {
	ID       uint32
	Start    int32
	From, To uint32 // the pattern is Verifier.Data[From:To], which is not empty
}

// Ahead is how many items before its turn the assembly asks for the memory of
// one: about what it gets through while a read from main memory is under way.
// A batch must have the capacity for so many more, whose values do not matter.
const Ahead = 16

// Verifier compares proposals with a text.
type Verifier struct {
	// Text has Limit bytes that count, and Pad more. Data has dict.Pad bytes
	// after its last pattern.
	Text, Data []byte
	// A match must start below Hi, and end above Lo and at Limit at the latest.
	Lo, Hi, Limit int
	Base          int // is added to the offsets of matches
	// Capitals is the result of the function of that name.
	Capitals uint64
	// Budget pays for the inner bytes of long patterns, in rough CPU cycles.
	Budget int64
	// Distant says that Data is too large for the first cache.
	Distant bool

	touched byte // keeps loads that only fetch memory from being optimised away
}

// bytesPerCycle is the speed of a comparison.
const bytesPerCycle = 4

// Verify stores the true proposals of a batch in out, which must be as long, and
// returns them. It may overwrite the batch, and stops once v.Budget is negative.
func (v *Verifier) Verify(out []dict.Match, batch []Proposal) []dict.Match {
	if len(batch) == 0 {
		return nil
	}
	_, _, _ = out[len(batch)-1], batch[:len(batch)+Ahead], v.Text[v.Limit+Pad-1]
	if Fast {
		return out[:verifyAVX2(v, out, batch)]
	}
	return out[:v.verifyPortable(out, batch)]
}

// verifyPortable cannot prefetch. So it takes the whole batch through one stage
// after the other, and only the last has branches that depend on memory.
func (v *Verifier) verifyPortable(out []dict.Match, batch []Proposal) (found int) {
	text, data, capitals := v.Text, v.Data, v.Capitals
	if v.Distant {
		var sum byte
		for i := range batch {
			sum += data[batch[i].From] + data[batch[i].To]
		}
		v.touched = sum
	}

	// The end comes first: words with one stem, and URLs of one site, differ there.
	kept, last := 0, uint(len(text)-8)
	for _, p := range batch {
		n := int(p.To - p.From)
		skip := max(n, 8) - 8
		tail := Load(text, int(min(uint(int(p.Start)+skip), last)))
		if capitals != 0 {
			tail = Lower(tail, capitals)
		}
		batch[kept] = p
		if (tail^Load(data, int(p.From)+skip))<<((skip-n)*8&63) == 0 {
			kept++
		}
	}

	for _, p := range batch[:kept] {
		start, n := int(p.Start), int(p.To-p.From)
		if start < 0 || start >= v.Hi || n <= v.Lo-start || n > v.Limit-start {
			continue
		}
		i, head := 0, n-8
		for i < head && Load(data, int(p.From)+i) == Lower(Load(text, start+i), capitals) {
			i += 8
		}
		if v.Budget -= int64(uint(i) / bytesPerCycle); v.Budget < 0 {
			break
		}
		if i >= head {
			out[found] = dict.Match{Pattern: int(p.ID), Start: v.Base + start, End: v.Base + start + n}
			found++
		}
	}
	return found
}

// Load returns the eight bytes from b[i] on, the first lowest.
func Load(b []byte, i int) uint64 { return binary.LittleEndian.Uint64(b[i : i+8]) }

// Capitals returns the bits that turn capitals into small letters, or without
// fold, none.
func Capitals(fold bool) uint64 {
	if fold {
		return 0x2020202020202020
	}
	return 0
}

// Lower sets the bits of capitals in those bytes of x that are from 'A' to 'Z'.
// Adding to the low seven bits of a byte carries into the eighth exactly when
// they reach a bound.
func Lower(x, capitals uint64) uint64 {
	const ones = 0x0101010101010101
	low := x & (0x7f * ones)
	inRange := (low + (0x80-'A')*ones) &^ (low + (0x7f-'Z')*ones) &^ x
	return x | inRange>>2&capitals
}
