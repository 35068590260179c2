package blocklist

import (
	"encoding/binary"
	"math/bits"
	"math/rand/v2"

	"github.com/strand/strand/internal/sys/hugepage"
	"github.com/strand/strand/internal/text/listfile"
	"github.com/strand/strand/internal/text/view"
)

// keys is a hash table from names or digests to entries, which ignores the case
// of ASCII letters. Each entry has a key, which is its own text. One that is
// not all ASCII, or has Punycode, has further keys for its other spellings.
type keys struct {
	texts     *texts
	entries   []uint32 // of each key
	spellings texts    // of the last keys
	// next chains the keys that are equal. The first has the lowest entry.
	next []uint32
	// slots are probed linearly, and half at least are 0. The others have 1 + the
	// first key of a chain in their low bits, and a part of its hash in the rest.
	slots []uint32
	shape
}

// shape is what a table knows about all its keys together.
type shape struct {
	Seed    [2]uint64
	Lengths uint64 // bit n mod 64 is set if a key has n bytes
	Longest uint32
	Dotless uint32     // not 0 if a key has no dot
	Endings [64]uint64 // a set of hashes of their last two bytes
}

// newKeys takes over entries, which are ascending indexes into t.
func newKeys(t *texts, entries []uint32) keys {
	k := keys{texts: t, entries: entries}
	if len(entries) == 0 {
		return k
	}
	k.Seed = [2]uint64{rand.Uint64(), rand.Uint64()}
	for _, entry := range entries {
		if text := t.at(int(entry)); isInternational(text) {
			for _, spelling := range spellings(listfile.Host(text)) {
				k.entries = append(k.entries, entry)
				k.spellings.add(spelling)
			}
		}
	}
	k.next = hugepage.Make[uint32](len(k.entries))
	k.slots = hugepage.Make[uint32](2 << bits.Len(uint(len(k.entries))))

	// The slots of a batch are fetched together, so that the waits for memory overlap.
	var hashes [64]uint64
	for from := 0; from < len(k.entries); from += len(hashes) {
		batch := hashes[:min(len(hashes), len(k.entries)-from)]
		for i := range batch {
			key := k.key(uint32(from + i))
			batch[i] = k.hash(key)
			k.note(key)
		}
		for i, h := range batch {
			k.next[from+i] = k.slots[k.home(h)]
		}
		for i, h := range batch {
			k.insert(uint32(from+i), h)
		}
	}
	return k
}

func (k *keys) key(i uint32) []byte {
	if n := int(i) - (len(k.entries) - k.spellings.len()); n >= 0 {
		return view.Bytes(k.spellings.at(n))
	}
	return view.Bytes(listfile.Host(k.texts.at(int(k.entries[i]))))
}

func (s *shape) note(key []byte) {
	s.Lengths |= 1 << (len(key) % 64)
	s.Longest = max(s.Longest, uint32(len(key)))
	if s.Dotless == 0 && !hasDot(key) {
		s.Dotless = 1
	}
	e := ending(key)
	s.Endings[e/64] |= 1 << (e % 64)
}

// mayEnd reports whether a key may end as name does. Most words with a dot, such
// as versions and the names of files, fail this test.
func (s *shape) mayEnd(name []byte) bool {
	e := ending(name)
	return s.Endings[e/64]>>(e%64)&1 != 0
}

// ending takes a dot for the start of a name, so that a name ends like its parent.
func ending(name []byte) uint {
	last := [2]byte{'.', '.'}
	if n := len(name); n >= 2 {
		last = [2]byte(name[n-2:])
	} else if n == 1 {
		last[1] = name[0]
	}
	return (uint(last[0]|0x20)*67 + uint(last[1]|0x20)) % (64 * 64)
}

func (s *shape) hasLength(n int) bool { return s.Lengths>>(uint(n)%64)&1 != 0 }

// hash takes 16 bytes at a time. The seed is random, so that neither a list nor
// a text can be made to collide.
func (s *shape) hash(key []byte) uint64 {
	h := s.Seed[0] + uint64(len(key))
	mix := func(a, b uint64) uint64 {
		const bit5 = 0x2020202020202020 // set in ASCII bytes, which makes letters small
		hi, lo := bits.Mul64((a|^a>>2&bit5)^h, (b|^b>>2&bit5)^s.Seed[1])
		return hi ^ lo
	}
	var a, b uint64
	switch n := len(key); {
	case n > 16:
		for rest := key; len(rest) > 16; rest = rest[16:] {
			h = mix(binary.LittleEndian.Uint64(rest), binary.LittleEndian.Uint64(rest[8:]))
		}
		a, b = binary.LittleEndian.Uint64(key[n-16:]), binary.LittleEndian.Uint64(key[n-8:])
	case n >= 8:
		a, b = binary.LittleEndian.Uint64(key), binary.LittleEndian.Uint64(key[n-8:])
	default:
		for _, c := range key {
			a = a<<8 | uint64(c)
		}
	}
	hi, lo := bits.Mul64(mix(a, b), s.Seed[1]|1)
	return hi ^ lo
}

func (k *keys) mask() uint32 { return uint32(len(k.slots) - 1) }

func (k *keys) home(hash uint64) uint32 { return uint32(hash>>32) & k.mask() }

// seek returns the slot that has key, or else the empty one where it belongs.
func (k *keys) seek(key []byte, hash uint64) *uint32 {
	mask := k.mask()
	for i := k.home(hash); ; i = (i + 1) & mask {
		slot := &k.slots[i]
		if *slot == 0 || (*slot^uint32(hash))&^mask == 0 && equalFold(k.key(*slot&mask-1), key) {
			return slot
		}
	}
}

// find returns the first of the keys that equal key, or none.
func (k *keys) find(key []byte, hash uint64) uint32 { return *k.seek(key, hash)&k.mask() - 1 }

func (k *keys) insert(key uint32, hash uint64) {
	slot := k.seek(k.key(key), hash)
	if first := *slot&k.mask() - 1; first != none && k.entries[first] <= k.entries[key] {
		k.next[key], k.next[first] = k.next[first], key
	} else {
		k.next[key], *slot = first, uint32(hash)&^k.mask()|(key+1)
	}
}

// appendEntries appends the entries of the chain that starts with key.
func (k *keys) appendEntries(entries []uint32, key uint32) []uint32 {
	for ; key != none; key = k.next[key] {
		entries = append(entries, k.entries[key])
	}
	return entries
}

// equalFold reports whether a and b differ at most in the case of ASCII letters.
func equalFold(a, b []byte) bool {
	if len(a) != len(b) {
		return false
	}
	if string(a) == string(b) {
		return true
	}
	for i, c := range a {
		if c != b[i] && (c^b[i] != 0x20 || (c|0x20)-'a' >= 26) {
			return false
		}
	}
	return true
}
