package blocklist

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/text/listfile"
)

// listing shows each entry as line:text. Fixed strings are quoted, and exemptions come last.
func listing(l *List) string {
	var all []string
	for i := range l.Len() {
		_, line := l.Source(i)
		if l.kinds[i] == listfile.Fixed {
			all = append(all, fmt.Sprintf("%d:%q", line, l.Pattern(i)))
		} else {
			all = append(all, fmt.Sprintf("%d:%s", line, l.Pattern(i)))
		}
	}
	for i := range l.exemptions.len() {
		all = append(all, "@@"+l.exemptions.at(i))
	}
	return strings.Join(all, " ")
}

// formats has lists in the shapes in which they are published. want is the
// listing, then the count and the first of the lines left out; or the error.
var formats = []struct{ name, column, text, want string }{
	{"empty", "", "", "; 0 from 0"},
	{"only comments", "", "# a\n; b\n! c\n// d\n\n", "; 0 from 0"},
	{"plain", "", "a.example\n  *.b.example # why, then\n.c.example.\n../\nword\nhttp://x.example/a#b;c!d\n" + md5 + "  a.exe\n",
		`1:a.example 2:*.b.example 3:.c.example. 4:"../" 5:"word" 6:"http://x.example/a#b;c!d" 7:` + md5},
	{"semicolon comments", "", "; DROP\n; Expires: Mon, 1 Jan\n192.0.2.0/24 ; SBL1\n2001:db8::/32 ; SBL2\n", "3:192.0.2.0/24 4:2001:db8::/32"},
	{"counts", "", "# IP\tnumber of (black)lists\n#\n192.0.2.1\t10\n192.0.2.2\t9\n192.0.2.3\n", "3:192.0.2.1 4:192.0.2.2 5:192.0.2.3"},
	{"notes", "", "192.0.2.1 seen twice, at night\n192.0.2.2 scanner, slow\n", "1:192.0.2.1 2:192.0.2.2"},
	{"a name beside few addresses", "", "192.0.2.1\n192.0.2.2 a.example\n192.0.2.3\n", "1:192.0.2.1 2:192.0.2.2 3:192.0.2.3"},
	{"ranges", "", "192.0.2.1-192.0.2.9\n192.0.2.1 - 192.0.2.9 x\n192.000.002.000/255.255.255.0\n192.0.2.1:80\n[2001:db8::1]:443\n192.0.2.1/a.exe\n",
		`1:192.0.2.1-192.0.2.9 2:192.0.2.1-192.0.2.9 3:192.000.002.000/255.255.255.0 4:192.0.2.1 5:2001:db8::1 6:"192.0.2.1/a.exe"`},
	{"faults", "", "a.example\n192.0.2.256\n192.0.2.0/33\n192.0.2.9-192.0.2.1\n192.0.2.1-::1\n192.0.02.1\n192.0.2.*\nads*.example\ndeny 192.0.2.1;\nb\xfccher.example\n2001::db8::1\n", "1:a.example; 10 from 2"},
	{"defanged", "", "bad[.]example\n192(.)0(.)2(.)1[:]80\nhXXps[://]bad[.]example/a\nhxxp.example\n", `1:bad.example 2:192.0.2.1 3:"https://bad.example/a" 4:hxxp.example`},
	{"pasted", "", "\"a.example\",\n'b.example'\n\u00a0c.example\u200b\n\ufeffd.example\n\x1a", "1:a.example 2:b.example 3:c.example 4:d.example"},
	{"fenced", "", "```text\nsep=,\na.example\n\"\"\n```\n", "3:a.example; 1 from 4"},
	{"a comment in the column", "", "1\t192.0.2.1\n2\t# withdrawn\n", "1:192.0.2.1; 1 from 2"},
	{"heading", "", "IP address\n192.0.2.1\n", "2:192.0.2.1"},
	{"named heading", "bad", "Bad\n192.0.2.1\n", "2:192.0.2.1"},
	{"hosts", "", "# Title\n127.0.0.1 localhost\n127.0.0.1 localhost.localdomain\n255.255.255.255 broadcasthost\n::1 localhost ip6-loopback\nfe80::1%lo0 localhost\n" +
		"ff02::1 ip6-allnodes\n0.0.0.0 0.0.0.0\n0.0.0.0 a.example b.example # c.example\n127.0.0.1\tword#x\n0.0.0.0 a/b\n", "9:a.example 9:b.example 10:word; 1 from 11"},
	{"hosts with a sinkhole", "", "192.0.2.53\ta.example\n192.0.2.53\tb.example\n", "1:a.example 2:b.example"},
	{"addresses with their names", "1", "192.0.2.1 a.example\n192.0.2.2 b.example\n", "1:192.0.2.1 2:192.0.2.2"},
	{"addresses or names", "", "192.0.2.1 a.example\n192.0.2.2\tb.example\n192.0.2.3 c.example\n",
		`list: columns 1 and 2 could hold the entries; the columns are 1 "192.0.2.1", 2 "a.example"; choose a column`},
	{"names with their addresses", "2", "192.0.2.1 a.example\n192.0.2.2\tb.example\n192.0.2.3 c.example\n", "1:a.example 2:b.example 3:c.example"},
	{"masks apart", "", "192.0.2.0 255.255.255.0\n192.0.2.0 /24 x\n192.0.2.1 /login\n2001[:]db8[::]1\n", "1:192.0.2.0/255.255.255.0 2:192.0.2.0/24 3:192.0.2.1 4:2001:db8::1"},
	{"hosts beside a table", "3", "0.0.0.0 a.example\n", "1:a.example"},
	{"dnsmasq", "", "address=/a.example/b.example/0.0.0.0\nlocal=/c.example/\n", "1:a.example 1:b.example 2:c.example"},
	{"Adblock", "", "[Adblock Plus 2.0]\n! Title\n-ad.gif\n##.ad\na.example##.ad\n||a.example^\n||b.example^$script\n||c.example/ads\n||192.0.2.1^\n@@||ok.a.example^\n",
		"6:a.example 9:192.0.2.1 @@ok.a.example; 5 from 3"},
	{"DNS filter", "", "! Title\n||a.example^$important\n||zip^\n||ad*.example^\n/^ad[0-9]/\nb.example\n0.0.0.0 c.example\n@@||d.example^|\n||e.example^$badfilter\n",
		"2:a.example 3:zip 6:b.example 7:c.example @@d.example; 3 from 4"},
	{"CSV", "", "seen,dst_ip,port,note\n2026-01-01 10:00:00,192.0.2.1,443,\"a, \"\"b\"\"\n# c\"\n2026-01-02,192.0.2.2:80,80,5\" disk\n2026-01-03,n/a,,\n,,,\n",
		"2:192.0.2.1 4:192.0.2.2; 1 from 5"},
	{"header in a comment", "SHA1", "####\n# Feed, daily #\n# Listingdate,SHA1,Reason\n#\n2026-01-01," + md5 + "00000000,C&C\n# END (1) entries\n", "5:" + md5 + "00000000"},
	{"spaced quotes", "ioc_value", "# \"seen\",\"ioc_value\",\"family\"\n\"2026\", \"192.0.2.1:80\", \"win.x\"\n\"2026\", \"a b\", \"win.y\"\n", `2:192.0.2.1 3:"a b"`},
	{"by number", "2", "a.example,b.example\nc.example,d.example\n", "1:b.example 2:d.example"},
	{"dotted header", "source.ip", "source.ip,url.domain\n192.0.2.1,a.example\n", "2:192.0.2.1"},
	{"spreadsheet", "", "sep=;\nMy list;;\n;;\n;Domain;Score\n;a.example;1,5\n;Domain;Score\n;b.example;2\n", "5:a.example 7:b.example; 1 from 2"},
	{"TSV", "", "kind\tindicator\nname\ta.example\nurl\thttp://b.example/x,y\nmutex\tsome name\n", `2:a.example 3:"http://b.example/x,y" 4:"some name"`},
	{"only a header", "", "seen,ip\n", "; 0 from 0"},
	{"two columns", "", "# id,url,link\n1,http://a.example/x,https://feed.example/1\n",
		`list: columns 2 and 3 could hold the entries; the columns are 1 "id", 2 "url", 3 "link"; choose a column`},
	{"no column", "", "name,score\nx,1\n", `list: no column holds names, addresses, digests or URLs; the columns are 1 "name", 2 "score"; choose a column`},
	{"wrong column", "3", "ip,score\n192.0.2.1,1\n", `list: there is no column "3"; the columns are 1 "ip", 2 "score"; choose a column`},
	{"JSON", "", "{\"cidr\":\"192.0.2.0/24\"}\n", "list: line 1: this is JSON, and a list is plain text, a hosts file, Adblock rules, CSV or TSV"},
	{"failed download", "", "\n<!DOCTYPE html>\n", "list: line 2: this is HTML, and a list is plain text, a hosts file, Adblock rules, CSV or TSV"},
	{"UTF-16", "", "a\x00.\x00b\x00", "list: the list holds NUL bytes: it is in UTF-16 or the like, or is no text"},
}

func TestFormats(t *testing.T) {
	for _, f := range formats {
		for _, text := range []string{
			f.text, strings.TrimSuffix(f.text, "\n"), "\ufeff" + strings.ReplaceAll(f.text, "\n", "\r\n"), strings.ReplaceAll(f.text, "\n", "\r"),
		} {
			l, warnings, err := Compile([]Source{{"list", []byte(text), f.column}}, Options{})
			got := fmt.Sprint(err)
			if err == nil {
				got = listing(l)
			} else if errors.Is(err, ErrColumn) != strings.Contains(got, "column") {
				t.Errorf("%s: ErrColumn and %v", f.name, err)
			}
			for _, w := range warnings {
				got += fmt.Sprintf("; %d from %d", w.Count, w.Line)
			}
			if got != f.want {
				t.Errorf("%s, %q:\n got %s\nwant %s", f.name, text, got, f.want)
				break
			}
		}
	}
}

func TestResembles(t *testing.T) {
	for text, want := range map[string]bool{
		"# ipsum\n192.0.2.1\n": true, "192.0.2.1\t3\n": true, "192.0.2.0/24\n": true, "0.0.0.0 a.example\n": true, "||a.example^\n": true,
		"ip,host\n192.0.2.1,a.example\n": true, "bad[.]example\n": true, "*.bad.example\n": true, "[Adblock Plus 2.0]\n-ad-\n": true,
		"": false, "192.0.2.1\r\na.example \n\n../\n" + md5: false, "# words\nsome\nwords\n": false, "a,b\nc,d\n": false,
		"*.go\n*.c\n": false, "|| true\n": false, "#include\n#define\n": false, "os.Exit(1)\nfmt.Println(a, b)\n": false,
	} {
		if got := listfile.Resembles(text); got != want {
			t.Errorf("Resembles(%q) = %v", text, got)
		}
	}
}

func TestSources(t *testing.T) {
	l := compiled(t, Options{}, "", "a.example\n\nb.example", "# none", "a.example")
	var got []string
	for i := range l.Len() {
		name, line := l.Source(i)
		got = append(got, fmt.Sprint(name, ":", line))
	}
	if want := []string{"list1:1", "list1:3", "list3:1"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if _, _, err := Compile(nil, Options{Mode: 9}); err == nil {
		t.Error("mode 9 is taken")
	}
	if _, err := l.WithMode(9); err == nil {
		t.Error("WithMode takes mode 9")
	}
}

func FuzzCompile(f *testing.F) {
	for _, format := range formats {
		f.Add(format.text, format.column)
	}
	f.Fuzz(func(t *testing.T, text, column string) {
		listfile.Resembles(text)
		l, _, err := Compile([]Source{{"list", []byte(text), column}}, Options{})
		if err != nil {
			return
		}
		for i := range l.Len() {
			entry := l.Pattern(i)
			if _, line := l.Source(i); entry == "" || strings.ContainsAny(entry, "\r\n") || line < 1 || line > len(text) {
				t.Fatalf("entry %q from line %d", entry, line)
			}
			if l.kinds[i] != listfile.Addresses && l.exemptions.len() == 0 && !l.ContainsString(entry) {
				t.Fatalf("entry %q does not match itself", entry)
			}
		}
		if again, err := Load(fileOf(t, l)); err != nil || listing(again) != listing(l) {
			t.Fatalf("the saved list differs: %v", err)
		}
	})
}
