package input

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func mapOf(name, text string, opts MapOptions) (string, []Warning, error) {
	m, warnings, err := NewReader(strings.NewReader(text), name, opts.Options).Map(opts)
	var rows []string
	for i, p := range m.Patterns {
		rows = append(rows, p+"→"+m.Replacements[i])
	}
	return strings.Join(rows, "|"), warnings, err
}

func TestMaps(t *testing.T) {
	trim, header := MapOptions{PatternOptions: PatternOptions{Trim: true}}, MapOptions{Header: HeaderPresent}
	for _, c := range []struct {
		name, text, want string
		opts             MapOptions
	}{
		{name: "m", text: "", want: ""},
		{name: "m", text: "a\tb\nc\t\n", want: "a→b|c→"},
		{name: "m", text: "a,1\tb;2\n", want: "a,1→b;2"},
		{name: "m.CSV", text: "a\tb,c\n", want: "a\tb→c"},
		{name: "m.csv", text: utf8Mark + "a,b\r\n,\r\n \r\nc,d,, \r\n" + utf8Mark + "e,f", want: "a→b|c→d|e→f"},
		{name: "m.csv", text: "a,b\rc,\"d\ne\"\r", want: "a→b|c→d\ne"},
		{name: "m.csv", text: "1,5;x\nb;\"c;d\"\n", want: "1,5→x|b→c;d"},
		{name: "m.csv", text: `"a,b","say ""hi"""`, want: `a,b→say "hi"`},
		{name: "m.csv", text: "sep=;\r\n1,5;2\r\n", want: "1,5→2"},
		{name: "m.csv", text: "sep=|\na|b\n", want: "a→b"},
		{name: "m.txt", text: "\xff\xfea\x00\t\x00\x16\x04\r\x00\n\x00", want: "a→Ж"},
		{name: "m.tsv", text: "\"a\tb\"\t\"5\"\"\"\n", want: "a\tb→5\""},
		{name: "m.tsv", text: "5\"\tinch\n\"x\"\ty\n", want: `5"→inch|"x"→y`},
		{name: "m.tsv", text: "\"\t'\nb\t\"\n", want: `"→'|b→"`},
		{name: "m.tsv", text: "a\\n\t\\t\n#c\t007\n", want: `a\n→\t|#c→007`},
		{name: "m.csv", text: ",,\n,a,b\n,c,\n", want: "a→b|c→"},
		{name: "m.tsv", text: "ab\x00\tcd\n\n", want: "ab\x00→cd"},
		{name: "m.tsv", text: " \t_\n", want: " →_"},
		{name: "m.csv", text: " a , \"b,c\"\n", want: "a→b,c", opts: trim},
		{name: "m.tsv", text: "a \t\n", want: "a→", opts: trim},
		{name: "m.csv", text: "\nx,y\na,b\n", want: "a→b", opts: header},
	} {
		if got, _, err := mapOf(c.name, c.text, c.opts); got != c.want || err != nil {
			t.Errorf("%s, %q: got %q, %v; want %q", c.name, c.text, got, err, c.want)
		}
	}
}

func TestBadMaps(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"m", "a\tb\n\nc\n", "m: line 3: the row has one column"},
		{"m.tsv", "a,b\n", "line 1: the row has one column"},
		{"m", "a,b,c\n", "line 1: the row has more than two columns"},
		{"m", ",a,b\nc,d,\n", "line 2: the row has more than two columns"},
		{"m", "a;b\r;c\r", "line 2: the pattern is empty"},
		{"m.csv", "a,b\nc,\"d\ne,f\n", "line 2: a quote is out of place"},
		{"m.csv", "1,5;2\n", "commas and semicolons both"},
		{"m.csv", "sep=\"\na,b\n", "cannot be a separator"},
		{"m.csv", "a\x00,\x00b\x00", "use --pattern-encoding utf-16le"},
		{"m.xlsx", "PK\x03\x04\x00\x00\x00", "save the sheet as CSV"},
	} {
		if got, _, err := mapOf(c.name, c.text, MapOptions{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s, %q: got %q, %v; want an error with %q", c.name, c.text, got, err, c.want)
		}
	}
}

func TestMapWarnings(t *testing.T) {
	for text, want := range map[string][]string{
		"a,b\na,b\nc, \n":                nil,
		"old,new\n":                      nil,
		"Find,Replace with\na,b\n":       {"line 1: the row looks like a header"},
		"a,b\nc ,d\ne, f\na,c\ng,\xe9\n": {"line 2: spaces", "line 3: the space before", "line 4: the pattern has another", "line 5: "},
	} {
		_, got, err := mapOf("m", text, MapOptions{})
		if err != nil {
			t.Fatal(err)
		}
		checkWarnings(t, text, got, want)
	}
	_, got, _ := mapOf("m", "from,to\na,b\n", MapOptions{Header: HeaderAbsent})
	checkWarnings(t, "a map said to have no header", got, nil)
	_, got, _ = mapOf("m", "New name,Old name\na,b\n", MapOptions{Header: HeaderPresent})
	checkWarnings(t, "a reversed header", got, []string{"line 1: the header names the replacement first"})
}

func TestMapHeadings(t *testing.T) {
	const present, unknown = HeaderPresent, HeaderUnknown
	for _, c := range []struct {
		header              Header
		text, want, message string // the message is an error's if no rows are wanted
	}{
		{present, "Renames,\nfrom,to\na,b\n", "a→b", ""},
		{present, "Renames\n\nby the desk\nWrong\tRight\na\tb\n", "a→b", ""},
		{present, "Renames;;\n;;\n;Old name;New name\n;a;b\n", "a→b", ""},
		{present, "Renames, 2026, final\nfrom,to\na,b\n", "a→b", ""},
		{present, "Exported:,2026-01-05\nfrom,to\na,b\n", "a→b", ""},
		{present, "Umbenennung,\nAlt,Neu\na,b\n", "", "line 1: the row looks like a title"},
		{present, "Umbenennung\nAlt,Neu\na,b\n", "", "line 1: the row "},
		{present, "x,y\nold,new\na,b\n", "old→new|a→b", "line 2: the row looks like a header, but the first"},
		{present, "from,to\nold,new\n", "old→new", ""},
		{present, "word,\na,\nb,\n", "a→|b→", ""},
		{present, "find,\na,b\n", "a→b", ""},
		{unknown, "Renames,\nfrom,to\na,b\n", "Renames→|from→to|a→b", "line 2: the row looks like a header"},
		{unknown, "Renames\nfrom,to\na,b\n", "", "line 1: the row has one column"},

		{present, "from,to,notes\na,b,why\nc,d\ne,f,\"1,2\"\n", "a→b|c→d|e→f", "line 2 (and 1 more line): only the first two"},
		{unknown, "from;to;notes\na;b;so, and so\n", "a→b", "line 2: only the first two"},
		{present, "Renames,,\nfrom,to,\na,b,2026\n", "a→b", "line 3: only the first two"},
		{present, "Alt\tNeu\na\tb\t1\n", "a→b", "line 2: only the first two"},
		{present, "from,to,notes\na,b,\n", "a→b", ""},
		{present, "x,1,2;y\na,1,2;b\n", "a,1,2→b", ""},
		{present, "from,to\nhi,hello, world\n", "", "line 2: the row has more than two"},
		{present, "id,old,new\n1,a,b\n", "", "line 1: the row has more than two"},
		{unknown, "x,y,z\na,b,c\n", "", "line 1: the row has more than two"},
		{HeaderAbsent, "from,to,notes\na,b,c\n", "", "line 1: the row has more than two"},
	} {
		got, warnings, err := mapOf("m", c.text, MapOptions{Header: c.header})
		message := fmt.Sprint(err)
		if err == nil {
			message = strings.Trim(fmt.Sprint(warnings), "[]")
		}
		if got != c.want || !strings.Contains(message, c.message) || c.message == "" && message != "" {
			t.Errorf("%q: got %q, %s; want %q, %s", c.text, got, message, c.want, c.message)
		}
	}
}

func TestMapRowsEqualButForCase(t *testing.T) {
	for text, repeated := range map[string]bool{
		"hte,the\nHte,The\n": true, "hte,the\nHte,the\n": false, "жук,1\nЖУК,2\n": true,
		"ks,1\n\u212aſ,2\n": true, "σ,1\nς,2\n": true, "i,1\nİ,2\n": false, "\xfe,1\n\xff,2\n": false,
	} {
		for _, ignoreCase := range []bool{false, true} {
			_, warnings, err := mapOf("m", text, MapOptions{IgnoreCase: ignoreCase})
			if got := strings.Contains(fmt.Sprint(warnings), "line 2: the pattern has another"); err != nil || got != (repeated && ignoreCase) {
				t.Errorf("%q, ignoring case %t: got %v, %v", text, ignoreCase, warnings, err)
			}
		}
	}
}

// FuzzMap reads any bytes, and demands that a map survives being saved as a
// spreadsheet saves it.
func FuzzMap(f *testing.F) {
	for _, seed := range []string{"a\tb\r\n\"\t'\n", "a,\"b\"\"\n\"\n,\n", "sep=;\n1,5;2", "\xff\xfea\x00,\x00"} {
		f.Add(seed, false)
	}
	f.Fuzz(func(t *testing.T, data string, trim bool) {
		m, _, err := NewReader(strings.NewReader(data), "m", Options{}).Map(MapOptions{PatternOptions: PatternOptions{Trim: trim}})
		if err != nil {
			return
		}
		if len(m.Patterns) != len(m.Replacements) || slices.Contains(m.Patterns, "") {
			t.Fatalf("got %q", m)
		}
		for _, separator := range "\t,;" {
			var saved strings.Builder
			saved.WriteString("sep=" + string(separator) + "\r\n")
			w := csv.NewWriter(&saved)
			w.Comma, w.UseCRLF = separator, true
			for i, p := range m.Patterns {
				_ = w.Write([]string{p, m.Replacements[i]}) // a Builder cannot fail
			}
			w.Flush()
			if text := saved.String(); utf8.ValidString(text) && !strings.ContainsAny(text, "\x00"+utf8Mark) {
				again, _, err := NewReader(strings.NewReader(text), "m", Options{}).Map(MapOptions{Header: HeaderAbsent})
				if err != nil || !slices.Equal(again.Patterns, m.Patterns) || !slices.Equal(again.Replacements, m.Replacements) {
					t.Fatalf("%q saved as %q gives %q, %v", m, text, again, err)
				}
			}
		}
	})
}
