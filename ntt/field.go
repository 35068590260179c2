package ntt

import "github.com/strand/strand/modular"

// A field is the integers modulo an odd prime below 2³¹, so that the sum of
// two residues fits in 32 bits. The hot operations never divide.
type field struct {
	p    uint32
	pInv uint32 // 1/p modulo 2³², for Montgomery's reduction
	r    factor // 2³² modulo p, which cancels the factor that it leaves
}

func newField(p uint32) field {
	f := field{p: p, pInv: p}
	for p*f.pInv != 1 {
		f.pInv *= 2 - p*f.pInv // Newton's step doubles the correct bits
	}
	f.r = f.factor(uint32(1 << 32 % uint64(p)))
	return f
}

// A factor is a residue prepared for Shoup's multiplication.
type factor struct {
	value    uint32
	quotient uint32 // ⌊value·2³²/p⌋
}

func (f field) factor(w uint32) factor { return factor{w, uint32(uint64(w) << 32 / uint64(f.p))} }

// factors is a list of factors, laid out for vector loads.
type factors struct{ value, quotient []uint32 }

func (t factors) at(k int) factor     { return factor{t.value[k], t.quotient[k]} }
func (t factors) set(k int, w factor) { t.value[k], t.quotient[k] = w.value, w.quotient }
func (t factors) from(k int) factors  { return factors{t.value[k:], t.quotient[k:]} }

// reduce takes x from [0, 2p) to [0, p): below p, x − p wraps to a huge value.
func (f field) reduce(x uint32) uint32 { return min(x, x-f.p) }
func (f field) add(x, y uint32) uint32 { return f.reduce(x + y) }
func (f field) sub(x, y uint32) uint32 { return f.reduce(x + f.p - y) }

// mul returns x·w for any x. The estimate q of x·w/p is at most one too small.
func (f field) mul(x uint32, w factor) uint32 {
	q := uint32(uint64(x) * uint64(w.quotient) >> 32)
	return f.reduce(x*w.value - q*f.p)
}

// product returns x·y for residues of which neither is prepared.
func (f field) product(x, y uint32) uint32 {
	xy := uint64(x) * uint64(y)
	qp := uint64(uint32(xy)*f.pInv) * uint64(f.p) // has the low half of xy
	return f.mul(uint32(xy>>32)+f.p-uint32(qp>>32), f.r)
}

type coefficient interface{ uint32 | uint64 | int64 }

// residue returns x modulo p, in [0, p).
func residue[T coefficient](f field, x T) uint32 { return f.reduce(uint32(x%T(f.p) + T(f.p))) }

func (f field) pow(x, e uint32) uint32 {
	m, _ := modular.New(uint64(f.p)) // only a modulus of zero fails
	return uint32(m.Pow(uint64(x), uint64(e)))
}

// invert returns 1/x by Fermat's little theorem.
func (f field) invert(x uint32) uint32 { return f.pow(x, f.p-2) }
