package engine

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/filter"
	"github.com/strand/strand/internal/engine/fold"
	"github.com/strand/strand/internal/engine/lanes"
	"github.com/strand/strand/internal/saved/tables"
)

// Layout numbers the form and meaning of the engine tables in a saved
// dictionary. Raise it with any change to either, hash functions included:
// tables of another layout are ignored, and built again from the patterns.
const Layout = 3

// contents says which tables follow.
type contents struct{ Folded, Stray, Filter uint8 }

// Save writes the tables that a search in this mode starts with.
func (e *Engine) Save(w *tables.Writer, mode Mode) {
	var alphabet fold.Alphabet
	if e.folder != nil {
		alphabet = e.folder.Alphabet
	}
	// The guess suits every CPU, and says nothing about the texts searched.
	f := e.filter.Load()
	if e.replanned.Load() {
		f = e.guess()
	}
	tables.Put(w, []byte(unicode.Version))
	tables.PutValue(w, contents{tables.Flag(e.set != e.Patterns), tables.Flag(alphabet.Stray), tables.Flag(f != nil)})
	tables.Put(w, alphabet.Letters)
	if e.set != e.Patterns {
		tables.Put(w, e.set.Data)
		tables.Put(w, e.set.Offsets)
	}
	if f != nil {
		f.Save(w)
	} else {
		e.automaton(mode).Save(w)
	}
}

// Load returns the engine that Save wrote, or nil if its tables rest
// on another version of Unicode.
func Load(r *tables.Reader, patterns *dict.Set, opts Options) (*Engine, error) {
	version := tables.Get[byte](r)
	if r.Check(true) && string(version) != unicode.Version && (opts.Case == FoldUnicode || opts.Words) {
		return nil, nil //nolint:nilnil // not an error, and documented
	}
	has := tables.GetValue[contents](r)
	alphabet := fold.Alphabet{Letters: tables.Get[rune](r), Stray: has.Stray != 0}
	set := patterns
	if has.Folded != 0 {
		var err error
		if set, err = dict.FromParts(tables.Get[byte](r), tables.Get[uint32](r)); err != nil {
			return nil, err
		}
	}
	if !r.Check(set.Len() == patterns.Len() && set.MaxLen <= 2*patterns.MaxLen &&
		!slices.ContainsFunc(alphabet.Letters, func(c rune) bool { return !utf8.ValidRune(c) })) {
		return nil, tables.ErrInvalid
	}

	e := assemble(patterns, set, alphabet, opts, Tuning{})
	if has.Filter != 0 {
		e.filter.Store(filter.Load(r, set, e.filterConfig()))
	} else if r.Check(set.Len() > 1 && len(set.Data) <= maxEagerBytes) {
		slot, config := e.slot(opts.Mode)
		slot.get(func() *lanes.Automaton { return lanes.Load(r, set, config) })
	}
	return e, r.Close()
}
