package blocklist

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/strand/strand/internal/sys/hugepage"
	"github.com/strand/strand/internal/text/listfile"
	"github.com/strand/strand/internal/text/token"
)

// networks holds the entries of one family of addresses, as CIDR blocks.
//
// Two blocks are nested or apart, so they form a forest of at most 129 levels.
// Sorted by start, then from wide to narrow, the last block that starts at or
// before an address lies below all those that cover it.
type networks struct {
	blocks []block
	starts []uint32 // the first block for each value of the top bits, and then their number
	// touched has a bit for each value of three more bits, which is set if a block has
	// such addresses. It stays in the cache, and turns most addresses away.
	touched []uint8
}

// A block is the addresses that share their first length bits with hi and lo.
type block struct {
	hi, lo uint64
	entry  uint32
	length uint32
	// Equal blocks stand together, by entry.
	twins  uint32 // how many stand before this one
	parent uint32 // the last of the narrowest wider blocks around it, or none
}

const maxBlocks = 1 << 30

func (b *block) covers(ip token.IP) bool {
	shared := bits.LeadingZeros64(b.hi ^ ip.Hi)
	if shared == 64 {
		shared += bits.LeadingZeros64(b.lo ^ ip.Lo)
	}
	return uint32(shared) >= b.length
}

// appendBlocks cuts a range into the fewest blocks.
func appendBlocks(blocks []block, r listfile.Range, entry uint32) []block {
	for first := r.First; ; {
		// The block is as wide as its start is round, and as the rest of the range.
		round := bits.TrailingZeros64(first.Lo)
		if round == 64 {
			round += bits.TrailingZeros64(first.Hi)
		}
		lo, borrow := bits.Sub64(r.Last.Lo, first.Lo, 0)
		lo, carry := bits.Add64(lo, 1, 0)
		hi, carry := bits.Add64(r.Last.Hi-first.Hi-borrow, 0, carry)
		fits := 128
		if carry == 0 && hi != 0 {
			fits = 63 + bits.Len64(hi)
		} else if carry == 0 {
			fits = bits.Len64(lo) - 1
		}
		length := 128 - min(round, fits)
		blocks = append(blocks, block{hi: first.Hi, lo: first.Lo, entry: entry, length: uint32(length)})

		last := listfile.Block(first, length).Last
		if last == r.Last {
			return blocks
		}
		first.Lo, carry = bits.Add64(last.Lo, 1, 0)
		first.Hi = last.Hi + carry
	}
}

func newNetworks(unsorted []block) networks {
	if len(unsorted) == 0 {
		return networks{}
	}
	// A counting sort by the top bits leaves a block or two to sort in each part.
	parts := 1 << bits.Len(uint(len(unsorted)))
	n := networks{hugepage.Make[block](len(unsorted)), make([]uint32, parts+1), make([]uint8, parts)}
	shift := n.shift()
	for i := range unsorted {
		n.starts[unsorted[i].hi>>shift]++
	}
	for i := 1; i < len(n.starts); i++ {
		n.starts[i] += n.starts[i-1]
	}
	for i := len(unsorted) - 1; i >= 0; i-- {
		start := &n.starts[unsorted[i].hi>>shift]
		*start--
		n.blocks[*start] = unsorted[i]
	}
	for i, end := range n.starts[1:] {
		if part := n.blocks[n.starts[i]:end]; len(part) > 1 {
			slices.SortFunc(part, compareBlocks)
		}
	}
	n.link()
	n.touch()
	return n
}

func compareBlocks(a, b block) int {
	if a.hi != b.hi {
		return cmp.Compare(a.hi, b.hi)
	}
	return cmp.Or(cmp.Compare(a.lo, b.lo), cmp.Compare(a.length, b.length), cmp.Compare(a.entry, b.entry))
}

// shift leaves the top bits of an address that index starts.
func (n *networks) shift() int { return bits.LeadingZeros64(uint64(len(n.starts)-1)) + 1 }

// link sets the twins and parents of sorted blocks.
func (n *networks) link() {
	n.blocks[0].parent = none
	for i := 1; i < len(n.blocks); i++ {
		b, before := &n.blocks[i], &n.blocks[i-1]
		if b.hi == before.hi && b.lo == before.lo && b.length == before.length {
			b.twins, b.parent = before.twins+1, before.parent
		} else {
			b.parent = n.climb(uint32(i-1), token.IP{Hi: b.hi, Lo: b.lo})
		}
	}
}

// touch fills in touched. The outermost blocks are apart, so it takes linear time.
func (n *networks) touch() {
	shift := n.shift() - 3
	for i := range n.blocks {
		if b := &n.blocks[i]; b.parent == none && b.twins == 0 {
			for bit, last := b.hi>>shift, (b.hi|^uint64(0)>>b.length)>>shift; bit <= last; bit++ {
				n.touched[bit/8] |= 1 << (bit % 8)
			}
		}
	}
}

// climb returns the first block from i upwards that covers ip, or none.
func (n *networks) climb(i uint32, ip token.IP) uint32 {
	for i != none && !n.blocks[i].covers(ip) {
		i = n.blocks[i].parent
	}
	return i
}

// find returns the last of the narrowest blocks that cover ip, or none.
func (n *networks) find(ip token.IP) uint32 {
	if len(n.blocks) == 0 {
		return none
	}
	bit := ip.Hi >> (n.shift() - 3)
	part := bit / 8
	if n.touched[part]>>(bit%8)&1 == 0 {
		return none
	}
	from, to := n.starts[part], n.starts[part+1]
	for from < to {
		middle := (from + to) / 2
		if b := &n.blocks[middle]; b.hi < ip.Hi || b.hi == ip.Hi && b.lo <= ip.Lo {
			from = middle + 1
		} else {
			to = middle
		}
	}
	return n.climb(from-1, ip) // before block 0 comes none
}

// first returns the lowest entry of block i, its twins and the blocks around it.
func (n *networks) first(i uint32) uint32 {
	entry := uint32(none)
	for ; i != none; i = n.blocks[i].parent {
		entry = min(entry, n.blocks[i-n.blocks[i].twins].entry)
	}
	return entry
}

// appendEntries appends all those entries.
func (n *networks) appendEntries(entries []uint32, i uint32) []uint32 {
	for ; i != none; i = n.blocks[i].parent {
		for j := i - n.blocks[i].twins; j <= i; j++ {
			entries = append(entries, n.blocks[j].entry)
		}
	}
	return entries
}
