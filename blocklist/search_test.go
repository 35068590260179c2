package blocklist

import (
	"fmt"
	"math/rand/v2"
	"net/netip"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/text/listfile"
)

const md5 = "9e107d9d372bb6826bd81d3542a419d6"

func compiled(t testing.TB, opts Options, lists ...string) *List {
	t.Helper()
	var sources []Source
	for i, list := range lists {
		sources = append(sources, Source{Name: fmt.Sprint("list", i), Text: []byte(list)})
	}
	l, warnings, err := Compile(sources, opts)
	if err != nil || slices.ContainsFunc(warnings, func(w Warning) bool { return w.Count > 0 }) {
		t.Fatalf("compiling %q: %v %v", lists, err, warnings)
	}
	return l
}

func TestWhatMatches(t *testing.T) {
	// In each text, «» stand around the matches.
	for entry, texts := range map[string]string{
		"bad.example": `«bad.example» https://«WWW.Bad.Example»:443/ a@«bad.example». ...«bad.example»... “«bad.example»”
			http%3A%2F%2F«bad.example»%2Fx «x_y.bad.example» «ü.bad.example»
			not-bad.example bad.example.org bad.examples bad.example-x übad.example bad.exampleü _bad.example %bad.example`,
		"*.bad.example":                       `«bad.example» «a.b.bad.example» abad.example`,
		"*.z":                                 `«z» «a.z» az z.a`,
		"Bücher.example":                      `«bücher.example» «www.BÜCHER.example» «xn--bcher-kva.example» «a.XN--BCHER-KVA.example» bucher.example`,
		"bu\u0308cher.example":                "«bücher.example» «bu\u0308cher.example» «xn--bcher-kva.example»",
		"xn--e1afmkfd.xn--p1ai":               `«Пример.РФ» «xn--e1afmkfd.xn--p1ai»`,
		"faß.example":                         `«xn--fa-hia.example» fass.example`,
		"192.0.2.1":                           `«192.0.2.1» «192.0.2.1»:80 [«192.0.2.1»] «192.0.2.1». ip=«192.0.2.1», a:«192.0.2.1» «192.0.2.1»-«192.0.2.1» x_«192.0.2.1» %20«192.0.2.1» to...«192.0.2.1» «::ffff:192.0.2.1» [«::FFFF:c000:201»]:80 «0:0:0:0:0:ffff:192.0.2.1»:80 host::«192.0.2.1» 192.0.2.10 1.192.0.2.1 192.0.2.1.5 1192.0.2.1 v192.0.2.1 192.0.2.1a 192.0.2.1.example 192.0.2.01 64:ff9b::192.0.2.1`,
		"198.51.100.7/24":                     `«198.51.100.0» «198.51.100.255» 198.51.99.255 198.51.101.0 198.51.100.256`,
		"192.0.2.9 - 192.0.3.1":               `192.0.2.8 «192.0.2.9» «192.0.2.255» «192.0.3.1» 192.0.3.2`,
		"0.0.0.0/0":                           `«0.0.0.0» «255.255.255.255» ::1`,
		"::/0":                                `«::» «ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff» 192.0.2.1 10:05:03 std::bad 00:11:22:33:44:55`,
		"2001:db8::1":                         `«2001:DB8:0:0:0:0:0:1» «2001:0db8::0001» [«2001:db8::1»]:443 «2001:db8::1». «2001:db8::1»: src:«2001:db8::1» IPv6:«2001:db8::1» «2001:db8::1»%eth0 «2001:db8::1»:54321 «2001:db8:0:0:0:0:0:1»:443 «2001:db8::0.0.0.1» 2001:db8::10 2001:db8::1:443 1:2001:db8::1 2001:db8::1g`,
		"2001:db8::ffff-2001:db8:0:1::":       `2001:db8::fffe «2001:db8::ffff» «2001:db8::ffff:0:0:0» «2001:db8:0:1::» 2001:db8:0:1::1`,
		"::ffff:192.0.2.0/120":                `«192.0.2.77» 192.0.3.0`,
		md5:                                   "«" + md5 + "» md5=«" + strings.ToUpper(md5) + "».exe 0x«" + md5 + "» %3D«" + md5 + "» %«" + md5 + "» a" + md5 + " " + md5 + "01234567",
		"hxxps[:]//bad[.]example/a(.)exe":     `x«https://bad.example/a.exe»x bad.example`,
		"||bad.example^\n@@||ok.bad.example^": `«bad.example» ok.bad.example a.OK.bad.example «nok.bad.example»`,
	} {
		l := compiled(t, Options{}, entry)
		text := strings.NewReplacer("«", "", "»", "").Replace(texts)
		got, end := "", 0
		for m := range l.AllString(text) {
			got, end = got+text[end:m.Start]+"«"+text[m.Start:m.End]+"»", m.End
		}
		if got += text[end:]; got != texts {
			t.Errorf("%s:\n got %s\nwant %s", entry, got, texts)
		}
	}
}

var (
	someEntries = strings.Fields(`a.b b.a.b *.b *.1a a-b.a A.B. é.b xn--9ca.a ||a.a.b^ @@||a.a.b^ @@||1.b^ 1.1.1.1 1.1.1.1 1.1.0.0/16
		0.0.0.0/0 1.1.1.1-1.11.1.0 11.1.1.1 ::/0 ::1 a::/16 ::1-1::b ::ffff:1.1.1.0/120 1:1:1:1:1:1:1:1
		a.b/a b/a /a /a/ .b: 1/ a a/a.b é/ ` + md5 + " " + md5 + "11111111 " + md5 + ".b")
	someParts = append(strings.Fields(`a b . . a.b A.B 1 1. 1.1.1.1 1.1. : :: 1:1:1: ffff: ::ffff: / / - % %1a _ é É — xn--9ca g 1111 `+md5), " ", "\n", "\xff")
)

func randomText(rng *rand.Rand, parts int) string {
	var text strings.Builder
	for range parts {
		text.WriteString(someParts[rng.IntN(len(someParts))])
	}
	return text.String()
}

func randomList(t testing.TB, rng *rand.Rand) *List {
	var lists []string
	for range 1 + rng.IntN(12) {
		lists = append(lists, someEntries[rng.IntN(len(someEntries))])
	}
	return compiled(t, Options{Mode: strand.Mode(rng.IntN(3)), NoSubdomains: rng.IntN(4) == 0, Words: rng.IntN(4) == 0}, lists...)
}

func checkAgainstOracle(t testing.TB, l *List, text string) {
	t.Helper()
	got, want := slices.Collect(l.AllString(text)), naiveMatches(l, text)
	first, found := l.First([]byte(text))
	if !slices.Equal(got, want) || found != (len(want) > 0) || found && first != want[0] || l.ContainsString(text) != found {
		t.Fatalf("%s, %+v, in %q:\n  got %v\n want %v\nfirst %v %v", listing(l), l.Options(), text, got, want, first, found)
	}
	counts := make([]int64, l.Len())
	for _, m := range want {
		counts[m.Pattern]++
	}
	if got := l.Counts(nil, []byte(text)); !slices.Equal(got, counts) || l.Count([]byte(text)) != len(want) {
		t.Fatalf("%s, %+v, in %q: counts %v, want %v", listing(l), l.Options(), text, got, counts)
	}
	places := slices.Collect(l.Places([]byte(text)))
	seen := map[[2]int]bool{}
	want = slices.DeleteFunc(want, func(m strand.Match) (again bool) {
		if place := [2]int{m.Start, m.End}; l.kinds[m.Pattern] != listfile.Fixed {
			again, seen[place] = seen[place], true
			return again
		}
		return !slices.Contains(places, m) && slices.ContainsFunc(places, func(p strand.Match) bool { return p.Start <= m.Start && m.End <= p.End })
	})
	if !slices.Equal(places, want) {
		t.Fatalf("%s, %+v, in %q: places %v, want %v", listing(l), l.Options(), text, places, want)
	}
}

func TestShortTexts(t *testing.T) {
	l := compiled(t, Options{}, "a.a", "*.a1", "::/0", "0.0.0.0/0", ":1")
	longest := 6
	if testing.Short() {
		longest = 5
	}
	for texts := []string{""}; len(texts) > 0; texts = texts[1:] {
		checkAgainstOracle(t, l, texts[0])
		checkAgainstOracle(t, l, "1.1"+texts[0]+".1")
		if len(texts[0]) < longest {
			for _, c := range "a1.:%" {
				texts = append(texts, texts[0]+string(c))
			}
		}
	}
}

func TestRandomTexts(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for round := range 1500 {
		parts := rng.IntN(80)
		if round%500 == 0 {
			parts = 12_000 // several blocks
		}
		checkAgainstOracle(t, randomList(t, rng), randomText(rng, parts))
	}
}

// TestHiddenFixedStrings has fixed strings that overlap names and each other.
func TestHiddenFixedStrings(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for round := range 1000 {
		opts := Options{Mode: strand.Mode(1 + rng.IntN(2)), Case: strand.Case(rng.IntN(3)), Words: rng.IntN(2) == 0}
		lists, parts := []string{"a.b", "b/a/", "/a", "a/", "/a/a.b/", "b/"}, 30
		if round%2 == 0 { // so many matches that the automaton takes over
			lists = append(lists, strings.Repeat("/\n//\n", 20))
		}
		if round%100 < 2 {
			parts = 5000
		}
		rng.Shuffle(len(lists), func(i, j int) { lists[i], lists[j] = lists[j], lists[i] })
		text := ""
		for range parts {
			text += []string{"a.b", "/", "/", "a"}[rng.IntN(4)]
		}
		checkAgainstOracle(t, compiled(t, opts, lists...), text)
	}
}

// TestLongHiddenFixedString would not end if each name cost a look at the whole string.
func TestLongHiddenFixedString(t *testing.T) {
	const n = 500_000
	for _, others := range []string{"", "\n/x"} {
		l := compiled(t, Options{Mode: strand.LeftmostLongest}, "a.b\n"+strings.Repeat("b/a.", n/5)+others)
		if got := l.Count([]byte(strings.Repeat("a.b/", n))); got != n {
			t.Errorf("%d matches, want %d", got, n)
		}
	}
}

func TestManyRanges(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	for _, size := range []int{4, 16} {
		random := func() netip.Addr {
			b := make([]byte, size)
			for i := range b {
				b[i] = []byte{0, 0, 1, 127, 255, 255}[rng.IntN(6)]
			}
			a, _ := netip.AddrFromSlice(b)
			return a
		}
		var entries []string
		for range 100 {
			a, b := random(), random()
			if b.Less(a) {
				a, b = b, a
			}
			entries = append(entries, a.String(), fmt.Sprint(a, "/", 1+rng.IntN(8*size)), fmt.Sprint(a, "-", b))
		}
		l := compiled(t, Options{}, strings.Join(entries, "\n"))
		for range 200 {
			a := random()
			checkAgainstOracle(t, l, a.String())
			want := slices.IndexFunc(entries, func(entry string) bool { return naiveCoversAddr(entry, a) })
			if got, found := l.LookupAddr(a); found != (want >= 0) || found && got != want {
				t.Fatalf("LookupAddr(%v) = %d, %v, want %d", a, got, found, want)
			}
		}
	}
}

func TestManyNames(t *testing.T) {
	var list, text strings.Builder
	for i := range 20_000 {
		fmt.Fprintf(&list, "%s%d.example\n", strings.Repeat("n", i%40), i)
		fmt.Fprintf(&text, "W.%s%d.EXAMPLE x%d.example ", strings.Repeat("N", i%40), i, i)
	}
	want := 0
	for m := range compiled(t, Options{}, list.String()).AllString(text.String()) {
		if m.Pattern != want {
			t.Fatalf("match %d is of entry %d", want, m.Pattern)
		}
		want++
	}
	if want != 20_000 {
		t.Errorf("%d matches", want)
	}
}

func TestLookup(t *testing.T) {
	lists := []string{"a.bad.example\nbad.example\nbücher.example\n192.0.2.0/24\nfe80::/10\n../", "@@||ok.bad.example^"}
	l, exact := compiled(t, Options{}, lists...), compiled(t, Options{NoSubdomains: true}, lists...)
	for host, want := range map[string][2]int{
		"bad.example": {1, 1}, "X.A.Bad.Example.": {0, -1}, "*.bad.example": {1, -1}, "BÜCHER.example": {2, 2},
		"xn--bcher-kva.example": {2, 2}, "192.0.2.7": {3, 3}, "[fe80::1%eth0]": {4, 4}, "::ffff:192.0.2.7": {3, 3},
		"ok.bad.example": {-1, -1}, "not-bad.example": {-1, -1}, "": {-1, -1}, ".": {-1, -1}, "../": {-1, -1}, "x bad.example": {-1, -1},
	} {
		for i, l := range []*List{l, exact} {
			if got, found := l.LookupName(host); found != (want[i] >= 0) || found && got != want[i] {
				t.Errorf("%+v: LookupName(%q) = %d, %v, want %d", l.Options(), host, got, found, want[i])
			}
		}
	}
	if _, found := l.LookupAddr(netip.Addr{}); found {
		t.Error("the zero address is listed")
	}
}

// TestRepetitiveInput would not end if a search were quadratic.
func TestRepetitiveInput(t *testing.T) {
	const n = 1 << 18
	l := compiled(t, Options{Mode: strand.LeftmostLongest}, "a.a\n::/0\n0.0.0.0/0\n"+md5+strings.Repeat("\nb.b\n1.1.1.1", 50_000))
	for unit, want := range map[string]int{"a.": 1, "a": 0, ":": 0, "1.": 0, "1:": 0, "%a": 0, ".": 0, "é.": 0, "b.b,": n, "1.1.1.1:": n} {
		got := 0
		for range l.AllString(strings.Repeat(unit, n)) {
			got++
		}
		if got != want {
			t.Errorf("%d matches in a run of %q, want %d", got, unit, want)
		}
	}
}

// TestManyEqualEntries would not end if each occurrence cost as much as its entries.
func TestManyEqualEntries(t *testing.T) {
	const n = 30_000
	for entries, line := range map[string]string{"b.b\n1.0.0.0/8\n": "a.b.b 1.2.3.4\n", "/x\n/y\n": "/x /y\n", "b.b\na.b.b\né.b\n": "a.b.b\n"} {
		l, text := compiled(t, Options{}, strings.Repeat(entries, n)), []byte(strings.Repeat(line, n))
		want := n * len(strings.Fields(line))
		if total, places := l.Count(text), slices.Collect(l.Places(text)); total != 2*n*n || len(places) != want {
			t.Errorf("%q: %d matches in %d places", entries, total, len(places))
		}
	}
}

// TestNestedFixedStrings would not end if each of them cost a step at each byte.
func TestNestedFixedStrings(t *testing.T) {
	const longest, n = 2000, 1 << 20
	var entries strings.Builder
	for i := range longest {
		entries.WriteString(strings.Repeat("x", i+1) + "\n")
	}
	l, text := compiled(t, Options{}, entries.String()), []byte(strings.Repeat("x", n))
	if counts, places := l.Counts(nil, text), slices.Collect(l.Places(text)); counts[0] != n || counts[longest-1] != n-longest+1 || len(places) > n {
		t.Errorf("counts from %d to %d, and %d places", counts[0], counts[longest-1], len(places))
	}
}

func TestConcurrentSearches(t *testing.T) {
	l := compiled(t, Options{}, someEntries...)
	text := randomText(rand.New(rand.NewPCG(4, 1)), 2000)
	want := slices.Collect(l.AllString(text))
	var all sync.WaitGroup
	for range 4 {
		all.Go(func() {
			for range 20 {
				if !slices.Equal(slices.Collect(l.AllString(text)), want) {
					t.Error("another result")
				}
			}
		})
	}
	all.Wait()
}

func FuzzSearch(f *testing.F) {
	f.Add(uint64(1), "a.b/a ::ffff:1.1.1.1 %1aé.b "+md5)
	f.Fuzz(func(t *testing.T, seed uint64, text string) {
		checkAgainstOracle(t, randomList(t, rand.New(rand.NewPCG(seed, 0))), text)
	})
}
