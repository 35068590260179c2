package blocklist

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/strand/strand/internal/sys/hugepage"
	"github.com/strand/strand/internal/text/listfile"
)

// none stands for no key, entry or block.
const none = math.MaxUint32

// index finds the entries that cover a token. It follows from the contents.
type index struct {
	names, digests, exempt keys
	v4, v6                 networks
	fixedEntries           []uint32 // the entry of each pattern of List.fixed
}

// A group is the entries of one chain of keys, or of one nest of blocks.
type group struct {
	key  uint32 // the first key, or the narrowest block
	kind hitKind
}

type hitKind uint32

const (
	nameHit hitKind = iota
	digestHit
	v4Hit
	v6Hit
)

func (x *index) appendEntries(entries []uint32, g group) []uint32 {
	switch g.kind {
	case nameHit:
		return x.names.appendEntries(entries, g.key)
	case digestHit:
		return x.digests.appendEntries(entries, g.key)
	case v4Hit:
		return x.v4.appendEntries(entries, g.key)
	default:
		return x.v6.appendEntries(entries, g.key)
	}
}

func newIndex(c *contents) (*index, error) {
	var counts [listfile.Exemption]int
	for _, kind := range c.kinds {
		counts[kind]++
	}
	// A key has two slots at least, and a block is there before and after sorting.
	const bytesPerKey, bytesPerFixed, bytesPerBlock = 16, 4 + 16, 2*32 + 5
	keysNeed := bytesPerKey*int64(counts[listfile.Name]+counts[listfile.Digest]) + bytesPerFixed*int64(counts[listfile.Fixed])
	if err := checkMemory(keysNeed + bytesPerBlock*int64(counts[listfile.Addresses])); err != nil {
		return nil, err
	}
	x := &index{fixedEntries: make([]uint32, 0, counts[listfile.Fixed])}
	names := hugepage.Make[uint32](counts[listfile.Name])[:0]
	digests := hugepage.Make[uint32](counts[listfile.Digest])[:0]
	v4 := hugepage.Make[block](counts[listfile.Addresses])[:0]
	var v6, cut []block
	for i, kind := range c.kinds {
		switch entry := uint32(i); kind {
		case listfile.Name:
			names = append(names, entry)
		case listfile.Digest:
			digests = append(digests, entry)
		case listfile.Fixed:
			x.fixedEntries = append(x.fixedEntries, entry)
		case listfile.Addresses:
			r, ok := listfile.ParseRange(c.entries.at(i))
			if !ok {
				return nil, fmt.Errorf("entry %d is no address", i)
			}
			blocks := &v4
			if r.First.V6 {
				blocks = &v6
			}
			cut = appendBlocks(cut[:0], r, entry)
			if len(*blocks)+len(cut) > cap(*blocks) {
				if err := checkMemory(keysNeed + 2*bytesPerBlock*int64(len(v4)+len(v6))); err != nil {
					return nil, err
				}
				*blocks = slices.Grow(*blocks, len(*blocks)+len(cut))
			}
			*blocks = append(*blocks, cut...)
			if len(v4)+len(v6) > maxBlocks {
				return nil, errors.New("the ranges of addresses are too many")
			}
		}
	}
	exemptions := make([]uint32, c.exemptions.len())
	for i := range exemptions {
		exemptions[i] = uint32(i)
	}
	x.names, x.digests, x.exempt = newKeys(&c.entries, names), newKeys(&c.entries, digests), newKeys(&c.exemptions, exemptions)
	x.v4, x.v6 = newNetworks(v4), newNetworks(v6)
	return x, nil
}
