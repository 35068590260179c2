package lzma

import "math/bits"

const (
	states         = 12
	afterMatch     = 7  // the states from here on follow a match
	phases         = 16 // the position's low bits choose among chances
	literalChances = 0x300
	shortestMatch  = 2
	modelledSlots  = 14 // distances in these have chances for all their bits
)

// A model has the chances of everything, and what chooses among them.
type model struct {
	contextBits, literalMask, phaseMask uint32

	state  uint32    // the kinds of the last few symbols
	recent [4]uint32 // distances, less one

	isMatch, isLongRepeat                   [states][phases]chance
	isRepeat, notFirst, notSecond, notThird [states]chance
	lengths, repeatLengths                  lengthModel
	slots                                   [4][64]chance
	lowBits                                 [modelledSlots][32]chance
	lowestBits                              [16]chance
	literals                                [16][literalChances]chance
}

type lengthModel struct {
	notShort, notMedium chance
	short, medium       [phases][8]chance
	long                [256]chance
}

func (m *model) setProperties(b byte) bool {
	context, literal, phase := uint32(b%9), uint32(b/9%5), uint32(b/45)
	m.contextBits, m.literalMask, m.phaseMask = context, 1<<literal-1, 1<<phase-1
	return context+literal <= 4 && phase <= 4
}

var evenChances = func() (c [literalChances]chance) {
	for i := range c {
		c[i] = evenChance
	}
	return c
}()

func even(lists ...[]chance) {
	for _, list := range lists {
		copy(list, evenChances[:])
	}
}

func (m *model) forget() {
	m.state, m.recent = 0, [4]uint32{}
	even(m.isRepeat[:], m.notFirst[:], m.notSecond[:], m.notThird[:], m.lowestBits[:])
	for i := range states {
		even(m.isMatch[i][:], m.isLongRepeat[i][:])
	}
	for i := range m.slots {
		even(m.slots[i][:])
	}
	for i := range m.lowBits {
		even(m.lowBits[i][:])
	}
	for i := range (m.literalMask + 1) << m.contextBits {
		m.literals[i] = evenChances
	}
	l := &m.lengths
	l.notShort, l.notMedium = evenChance, evenChance
	even(l.long[:])
	for i := range phases {
		even(l.short[i][:], l.medium[i][:])
	}
	m.repeatLengths = *l
}

// The state after each kind of symbol.
var (
	afterLiteral     = [states]uint32{0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 4, 5}
	afterNewMatch    = [states]uint32{7, 7, 7, 7, 7, 7, 7, 10, 10, 10, 10, 10}
	afterRepeat      = [states]uint32{8, 8, 8, 8, 8, 8, 8, 11, 11, 11, 11, 11}
	afterShortRepeat = [states]uint32{9, 9, 9, 9, 9, 9, 9, 11, 11, 11, 11, 11}
)

// decode fills the window from n on.
func (d *Decoder) decode(n int) error {
	r, text := &d.input, d.window
	for n < len(text) {
		state, phase := d.state, uint32(n)&d.phaseMask%phases
		if !r.bit(&d.isMatch[state][phase]) {
			before := uint32(0)
			if n > 0 {
				before = uint32(text[n-1])
			}
			chances := &d.literals[((uint32(n)&d.literalMask)<<8|before)<<(d.contextBits&7)>>8%16]
			if state < afterMatch {
				text[n] = byte(r.tree(chances[:256]))
			} else {
				text[n] = r.literalBeside(chances, uint32(text[n-1-int(d.recent[0])]))
			}
			n, d.state = n+1, afterLiteral[state]
			continue
		}

		length := d.decodeMatch(state, phase)
		if int64(d.recent[0]) >= min(int64(n), d.reach) {
			return errDistance
		}
		if length > len(text)-n {
			return errSize
		}
		from := n - 1 - int(d.recent[0])
		if length <= 32 && n-from >= length && n+32 <= len(text) {
			to, src := (*[32]byte)(text[n:]), (*[32]byte)(text[from:])
			*(*[16]byte)(to[:]) = [16]byte(src[:]) // halves are moved without a call
			*(*[16]byte)(to[16:]) = [16]byte(src[16:])
			n += length
			continue
		}
		for end := n + length; n < end; { // a match that overlaps itself doubles
			n += copy(text[n:end], text[from:n])
		}
	}
	return nil
}

// decodeMatch returns the length of a match, and makes its distance the most recent.
func (d *Decoder) decodeMatch(state, phase uint32) int {
	r, recent := &d.input, &d.recent
	switch {
	case !r.bit(&d.isRepeat[state]):
		length := d.lengths.decode(r, phase)
		recent[0], recent[1], recent[2], recent[3] = d.decodeDistance(length), recent[0], recent[1], recent[2]
		d.state = afterNewMatch[state]
		return length
	case !r.bit(&d.notFirst[state]):
		if !r.bit(&d.isLongRepeat[state][phase]) {
			d.state = afterShortRepeat[state]
			return 1
		}
	case !r.bit(&d.notSecond[state]):
		recent[0], recent[1] = recent[1], recent[0]
	case !r.bit(&d.notThird[state]):
		recent[0], recent[1], recent[2] = recent[2], recent[0], recent[1]
	default:
		recent[0], recent[1], recent[2], recent[3] = recent[3], recent[0], recent[1], recent[2]
	}
	d.state = afterRepeat[state]
	return d.repeatLengths.decode(r, phase)
}

func (l *lengthModel) decode(r *rangeDecoder, phase uint32) int {
	switch {
	case !r.bit(&l.notShort):
		return shortestMatch + int(r.tree(l.short[phase][:]))
	case !r.bit(&l.notMedium):
		return shortestMatch + 8 + int(r.tree(l.medium[phase][:]))
	}
	return shortestMatch + 16 + int(r.tree(l.long[:]))
}

// decodeDistance decodes a slot, which gives the two highest bits of a distance
// and their place, and then the other bits. Trees give those lowest first.
func (d *Decoder) decodeDistance(length int) uint32 {
	r := &d.input
	slot := r.tree(d.slots[min(length-shortestMatch, 3)][:])
	if slot < 4 {
		return slot
	}
	low := slot/2 - 1
	high := (2 | slot&1) << low
	if slot < modelledSlots {
		return high | uint32(bits.Reverse8(uint8(r.tree(d.lowBits[slot][:1<<low])))>>(8-low))
	}
	high |= r.evenBits(low-4) << 4
	return high | uint32(bits.Reverse8(uint8(r.tree(d.lowestBits[:])))>>4)
}
