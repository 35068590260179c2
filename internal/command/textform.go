package command

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/text/symbol"
)

// textForm learns, from the text written to it, what can make an exact analysis
// surprising.
type textForm struct {
	stray, cr, lf bool   // it has a byte that is not UTF-8; a CR; an LF
	unfinished    []byte // the start of a character
}

func (f *textForm) Write(p []byte) (int, error) {
	f.note(p)
	return len(p), nil
}

func (f *textForm) note(p []byte) {
	text := p
	if len(f.unfinished) > 0 {
		text = slices.Concat(f.unfinished, p)
	}
	whole := symbol.Whole(text)
	f.stray = f.stray || !utf8.Valid(text[:whole])
	f.cr = f.cr || bytes.IndexByte(p, '\r') >= 0
	f.lf = f.lf || bytes.IndexByte(p, '\n') >= 0
	f.unfinished = append(f.unfinished[:0], text[whole:]...)
}

// lineEnds names the kind of line ends, or returns "" if there are none.
func (f *textForm) lineEnds() string {
	switch {
	case f.cr && f.lf:
		return "CRLF"
	case f.cr:
		return "CR"
	case f.lf:
		return "LF"
	}
	return ""
}

// warnOfStrays says if a whole text that was read as characters is not UTF-8.
func (f *indexFlags) warnOfStrays(cmd *cobra.Command, name string, form *textForm) {
	if !f.bytes && !f.Raw && (form.stray || len(form.unfinished) > 0) {
		cmd.PrintErrf("strand: warning: %s: some bytes are not UTF-8, and each counts as a symbol; give --encoding or --bytes\n", name)
	}
}
