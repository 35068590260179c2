package search

import (
	"strconv"

	"github.com/strand/strand/internal/files/output"
)

// Format says how records are written. The zero value separates fields by tabs.
type Format struct {
	JSON, BED bool
	Terminal  bool          // whether control characters must be escaped
	Colors    output.Colors // for fields that tabs separate
}

// number appends a field that is not the first. key is what precedes it in JSON.
func (f *Format) number(out []byte, key, color string, n int64) []byte {
	if f.JSON {
		return strconv.AppendInt(append(out, key...), n, 10)
	}
	return f.Colors.Stop(strconv.AppendInt(f.Colors.Start(append(out, '\t'), color), n, 10), color)
}

// field is [Format.number] for a user's text.
func field[T output.Text](f *Format, out []byte, key, color string, text T) []byte {
	if f.JSON {
		return output.AppendJSON(append(out, key...), text)
	}
	return f.Colors.Stop(output.AppendField(f.Colors.Start(append(out, '\t'), color), text, f.Terminal), color)
}

// end appends the columns of a pattern, and the end of a record.
func (f *Format) end(out []byte, columns []Column, id int) []byte {
	for _, c := range columns {
		if f.JSON {
			out = append(append(append(out, `,"`...), c.Key...), `":`...)
		}
		out = field(f, out, "", "", c.Value(id))
	}
	if f.JSON {
		out = append(out, '}')
	}
	return append(out, '\n')
}
