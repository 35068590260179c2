package inflate

import "math/bits"

const (
	symbolCodes   = 288 // literals, the end of a block, and lengths
	distanceCodes = 32
	longestCode   = 15

	// So many bits index the first level of a table. More would resolve more
	// pairs of literals, but take longer to fill and crowd the L1 cache.
	symbolBits   = 11
	distanceBits = 9
)

// codes holds a block's two tables. Codes that are too long for the first level
// go to second levels after it, each of which has at least two.
type codes struct {
	symbols   [1<<symbolBits + symbolCodes/2<<(longestCode-symbolBits)]entry
	distances [1<<distanceBits + distanceCodes/2<<(longestCode-distanceBits)]entry
	canon     canon // not on the stack, which would have to grow for each short stream
}

// An entry says what the next bits of the input mean. The assembly knows this layout.
//
//	bits 0-5    the width: how many bits it takes, extra bits included
//	bits 8-11   the length of the code alone; or the count of literals; or a link's bits of index
//	bits 16-31  the least length or distance; or one or two literals; or where a link leads
type entry uint32

const (
	isEnd     entry = 1 << 6  // of the block
	isLink    entry = 1 << 7  // to a second level
	isSpecial entry = 1 << 14 // one of these two, or else an error
	isLiteral entry = 1 << 15
)

func (e entry) width() int { return int(e & 63) }
func (e entry) count() int { return int(e >> 8 & 15) }
func (e entry) value() int { return int(e >> 16) }

// number returns the length or distance whose code and extra bits begin input.
func (e entry) number(input uint64) int {
	return e.value() + int(input&(1<<e.width()-1)>>e.count())
}

func lookUp(table []entry, indexBits int, input uint64) entry {
	e := table[input&(1<<indexBits-1)]
	if e&isLink != 0 {
		e = table[e.value()+int(input>>indexBits&(1<<e.count()-1))]
	}
	return e
}

// A meaning returns the entry of a symbol whose code has the given length.
type meaning func(symbol, length int) entry

func numberEntry(least, length, extra int) entry {
	return entry(least<<16 | length<<8 | (length + extra))
}

func symbolMeaning(symbol, length int) entry {
	switch i := symbol - 257; {
	case symbol < 256:
		return isLiteral | entry(symbol<<16|1<<8|length)
	case symbol == 256:
		return isSpecial | isEnd | entry(length)
	case i < 8:
		return numberEntry(3+i, length, 0)
	case i < 28:
		return numberEntry(3+(4+i%4)<<(i/4-1), length, i/4-1)
	case i == 28:
		return numberEntry(258, length, 0)
	}
	return isSpecial | entry(length)
}

func distanceMeaning(symbol, length int) entry {
	switch {
	case symbol < 4:
		return numberEntry(1+symbol, length, 0)
	case symbol < 30:
		return numberEntry(1+(2+symbol%2)<<(symbol/2-1), length, symbol/2-1)
	}
	return isSpecial | entry(length)
}

func lengthMeaning(symbol, length int) entry { return numberEntry(symbol, length, 0) }

func (c *codes) build(symbols, distances []uint8) bool {
	return c.canon.buildTable(c.symbols[:], symbolBits, symbols, symbolMeaning) &&
		c.canon.buildTable(c.distances[:], distanceBits, distances, distanceMeaning)
}

// A word is one code of a canonical code, with its first bit lowest.
type word struct {
	code  int
	entry entry
}

// A canon lists the words of a code by length, and within one length by symbol.
type canon struct {
	words    [symbolCodes]word
	start    [longestCode + 2]int
	literals [longestCode + 1]int // how many words of each length, the first ones, are literals
	longest  int
}

func (c *canon) ofLength(n int) []word { return c.words[c.start[n]:c.start[n+1]] }

func (c *canon) literalsOfLength(n int) []word { return c.ofLength(n)[:c.literals[n]] }

// assign gives out the codes. As in zlib, they must use up all strings of bits,
// unless there is none or just one of one bit.
func (c *canon) assign(lengths []uint8, mean meaning) bool {
	var count, code [longestCode + 1]int
	for _, n := range lengths {
		count[n]++
	}
	used := 0
	c.literals, c.longest = [longestCode + 1]int{}, 0
	for n := 1; n <= longestCode; n++ {
		code[n] = 2 * used
		used = code[n] + count[n]
		c.start[n+1] = c.start[n] + count[n]
		if count[n] > 0 {
			c.longest = n
		}
	}
	if used != 1<<longestCode && (c.longest > 1 || count[1] > 1) {
		return false
	}
	next := c.start
	for symbol, n := range lengths {
		if n == 0 {
			continue
		}
		e := mean(symbol, int(n))
		c.words[next[n]] = word{int(bits.Reverse16(uint16(code[n])) >> (16 - n)), e}
		c.literals[n] += int(e & isLiteral / isLiteral)
		next[n]++
		code[n]++
	}
	return true
}

// buildTable fills table, and reports whether the lengths make a code.
func (c *canon) buildTable(table []entry, indexBits int, lengths []uint8, mean meaning) bool {
	if !c.assign(lengths, mean) {
		return false
	}

	// After round n, the first 2^n entries are right for all that takes n bits
	// or fewer, be it one code or two literals.
	table[0] = isSpecial | 1
	for n := 1; n <= indexBits; n++ {
		copy(table[1<<(n-1):], table[:1<<(n-1)])
		for _, w := range c.ofLength(n) {
			table[w.code] = w.entry
		}
		for m := 1; m < n; m++ {
			for _, second := range c.literalsOfLength(n - m) {
				code, e := second.code<<m, entry(second.entry.value()<<24|1<<8|(n-m))
				for _, first := range c.literalsOfLength(m) {
					table[first.code|code] = first.entry + e
				}
			}
		}
	}

	// Longer codes that begin alike are neighbours.
	moreBits := c.longest - indexBits
	prefix, free := -1, 1<<indexBits
	var level []entry
	for n := indexBits + 1; n <= c.longest; n++ {
		for _, w := range c.ofLength(n) {
			if p := w.code & (1<<indexBits - 1); p != prefix {
				table[p] = isSpecial | isLink | entry(free<<16|moreBits<<8)
				prefix, level = p, table[free:][:1<<moreBits]
				free += len(level)
			}
			for i := w.code >> indexBits; i < len(level); i += 1 << (n - indexBits) {
				level[i] = w.entry
			}
		}
	}
	return true
}
