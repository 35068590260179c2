// Package grep selects and prints lines as GNU grep -F does.
//
// The pieces of a file are searched in parallel, which gives a list of selected
// lines for each. What depends on earlier lines (context, -m, binary data) is
// then settled in the order of the file.
package grep

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"sync"
	"sync/atomic"
	"syscall"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/command/search"
	"github.com/strand/strand/internal/files/scan"
)

// binaryUnit is how much of a file GNU grep reads at a time. A NUL byte makes
// the lines binary from the start of its unit on.
const binaryUnit = 96 << 10

// fewPatterns are found so quickly that searching some files twice costs less
// than testing all of them for binary data.
const fewPatterns = 8

// A Search is a dictionary with grep's options. It is safe for concurrent use.
type Search struct {
	Options
	Patterns search.Dictionary
	selector
	query  search.Query
	limit  int64 // how many selected lines of a file matter
	futile bool  // whether the patterns alone show that no line is selected

	// wanted, if not nil, is false for a text in which no line can be selected,
	// binary or not. Most files in a tree need nothing else.
	wanted func(text []byte) bool

	found   atomic.Bool
	grouped bool // whether lines have been printed; used only in a file's turn
}

func newSearch(found *search.Search, sel selector, o Options) *Search {
	sel.end, sel.wholeLine, sel.crlf = o.end(), o.WholeLine, o.CRLF && !o.NullData
	sel.lines, sel.longest = found.Select(strand.Overlapping), found.Select(strand.LeftmostLongest)
	if o.WholeLine {
		sel.lines = sel.longest
	}
	if m := found.Matcher(); m != nil {
		sel.exact, _ = m.WithMode(strand.LeftmostLongest) // which refuses only a mode that does not exist
	}
	s := &Search{Options: o, Patterns: found, selector: sel, query: found.Query(), limit: o.MaxCount, futile: o.MaxCount == 0}
	if sel.exact != nil && !sel.words && !o.WholeLine {
		s.stops = sync.OnceValue(s.findStops)
	}
	if sel.exact != nil && !o.Invert && !sel.empty && !sel.asciiWords && found.Len() <= fewPatterns {
		s.wanted = s.contains
	}
	if s.limit < 0 {
		s.limit = math.MaxInt64
	}
	if o.Report > Count {
		s.limit = min(s.limit, 1)
	}
	if o.Report != Lines {
		s.Before, s.After = 0, 0
	}
	return s
}

// Futile reports whether no file need be opened, as nothing can be selected.
func (s *Search) Futile() bool { return s.futile && s.Report != FilesWithout }

// Found reports whether a line has been selected.
func (s *Search) Found() bool { return s.found.Load() }

// File searches f and prints its report.
func (s *Search) File(f *scan.File) error {
	g := fileSearches.Get().(*fileSearch)
	*g = fileSearch{printer: printer{Search: s, file: f, printed: -1}}
	if s.InitialTab {
		g.width = s.numberWidth(f)
	}
	if !f.Live() { // else a thread that is stuck in a read may use g later
		defer fileSearches.Put(g)
	}
	search := g.byLines
	if s.query.FASTA {
		search = g.byRecords
	}
	err := search()
	if g.selected > 0 {
		s.found.Store(true)
		if s.Report == Quiet {
			return scan.ErrStop
		}
	}
	if g.selected == s.MaxCount && s.Report <= Count && !s.query.FASTA {
		f.Unread(g.afterLast)
	}
	if err != nil && !errors.Is(err, syscall.EISDIR) && s.Report != Lines && !g.done() {
		return err // a count or a verdict on part of the file would mislead
	}
	return cmp.Or(g.summarize(), err)
}

func (g *fileSearch) byLines() error {
	return g.file.Lines(scan.LineRules{
		End:       g.selector.end,
		NULEnds:   g.Binary != BinaryText && !g.NullData,
		Numbers:   g.LineNumbers && g.Report == Lines,
		SkipHoles: g.file.Sparse() && g.ignoresEmptyLines(),
		Wanted:    g.wanted,
	}, g.search)
}

// ignoresEmptyLines reports whether an empty line is neither selected nor printed as context.
func (s *Search) ignoresEmptyLines() bool {
	sel := s.choose([]byte{s.selector.end})
	defer selections.Put(sel)
	return sel.count == 0 && (!s.NullData || s.Before == 0 && s.After == 0)
}

// fileSearch is the state that the pieces of a file update in order.
type fileSearch struct {
	printer
	binary bool // whether binary data has begun
}

var fileSearches = sync.Pool{New: func() any { return new(fileSearch) }}

// A selection is the selected lines of a text.
type selection struct {
	count int
	runs  []run // only if the lines are printed, or their place matters
}

// A run is text[start:end], which holds whole lines.
type run struct{ start, end int }

var selections = sync.Pool{New: func() any { return new(selection) }}

// search does the part of the work on l that needs no earlier piece.
func (g *fileSearch) search(l *scan.Lines) error {
	plain := len(l.Text) // how much comes before binary data
	if l.NUL >= 0 {
		plain = 0
		if unit := l.NUL - l.NUL%binaryUnit - l.Offset; unit > 0 && !g.file.Live() {
			plain = g.lineStart(l.Text, int(min(unit, int64(len(l.Text)))))
		}
	}
	sel, rest := g.choose(l.Text[:plain]), 0
	if g.Binary != BinarySkip && plain < len(l.Text) {
		binary := g.choose(l.Text[plain:])
		rest = binary.count
		selections.Put(binary)
	}
	if sel.count == 0 && l.NUL < 0 && g.Before == 0 && g.After == 0 && g.limit > 0 {
		selections.Put(sel)
		return nil
	}
	draft := g.draft(l, l.Text[:plain], sel)
	if draft != nil || !g.listsRuns() {
		l.DropText()
	}

	l.Then(func() (err error) {
		defer selections.Put(sel)
		switch {
		case g.binary:
			l.Out, rest, plain = l.Out[:0], rest+sel.count, 0
		case draft != nil:
			g.selected += draft.selected
			g.withheld = g.withheld || draft.withheld
		case sel.count == 0 && g.Before == 0 && g.pending == 0:
		case g.listsRuns():
			err = g.print(l, l.Text[:plain], sel.runs)
		default:
			g.selected = min(g.limit, g.selected+int64(sel.count))
		}
		if err == nil && !g.done() && (g.binary || l.NUL >= 0) {
			err = g.addBinary(rest, l, plain)
		}
		if err == nil && g.done() {
			err = scan.ErrDone
		}
		return err
	})
	return nil
}

func (s *Search) listsRuns() bool {
	return s.Report == Lines || s.Report == Count && s.MaxCount > 0
}

// choose returns the selected lines of text. It may leave out those past the limit.
func (s *Search) choose(text []byte) *selection {
	sel := selections.Get().(*selection)
	sel.count, sel.runs = 0, sel.runs[:0]
	listed, pos := s.listsRuns(), 0
	add := func(start, end int) {
		if n := len(sel.runs); n > 0 && sel.runs[n-1].end == start {
			sel.runs[n-1].end = end
		} else if start < end {
			sel.runs = append(sel.runs, run{start, end})
		}
	}
	s.matching(text, func(at, next int) bool {
		sel.count++
		if listed && s.Invert {
			add(pos, s.lineStart(text, at))
			pos = next
		} else if listed {
			add(s.lineStart(text, at), next)
		}
		return s.Invert || int64(sel.count) < s.limit
	})
	if s.Invert {
		sel.count = s.count(text) - sel.count
		if listed {
			add(pos, len(text))
		}
	}
	return sel
}

// draft prints the selected lines into l.Out before their turn, and returns the
// printer. It returns nil if they depend on earlier lines or take too much room.
func (g *fileSearch) draft(l *scan.Lines, text []byte, sel *selection) *printer {
	if sel.count == 0 || g.Report != Lines || g.MaxCount >= 0 || g.Before > 0 || g.After > 0 || g.Separator != nil {
		return nil
	}
	p := &printer{Search: g.Search, file: g.file, early: true, width: g.width}
	if p.print(l, text, sel.runs) != nil {
		l.Out = l.Out[:0]
		return nil
	}
	return p
}

// addBinary accounts for n selected lines in the binary data from l.Text[from] on.
func (g *fileSearch) addBinary(n int, l *scan.Lines, from int) error {
	g.binary, g.pending = true, 0
	if g.Binary == BinarySkip {
		g.selected = 0
		return scan.ErrDone
	}
	if g.Report == Lines && !g.Invert {
		n = min(n, 1) // the search ends there
	}
	n = int(min(int64(n), g.limit-g.selected))
	if g.selected += int64(n); g.selected == g.MaxCount && g.listsRuns() {
		g.afterLast = l.Offset + int64(from+g.afterSelected(l.Text[from:], n))
	}
	if n > 0 && g.Report == Lines {
		g.withheld = true
		g.startGroups(nil)
		return scan.ErrDone
	}
	return nil
}

// afterSelected returns the offset after the first n selected lines of text.
func (s *Search) afterSelected(text []byte, n int) (end int) {
	for _, r := range s.choose(text).runs {
		for at := r.start; at < r.end && n > 0; n-- {
			at = min(s.lineEnd(text, at)+1, len(text))
			end = at
		}
	}
	return end
}

func (g *fileSearch) done() bool { return g.selected >= g.limit && g.pending == 0 }

// summarize prints what follows the file's lines.
func (g *fileSearch) summarize() error {
	var out []byte
	switch g.Report {
	case Lines:
		if g.withheld && g.Binary == BinaryNotice {
			g.file.Notice("binary file matches")
		}
	case Count:
		if g.showsName() {
			out = g.appendName(out, ":")
		}
		out = append(strconv.AppendInt(out, g.selected, 10), '\n')
	case FilesWith, FilesWithout:
		if (g.selected > 0) == (g.Report == FilesWith) {
			out = g.appendListed(out, g.file.Name)
			if g.Pairs != nil && g.Pairs.Mates != nil {
				out = g.appendListed(out, g.Pairs.MatesName)
			}
		}
	case Quiet:
	}
	_, err := g.file.Write(out)
	return err
}
