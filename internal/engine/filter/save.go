package filter

import (
	"math/rand/v2"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/saved/tables"
)

// Save writes the tables of a filter that New has built.
func (f *Filter) Save(w *tables.Writer) {
	tables.PutValue(w, uint32(len(f.passes)))
	for _, p := range f.passes {
		tables.PutValue(w, p.group)
		switch t := p.test.(type) {
		case *rareBytes:
			tables.PutValue(w, RareBytes)
			tables.PutValue(w, *t)
		case *teddy:
			tables.PutValue(w, Teddy)
			tables.PutValue(w, t.Shape)
			tables.Put(w, t.Tables)
		case pairs:
			tables.PutValue(w, Pairs)
			tables.PutValue(w, *t.Pairs)
		case sieve:
			tables.PutValue(w, Sieve)
			tables.PutValue(w, t.SieveHash)
			tables.Put(w, t.Cells)
		case *qgrams:
			tables.PutValue(w, Qgrams)
			t.save(w)
		case *marked:
			tables.PutValue(w, Marked)
			t.save(w)
		}
		saveGrams(w, p.keys)
		if p.checks != nil {
			p.checks.save(w)
		} else {
			tables.Put(w, p.table.starts)
			tables.Put(w, p.table.entries)
		}
	}
}

func (t *qgrams) save(w *tables.Writer) {
	tables.PutValue(w, uint32(t.stride))
	saveGrams(w, t.grams)
}

func saveGrams(w *tables.Writer, g kernel.Grams) {
	tables.PutValue(w, g.Hash)
	tables.Put(w, g.Words)
}

// save writes what the checks are built from, which is easier to validate than they are.
func (c *checks) save(w *tables.Writer) {
	var ids, anchors []uint32
	for _, e := range c.Entries[1:] {
		ids, anchors = append(ids, e.ID), append(anchors, e.Anchor)
	}
	tables.PutValue(w, uint32(c.key))
	tables.Put(w, ids)
	tables.Put(w, anchors)
}

// Load reads what Save wrote. It makes r fail unless every index in the tables
// is in bounds, so that no file can make a search crash.
func Load(r *tables.Reader, set *dict.Set, c Config) *Filter {
	var passes []pass
	for n := tables.GetValue[uint32](r); r.Check(n <= longClass) && len(passes) < int(n); {
		p := pass{group: tables.GetValue[group](r)}
		r.Check(p.MaxLen > 0 && p.MaxLen <= uint32(set.MaxLen))
		kind := tables.GetValue[Kind](r)
		p.test, p.keys = loadTest(r, kind, p.group), loadGrams(r)
		if p.Count <= maxChecked {
			p.checks = loadChecks(r, set, c)
		} else {
			p.table = loadTable(r, set)
		}
		if len(p.keys.Words) == 0 && p.checks != nil && kind != Qgrams && kind != Marked {
			p.keys.Words = nil
		} else {
			r.Check(p.keys.Valid())
		}
		passes = append(passes, p)
	}
	if !r.Check(true) {
		return nil
	}
	return newFilter(set, c.Fold, passes)
}

func loadTest(r *tables.Reader, kind Kind, g group) test {
	switch kind {
	case RareBytes:
		t := tables.GetValue[rareBytes](r)
		offset := uint32(max(t.Offset[0], t.Offset[1], t.Offset[2]))
		r.Check(offset <= kernel.MaxOffset && t.Anchor < g.MaxLen && t.Anchor+offset < g.MaxLen && 1 <= t.Probes && int(t.Probes) <= len(t.Offset))
		return &t
	case Teddy:
		t := &teddy{kernel.Teddy{Shape: tables.GetValue[kernel.Shape](r), Tables: tables.Get[kernel.Table](r)}}
		r.Check(t.Valid() && t.View != kernel.SixBits)
		return t
	case Pairs:
		k := tables.GetValue[kernel.Pairs](r)
		return pairs{&k}
	case Sieve:
		k := &kernel.Sieve{SieveHash: tables.GetValue[kernel.SieveHash](r), Cells: tables.Get[byte](r)}
		r.Check(k.Valid())
		return sieve{k}
	case Qgrams, Marked:
		t := qgrams{int(tables.GetValue[uint32](r)), loadGrams(r)}
		if r.Check(t.grams.Valid() && 1 <= t.stride && t.stride <= kernel.MaxStride); kind == Qgrams {
			return &t
		}
		r.Check(t.stride == kernel.MaxStride && (*kernel.Marks)(&t.grams).Valid())
		return &marked{t}
	}
	r.Check(false)
	return nil
}

func loadGrams(r *tables.Reader) kernel.Grams {
	return kernel.Grams{Hash: tables.GetValue[kernel.Hash](r), Words: tables.Get[uint64](r)}
}

func loadChecks(r *tables.Reader, set *dict.Set, c Config) *checks {
	key, ids, anchors := tables.GetValue[uint32](r), tables.Get[uint32](r), tables.Get[uint32](r)
	ok := 1 <= key && key <= maxCheckedKey && 0 < len(ids) && len(ids) <= maxChecked && len(ids) == len(anchors)
	for i := 0; ok && i < len(ids); i++ {
		ok = ids[i] < uint32(set.Len()) && anchors[i] < uint32(set.PatternLen(int(ids[i])))
	}
	if !r.Check(ok) {
		return nil
	}
	return newChecks(set, c.Fold, ids, anchors, int(key), rand.New(rand.NewPCG(c.Seed, 0)).Uint64)
}

func loadTable(r *tables.Reader, set *dict.Set) table {
	starts, entries := tables.Get[uint32](r), tables.Get[kernel.Entry](r)
	ok := len(starts) >= 2
	last, patterns := uint32(0), uint32(set.Len())
	for _, start := range starts {
		if start < last {
			ok = false
		}
		last = start
	}
	for _, e := range entries {
		if e.ID >= patterns {
			ok = false
		}
	}
	r.Check(ok && int64(last)+kernel.SpareEntries == int64(len(entries)))
	return table{starts, entries}
}
