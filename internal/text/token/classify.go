package token

// A class is a set of bytes. The assembly relies on their order.
type class uint8

const (
	dot class = iota
	colon
	digit
	hex
	name // letters, digits, '-', '_', '.' and the wide bytes
	wide // bytes beyond ASCII
	classCount
)

// stride is the number of bytes that one word of a bitmap stands for.
const stride = 64

// marks has a word of each class's bitmap.
type marks [classCount]uint64

// classes has bit k set for the bytes of class k.
var classes = func() (table [256]uint8) {
	for k, members := range [classCount]string{
		dot: ".", colon: ":", digit: "0123456789", hex: "0123456789abcdefABCDEF",
		name: "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_.",
	} {
		for _, c := range []byte(members) {
			table[c] |= 1 << k
		}
	}
	for c := 0x80; c < len(table); c++ {
		table[c] = 1<<name | 1<<wide
	}
	return table
}()

func is(k class, c byte) bool { return classes[c]&(1<<k) != 0 }

// classify fills out with the marks of the first 64·len(out) bytes of text.
func classify(out []marks, text []byte) {
	if len(out) > 0 {
		classifyWords(out, text[:len(out)*stride])
	}
}

// spread is classes with bit k moved to byte k, so that eight look-ups, each
// shifted by one more, make a byte of every bitmap.
var spread = func() (table [256]uint64) {
	for c, set := range classes {
		for k := range classCount {
			table[c] |= uint64(set>>k&1) << (8 * k)
		}
	}
	return table
}()

func classifyPortable(out []marks, text []byte) {
	for w := range out {
		var rows [8]uint64
		for i := range rows {
			b := (*[8]byte)(text[w*stride+8*i:])
			rows[i] = spread[b[0]] | spread[b[1]]<<1 | spread[b[2]]<<2 | spread[b[3]]<<3 |
				spread[b[4]]<<4 | spread[b[5]]<<5 | spread[b[6]]<<6 | spread[b[7]]<<7
		}
		// Transpose the 8 × 8 bytes, by swapping ever smaller squares.
		r0, r4 := swap(rows[0], rows[4], 32, 0x00000000ffffffff)
		r1, r5 := swap(rows[1], rows[5], 32, 0x00000000ffffffff)
		r2, r6 := swap(rows[2], rows[6], 32, 0x00000000ffffffff)
		r3, r7 := swap(rows[3], rows[7], 32, 0x00000000ffffffff)
		r0, r2 = swap(r0, r2, 16, 0x0000ffff0000ffff)
		r1, r3 = swap(r1, r3, 16, 0x0000ffff0000ffff)
		r4, _ = swap(r4, r6, 16, 0x0000ffff0000ffff)
		r5, _ = swap(r5, r7, 16, 0x0000ffff0000ffff)
		m := &out[w]
		m[0], m[1] = swap(r0, r1, 8, 0x00ff00ff00ff00ff)
		m[2], m[3] = swap(r2, r3, 8, 0x00ff00ff00ff00ff)
		m[4], m[5] = swap(r4, r5, 8, 0x00ff00ff00ff00ff)
	}
}

// swap exchanges the bits of b under mask with those of a that lie n places higher.
func swap(a, b uint64, n uint, mask uint64) (uint64, uint64) {
	differ := (a>>n ^ b) & mask
	return a ^ differ<<n, b ^ differ
}
