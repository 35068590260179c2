package textindex

import (
	"strconv"

	"github.com/strand/strand/internal/files/output"
)

// ExcerptLen is how many symbols of a passage fit on a line beside its figures.
const ExcerptLen = 60

// Place is where a passage stands in a text.
type Place struct {
	Line       int64 // of its first symbol, from 1
	Start, End int64 // in bytes
}

// AppendJSON appends the members of a JSON object that give the place.
func (p Place) AppendJSON(out []byte) []byte {
	out = strconv.AppendInt(append(out, `"line":`...), p.Line, 10)
	out = strconv.AppendInt(append(out, `,"start":`...), p.Start, 10)
	return strconv.AppendInt(append(out, `,"end":`...), p.End, 10)
}

// AppendExcerpt appends the head of a passage as a field, with … if it has more.
func AppendExcerpt(out, head []byte, more, terminal bool) []byte {
	if out = output.AppendField(out, head, terminal); more {
		out = append(out, "…"...)
	}
	return out
}
