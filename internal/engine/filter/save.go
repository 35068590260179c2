package filter

import (
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/saved/tables"
)

// Save writes the filter's tables.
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
			tables.PutValue(w, t.kernel)
			t.save(w)
		case *pairs:
			tables.PutValue(w, Pairs)
			tables.Put(w, t.kernel[:])
			tables.PutValue(w, t.keep)
			saveGrams(w, t.keys)
			t.table.save(w)
		case *qgrams:
			tables.PutValue(w, Qgrams)
			t.save(w)
		case marked:
			tables.PutValue(w, Marked)
			t.save(w)
		}
	}
}

func (t *qgrams) save(w *tables.Writer) {
	tables.PutValue(w, uint32(t.stride))
	saveGrams(w, t.grams)
	saveGrams(w, t.keys)
	t.table.save(w)
}

func saveGrams(w *tables.Writer, g kernel.Grams) {
	tables.PutValue(w, g.Hash)
	tables.Put(w, g.Words)
}

func (t *table) save(w *tables.Writer) {
	tables.Put(w, t.starts)
	tables.Put(w, t.entries)
}

// Load reads what Save wrote. It makes r fail unless every index in the tables
// is in bounds, so that no file can make a search crash.
func Load(r *tables.Reader, set *dict.Set, fold bool) *Filter {
	f := &Filter{set: set, fold: fold}
	n := tables.GetValue[uint32](r)
	for r.Check(n <= longClass) && len(f.passes) < int(n) {
		p := pass{group: tables.GetValue[group](r)}
		r.Check(p.MaxLen > 0 && p.MaxLen <= uint32(set.MaxLen))
		switch tables.GetValue[Kind](r) {
		case RareBytes:
			t := tables.GetValue[rareBytes](r)
			offset := t.Kernel.Offset
			r.Check(t.ID < uint32(set.Len()) && t.Anchor < p.MaxLen && max(offset[0], offset[1], offset[2]) <= kernel.MaxOffset)
			p.test = &t
		case Teddy:
			t := &teddy{kernel: tables.GetValue[kernel.Nibbles](r)}
			t.table = loadTable(r, set)
			r.Check(t.kernel.Step <= kernel.MaxStep && len(t.starts) == kernel.Buckets+1 && len(t.entries) <= maxTeddyPatterns+kernel.SpareEntries)
			p.test = t
		case Pairs:
			k := tables.GetValue[kernel.Pairs](r)
			p.test = &pairs{&k, tables.GetValue[[kernel.Buckets]uint64](r), loadGrams(r), loadTable(r, set)}
		case Qgrams:
			p.test = loadQgrams(r, set)
		case Marked:
			t := loadQgrams(r, set)
			r.Check(t.stride == kernel.MaxStride && (*kernel.Marks)(&t.grams).Valid())
			p.test = marked{t}
		default:
			r.Check(false)
		}
		f.passes = append(f.passes, p)
	}
	f.short = f.shortTest()
	return f
}

func loadQgrams(r *tables.Reader, set *dict.Set) *qgrams {
	t := &qgrams{int(tables.GetValue[uint32](r)), loadGrams(r), loadGrams(r), loadTable(r, set)}
	r.Check(1 <= t.stride && t.stride <= kernel.MaxStride)
	return t
}

func loadGrams(r *tables.Reader) kernel.Grams {
	g := kernel.Grams{Hash: tables.GetValue[kernel.Hash](r), Words: tables.Get[uint64](r)}
	r.Check(g.Valid())
	return g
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
