package common

import (
	"fmt"

	"github.com/strand/strand/internal/command/textindex"
	"github.com/strand/strand/internal/files/scan"
)

// A Report prints what files share with an index.
type Report struct {
	Index      *Index
	Name       string // of the indexed file
	Longest    bool   // only the longest passage of a file is shown, and no share
	ExcerptLen int    // in symbols
	JSON       bool
	Terminal   bool // whether control characters must be escaped
}

// File prints the passages of f, and reports whether there is one.
func (r *Report) File(f *scan.File) (found bool, err error) {
	x := r.Index
	p := printer{r, r.label(r.Name), r.label(f.Name)}
	j := &joiner{index: x, minLen: x.opts.MinLen}
	var longest passage
	var block *scan.Block // whose turn it is
	j.found = func(s passage) error {
		if r.Longest {
			longest, j.minLen = s, s.length+1
			return nil
		}
		block.Out = p.passage(block.Out, s)
		return block.Spill()
	}
	c := x.newCutter(f, f.Live())
	err = f.Each(func(b *scan.Block) (func() error, error) {
		w, err := c.next(b.Buffer)
		if err != nil {
			return nil, err
		}
		return func() error {
			b.Then(func() error {
				defer windows.Put(w)
				block = b
				return j.take(w)
			})
			if err := x.search(w); err != nil {
				return fmt.Errorf("%s: %w", r.Name, err)
			}
			return nil
		}, nil
	})
	if err != nil {
		return false, err
	}

	var out []byte
	if !r.Longest {
		j.found = func(s passage) error {
			out = p.passage(out, s)
			return nil
		}
	}
	err = j.finish()
	r.warn(f, j.form)
	if !r.Longest {
		out = p.coverage(out, j.coverage)
	} else if longest.length > 0 {
		out = p.passage(out, longest)
	}
	if err == nil {
		_, err = f.Write(out)
	}
	return j.passages > 0, err
}

// warn says what may have cut the passages of a file short.
func (r *Report) warn(file *scan.File, f form) {
	if f.stray {
		file.Warn(textindex.StrayWarning)
	}
	if a, b := r.Index.form.lineEnds(), f.lineEnds(); a != b && a != "" && b != "" {
		file.Warn(fmt.Sprintf("its %s line ends do not match the %s of %s, so passages stop there", b, a, r.Name))
	}
}
