package analyze

import (
	"fmt"
	"io"

	"github.com/strand/strand/internal/command/textindex"
	"github.com/strand/strand/internal/files/output"
)

// WriteTable writes the report for people.
func (r *Report) WriteTable(w io.Writer) error {
	table := output.Table{Align: "lr"}
	table.Row("length", fmt.Sprint(r.Length))
	table.Row("period", fmt.Sprint(r.Period))
	table.Row("distinct rotations", fmt.Sprint(r.DistinctRotations))
	table.Row("distinct substrings", fmt.Sprint(r.DistinctSubstrings))
	table.Row("palindromes", fmt.Sprint(r.Palindromes))
	place := func(p textindex.Place) string { return fmt.Sprintf("line %d, offset %d", p.Line, p.Start) }
	passage := func(label string, p Passage, more string) {
		details := ""
		if p.Length > 0 {
			details = fmt.Sprintf(`"%s" at %s%s`, textindex.AppendExcerpt(nil, p.head, p.Length > textindex.ExcerptLen, true), place(p.Place), more)
		}
		table.Row(label, fmt.Sprint(p.Length), details)
	}
	passage("longest palindrome", r.LongestPalindrome, "")
	passage("longest repeat", r.LongestRepeat, " and "+place(r.RepeatedAt))
	_, err := table.WriteTo(w)
	return err
}

// WriteJSON writes the report on the file of that name as one record.
func (r *Report) WriteJSON(w io.Writer, name string) error {
	passage := func(p Passage) string {
		return fmt.Sprintf(`"length":%d,%s,"text":%s`, p.Length, p.AppendJSON(nil), output.AppendJSON(nil, p.Text))
	}
	again := "null"
	if r.LongestRepeat.Length > 0 {
		again = "{" + string(r.RepeatedAt.AppendJSON(nil)) + "}"
	}
	_, err := fmt.Fprintf(w, `{"file":%s,"length":%d,"period":%d,"distinct_rotations":%d,"distinct_substrings":%d,`+
		`"palindromes":%d,"longest_palindrome":{%s},"longest_repeat":{%s,"again":%s}}`+"\n",
		output.AppendJSON(nil, name), r.Length, r.Period, r.DistinctRotations, r.DistinctSubstrings,
		r.Palindromes, passage(r.LongestPalindrome), passage(r.LongestRepeat), again)
	return err
}
