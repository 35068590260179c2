package blocklist

import (
	"math/bits"
	"slices"
	"unicode"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/saved"
	"github.com/strand/strand/internal/saved/tables"
)

// tablesLayout numbers the form and meaning of the index in a saved list. Raise
// it with any change to either, the hash function included: tables of another
// layout are ignored, and built again from the entries.
const tablesLayout = 2

func (l *List) saveTables(w *tables.Writer) (err error) {
	tables.Put(w, []byte(unicode.Version))
	for _, k := range []*keys{&l.names, &l.digests, &l.exempt} {
		tables.Put(w, k.entries)
		k.spellings.save(w)
		tables.Put(w, k.next)
		tables.Put(w, k.slots)
		tables.PutValue(w, k.shape)
	}
	for _, n := range []*networks{&l.v4, &l.v6} {
		tables.Put(w, n.blocks)
		tables.Put(w, n.starts)
		tables.Put(w, n.touched)
	}
	tables.Put(w, l.fixedEntries)
	var dictionary [][]byte
	if l.fixed != nil {
		dictionary, err = saved.Dictionary{Engine: l.fixed, Options: l.opts.forFixed()}.Encode()
	}
	tables.Put(w, slices.Concat(dictionary...))
	return err
}

// loadTables sets the index that saveTables wrote, unless its spellings rest on
// another version of Unicode. It checks all that keeps a search in bounds and finite.
func (l *List) loadTables(r *tables.Reader) error {
	if version := tables.Get[byte](r); r.Check(true) && string(version) != unicode.Version {
		return nil
	}
	l.index = &index{
		names: loadKeys(r, &l.entries), digests: loadKeys(r, &l.entries), exempt: loadKeys(r, &l.exemptions),
		v4: loadNetworks(r, l.Len()), v6: loadNetworks(r, l.Len()), fixedEntries: tables.Get[uint32](r),
	}
	if dictionary := tables.Get[byte](r); r.Check(allBelow(l.fixedEntries, l.Len())) && len(l.fixedEntries) > 0 {
		d, err := saved.Decode(dictionary)
		if err != nil {
			return err
		}
		l.fixed = d.Engine
		r.Check(l.fixed.Patterns.Len() == len(l.fixedEntries) && d.Options == l.opts.forFixed())
	}
	return r.Close()
}

func allBelow(s []uint32, limit int) bool { return len(s) == 0 || int64(slices.Max(s)) < int64(limit) }

func loadKeys(r *tables.Reader, t *texts) keys {
	k := keys{
		texts: t, entries: tables.Get[uint32](r), spellings: loadTexts(r, 1),
		next: tables.Get[uint32](r), slots: tables.Get[uint32](r), shape: tables.GetValue[shape](r),
	}
	n := len(k.entries)
	if n == 0 {
		return keys{}
	}
	if !r.Check(allBelow(k.entries, t.len()) && k.spellings.len() <= n && len(k.next) == n &&
		len(k.slots) == 2<<bits.Len(uint(n)) && k.Longest <= strand.MaxPatternLen) {
		return k
	}
	// No chain has a loop if each key is pointed to once at most, by a slot or a key.
	used, mask := make([]uint64, n/64+2), k.mask()
	var twice uint64
	use := func(key uint32) {
		key = min(key, uint32(n))
		twice |= used[key/64] & (1 << (key % 64))
		used[key/64] |= 1 << (key % 64)
	}
	use(uint32(n)) // which stands for all that do not exist
	for _, key := range k.next {
		if key != none {
			use(key)
		}
	}
	for _, slot := range k.slots {
		if slot != 0 {
			use(slot&mask - 1)
		}
	}
	r.Check(twice == 0)
	return k
}

func loadNetworks(r *tables.Reader, entries int) networks {
	n := networks{tables.Get[block](r), tables.Get[uint32](r), tables.Get[uint8](r)}
	if len(n.blocks) == 0 {
		return networks{}
	}
	parts := 1 << bits.Len(uint(len(n.blocks)))
	r.Check(len(n.blocks) <= maxBlocks && len(n.touched) == parts && len(n.starts) == parts+1 && ascendTo(n.starts, 0, len(n.blocks)))
	for i, b := range n.blocks {
		r.Check(int64(b.entry) < int64(entries) && b.twins <= uint32(i) && b.length <= 128 &&
			(b.parent == none || b.parent < uint32(i) && n.blocks[b.parent].length < b.length))
	}
	return n
}
