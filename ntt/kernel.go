package ntt

// These are the portable twins of the kernels in kernel_amd64.s.

// splitLevelGo takes (x, y) to (x + wy, x − wy), where x and y are the halves
// of each block of 2·half residues and w is the block's root.
func (f field) splitLevelGo(a []uint32, half int, roots factors) {
	for k := 0; len(a) > 0; k, a = k+1, a[2*half:] {
		w, x, y := roots.at(k), a[:half], a[half:][:half]
		for i := range x {
			wy := f.mul(y[i], w)
			x[i], y[i] = f.add(x[i], wy), f.sub(x[i], wy)
		}
	}
}

// joinLevelGo takes (x, y) to (x + y, (x − y)w) in the same way.
func (f field) joinLevelGo(a []uint32, half int, roots factors) {
	for k := 0; len(a) > 0; k, a = k+1, a[2*half:] {
		w, x, y := roots.at(k), a[:half], a[half:][:half]
		for i := range x {
			x[i], y[i] = f.add(x[i], y[i]), f.mul(x[i]+f.p-y[i], w)
		}
	}
}

func (f field) mulAllGo(a []uint32, w factor) {
	for i, x := range a {
		a[i] = f.mul(x, w)
	}
}

func (f field) mulAddGo(sum, a, b []uint32) {
	for i, x := range sum {
		sum[i] = f.add(x, f.product(a[i], b[i]))
	}
}
