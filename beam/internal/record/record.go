// Package record writes results as the strand command does under --json.
package record

import (
	"strconv"

	"github.com/strand/strand/internal/files/output"
)

// Match has the fields of strandbeam.Match.
type Match struct {
	File             string
	Line, Start, End int64
	ID               int64
	Pattern, Text    []byte
	Source           string
}

// Count has the fields of strandbeam.Count.
type Count struct {
	ID      int64
	Pattern []byte
	Matches int64
	Source  string
}

// Append appends a line of 'strand find --json'.
func (m Match) Append(out []byte) []byte {
	out = appendText(out, `{"file":`, m.File)
	out = appendNumber(out, `,"line":`, m.Line)
	out = appendNumber(out, `,"start":`, m.Start)
	out = appendNumber(out, `,"end":`, m.End)
	out = appendNumber(out, `,"id":`, m.ID)
	out = appendText(out, `,"pattern":`, m.Pattern)
	return appendEnd(appendText(out, `,"text":`, m.Text), m.Source)
}

// Append appends a line of 'strand count --json'.
func (c Count) Append(out []byte) []byte {
	out = appendNumber(out, `{"id":`, c.ID)
	out = appendText(out, `,"pattern":`, c.Pattern)
	return appendEnd(appendNumber(out, `,"count":`, c.Matches), c.Source)
}

func appendEnd(out []byte, source string) []byte {
	if source != "" {
		out = appendText(out, `,"source":`, source)
	}
	return append(out, "}\n"...)
}

func appendNumber(out []byte, key string, n int64) []byte {
	return strconv.AppendInt(append(out, key...), n, 10)
}

func appendText[T output.Text](out []byte, key string, text T) []byte {
	return output.AppendJSON(append(out, key...), text)
}
