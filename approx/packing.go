package approx

import (
	"cmp"
	"math/bits"
	"slices"
)

// A packing keeps the last symbols before an end in one word. Each has a field
// of a few bits, the latest the lowest. Rare codes share the values of frequent
// ones, which can hide a mismatch but never invent one.
type packing struct {
	width          uint      // bits in a field: 2 for DNA
	valueOf        [256]byte // by code
	values         [][]byte  // those of each class
	halfLen        uint      // the bits of as many fields as fit in half a word
	halves, wholes fieldSet  // those fields, and twice as many
	q              float64   // the chance that two symbols have one value
}

// newPacking takes the narrowest fields that tell apart nearly all symbols of
// the patterns. The alphabet must not be wide.
func newPacking(a *alphabet, patterns []*pattern) *packing {
	byClass, byCode, total := make([]float64, len(a.classes)), make([]float64, a.size), 0.0
	for _, p := range patterns {
		for _, class := range p.classes {
			byClass[class]++
		}
	}
	for class, codes := range a.classes {
		if len(codes) == 1 {
			byCode[codes[0]] += byClass[class]
			total += byClass[class]
		}
	}
	ranked := make([]uint32, a.size)
	for code := range ranked {
		ranked[code] = uint32(code)
	}
	slices.SortStableFunc(ranked, func(x, y uint32) int { return cmp.Compare(byCode[y], byCode[x]) })
	k, told := &packing{width: 1}, 0.0
	valueOf := &k.valueOf
	for rank, code := range ranked {
		if rank == 1<<k.width && told < 0.95*total {
			k.width++
		}
		valueOf[code], told = byte(rank%(1<<k.width)), told+byCode[code]
	}
	// A code that is only ever one choice of several, as R is, takes the value of
	// another, so that it adds none to its classes. The smallest class has the last word.
	for _, codes := range slices.SortedStableFunc(slices.Values(a.classes), func(x, y []uint32) int { return len(y) - len(x) }) {
		if main := slices.IndexFunc(codes, func(code uint32) bool { return byCode[code] > 0 }); main >= 0 {
			for _, code := range codes {
				if byCode[code] == 0 {
					valueOf[code] = valueOf[codes[main]]
				}
			}
		}
	}

	n := 32 / int(k.width)
	k.halfLen, k.halves, k.wholes = uint(n)*k.width, k.lowest(n), k.lowest(2*n)
	k.values = make([][]byte, len(a.classes))
	for class, codes := range a.classes {
		for _, code := range codes {
			k.values[class] = append(k.values[class], valueOf[code])
		}
		k.values[class] = sortedSet(k.values[class])
	}
	shares := make([]float64, 1<<k.width)
	for value := range shares {
		k.values[anyClass] = append(k.values[anyClass], byte(value))
	}
	for code, n := range byCode {
		shares[valueOf[code]] += n / max(1, total)
	}
	for _, share := range shares {
		k.q += share * share
	}
	return k
}

// pack shifts codes into word one by one, stores each result, and returns the last.
func (k *packing) pack(words []uint64, word uint64, codes []byte) uint64 {
	words, width := words[:len(codes)], k.width&63
	for i, code := range codes {
		word = word<<width | uint64(k.valueOf[code])
		words[i] = word
	}
	return word
}

// fold lays the fields of a word over each other in its first halfLen bits. Two
// words differ in no more fields when they are folded. Higher bits mean nothing.
func fold(word uint64, halfLen uint) uint32 { return uint32(word ^ word>>(halfLen&63)) }

// A fieldSet has the highest bit of some fields, and their other bits.
type fieldSet struct{ high, low uint64 }

// count returns how many of the fields are not 0 in x.
func (f fieldSet) count(x uint64) int { return bits.OnesCount64((x&f.low + f.low | x) & f.high) }

// lowest returns the n lowest fields.
func (k *packing) lowest(n int) (f fieldSet) {
	for i := range n {
		f.high |= k.field(i)
	}
	f.low = k.mask(f.high) &^ f.high
	return f
}

// A shape is a set of fields, as the highest bit of each.
type shape = uint64

// field returns the shape of the field i symbols before the last.
func (k *packing) field(i int) shape { return 1 << (uint(i+1)*k.width - 1) }

// mask returns all the bits of some fields.
func (k *packing) mask(fields shape) uint64 { return fields<<1 - fields>>(k.width-1) }

// tail returns the classes of p that fit in a word.
func (k *packing) tail(p *pattern) []uint32 {
	return p.classes[max(0, len(p.classes)-int(2*k.halfLen/k.width)):]
}

// shapeOf returns the fields in which p has one value, and as many of the
// others as make at most the given number of words to spell it.
func (k *packing) shapeOf(p *pattern, most int) (fields shape, words int) {
	tail, words := k.tail(p), 1
	for i := range tail {
		if n := len(k.values[tail[len(tail)-1-i]]); words*n <= most {
			fields, words = fields|k.field(i), words*n
		}
	}
	return fields, words
}

// spell returns every word that spells p in some fields and is 0 in the others,
// in words if that has room.
func (k *packing) spell(words []uint64, p *pattern, fields shape) []uint64 {
	tail, common := k.tail(p), uint64(0)
	words = append(words[:0], 0)
	for i := range tail {
		if fields&k.field(i) == 0 {
			continue
		}
		values, shift := k.values[tail[len(tail)-1-i]], uint(i)*k.width
		common |= uint64(values[0]) << shift
		if len(values) > 1 {
			earlier := words
			for _, value := range values[1:] {
				for _, word := range earlier {
					words = append(words, word|uint64(value^values[0])<<shift)
				}
			}
		}
	}
	for i := range words {
		words[i] ^= common
	}
	return words
}
