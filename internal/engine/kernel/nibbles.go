package kernel

// Probes is the number of table look-ups that Nibbles makes per position.
const Probes = 6

// Nibbles is the fingerprint test known as Teddy. Patterns are sorted into
// eight buckets, one bit each. A probe looks up half a byte of the text in a
// table of the buckets that allow it there, and a position survives for the
// buckets that all probes allow. One vector shuffle makes 32 look-ups.
type Nibbles struct {
	Table [Probes][16]byte
	// Step is the distance between the probed bytes, 1 or 2, of which only the
	// low halves are used: those tell letters apart. With Step 0 the probes
	// are instead both halves of three adjacent bytes.
	Step byte
	// OneByte, unless it is zero, leaves Step 0 with the first two probes.
	OneByte byte
}

// MaxStep is the largest Nibbles.Step.
const MaxStep = 2

// Probe returns what probe i looks up at position p: text[p+offset]>>shift&15.
func (k *Nibbles) Probe(i int) (offset, shift int) {
	if k.Step == 0 {
		return i / 2, i % 2 * 4
	}
	return i * int(k.Step), 0
}

// Find stores position<<8 | buckets in out for each surviving position below
// n, ascending, and returns them. n must be less than 1<<23.
func (k *Nibbles) Find(out []uint32, text []byte, n int) []uint32 {
	check(out, text, n)
	switch {
	case !Fast:
		return out[:k.findPortable(out, text, n)]
	case k.Step == 0 && k.OneByte != 0:
		return trim(out[:findOneByteAVX2(k, out, text, n)], n<<8)
	case k.Step == 0:
		return trim(out[:findBothNibblesAVX2(k, out, text, n)], n<<8)
	}
	return trim(out[:findLowNibblesAVX2(k, out, text, n)], n<<8)
}

func (k *Nibbles) findPortable(out []uint32, text []byte, n int) (found int) {
	t, step := &k.Table, int(k.Step)
	for p := range n {
		var buckets byte
		if step == 0 {
			if buckets = t[0][text[p]&15] & t[1][text[p]>>4]; buckets != 0 && k.OneByte == 0 {
				b, c := text[p+1], text[p+2]
				buckets &= t[2][b&15] & t[3][b>>4] & t[4][c&15] & t[5][c>>4]
			}
		} else {
			buckets = t[0][text[p]&15] & t[1][text[p+step]&15] & t[2][text[p+2*step]&15] &
				t[3][text[p+3*step]&15] & t[4][text[p+4*step]&15] & t[5][text[p+5*step]&15]
		}
		if buckets != 0 {
			out[found] = uint32(p)<<8 | uint32(buckets)
			found++
		}
	}
	return found
}
