package archive

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

type file struct{ name, data string }

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func makeTar(t testing.TB, files ...file) []byte {
	t.Helper()
	var b bytes.Buffer
	w := tar.NewWriter(&b)
	must(t, w.WriteHeader(&tar.Header{Name: "logs/", Typeflag: tar.TypeDir}))
	must(t, w.WriteHeader(&tar.Header{Name: "link", Linkname: "logs", Typeflag: tar.TypeSymlink}))
	for _, f := range files {
		must(t, w.WriteHeader(&tar.Header{Name: f.name, Size: int64(len(f.data))}))
		_, err := io.WriteString(w, f.data)
		must(t, err)
	}
	must(t, w.Close())
	return b.Bytes()
}

// A zipForm starts a member in one of the ways that programs do.
type zipForm func(*zip.Writer, file) (io.Writer, error)

func described(method uint16) zipForm {
	return func(w *zip.Writer, f file) (io.Writer, error) {
		return w.CreateHeader(&zip.FileHeader{Name: f.name, Method: method})
	}
}

func sized(flags, method uint16) zipForm {
	return func(w *zip.Writer, f file) (io.Writer, error) {
		n := uint64(len(f.data))
		return w.CreateRaw(&zip.FileHeader{Name: f.name, Flags: flags, Method: method,
			CRC32: crc32.ChecksumIEEE([]byte(f.data)), CompressedSize64: n, UncompressedSize64: n})
	}
}

func makeZip(t testing.TB, form zipForm, files ...file) []byte {
	t.Helper()
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	_, err := w.Create("logs/")
	must(t, err)
	for _, f := range files {
		member, err := form(w, f)
		must(t, err)
		_, err = io.WriteString(member, f.data)
		must(t, err)
	}
	must(t, w.Close())
	return b.Bytes()
}

// redescribe writes stored members with descriptors in a form that package zip does not.
func redescribe(magic string, wide bool, files ...file) (out []byte) {
	for _, f := range files {
		header := make([]byte, localSize)
		copy(header, localMagic)
		header[6] = 8
		le.PutUint16(header[26:], uint16(len(f.name)))
		out = le.AppendUint32(slices.Concat(out, header, []byte(f.name+f.data+magic)), crc32.ChecksumIEEE([]byte(f.data)))
		for range 2 {
			if out = le.AppendUint32(out, uint32(len(f.data))); wide {
				out = le.AppendUint32(out, 0)
			}
		}
	}
	return append(append(out, endMagic...), make([]byte, endSize-magicSize)...)
}

// list returns the members, with "!" and the error for the data of those that fail.
func list(src io.Reader, kind Kind) (files []file) {
	for m, err := range Members(src, kind) {
		var data []byte
		if err == nil {
			data, err = io.ReadAll(io.LimitReader(m, 1<<20))
		}
		if err != nil {
			data = []byte("!" + err.Error())
		}
		files = append(files, file{m.Name, string(data)})
	}
	return files
}

func allForms(t testing.TB, files ...file) map[string][]byte {
	return map[string][]byte{
		"tar":                   makeTar(t, files...),
		"stored":                makeZip(t, sized(0, zip.Store), files...),
		"stored, described":     makeZip(t, described(zip.Store), files...),
		"deflated":              makeZip(t, described(zip.Deflate), files...),
		"wide descriptors":      redescribe(descriptorMagic, true, files...),
		"bare descriptors":      redescribe("", false, files...),
		"bare wide descriptors": redescribe("", true, files...),
	}
}

var three = []file{{"a.log", "the first\n"}, {"b.log", strings.Repeat("the second\n", 9)}, {"c.log", "the third\n"}}

func TestMembersAreWhatWasPacked(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	files := []file{{"empty", ""}, {"logs/" + strings.Repeat("é", 99), "PK"}, {"../up", descriptorMagic + localMagic + endMagic}}
	for name, inner := range allForms(t, three...) {
		files = append(files, file{name, string(inner)})
	}
	for n := bufferSize - 4*descriptorReach; n < bufferSize+descriptorReach; n += 1 + rng.IntN(9) {
		files = append(files, file{fmt.Sprint(n), strings.Repeat("PK\x07x", n)[:n]})
	}
	for form, data := range allForms(t, files...) {
		kind := Identify(data)
		for _, src := range []io.Reader{bytes.NewReader(data), iotest.DataErrReader(bytes.NewReader(data))} {
			if got := list(src, kind); !slices.Equal(got, files) {
				t.Errorf("%s: got %.40q", form, got)
			}
		}
		var names []string
		for m, err := range Members(bytes.NewReader(data), kind) { // unread
			must(t, err)
			names = append(names, m.Name)
		}
		if len(names) != len(files) {
			t.Errorf("%s: got %q", form, names)
		}
	}
	for form, data := range allForms(t, three...) {
		twice := iotest.OneByteReader(bytes.NewReader(slices.Concat(data, data)))
		if got := list(twice, Identify(data)); !slices.Equal(got, slices.Concat(three, three)) {
			t.Errorf("%s, twice: got %q", form, got)
		}
	}
}

func failed(f file) bool { return strings.HasPrefix(f.data, "!") }

func TestEveryCutIsReported(t *testing.T) {
	for form, data := range allForms(t, three...) {
		for n := 1; n < len(data); n += 1 + len(data)/2000*6 {
			got := list(bytes.NewReader(data[:n]), Identify(data))
			if len(got) == 0 || !strings.Contains(got[len(got)-1].data, "cut short") {
				t.Fatalf("%s, %d of %d bytes: got %q", form, n, len(data), got)
			}
			if whole := slices.DeleteFunc(got, failed); !slices.Equal(whole, three[:len(whole)]) {
				t.Fatalf("%s, %d bytes: got %q", form, n, whole)
			}
		}
	}
}

func TestSourceErrorIsReported(t *testing.T) {
	for form, data := range allForms(t, three...) {
		for _, n := range []int{len(data) / 2, len(data)} {
			got := list(io.MultiReader(bytes.NewReader(data[:n]), iotest.ErrReader(errors.New("bad checksum"))), Identify(data))
			if got[len(got)-1].data != "!bad checksum" {
				t.Errorf("%s, %d bytes: got %q", form, n, got)
			}
		}
	}
}

func TestDamagedMemberIsNamedAndTheRestAreRead(t *testing.T) {
	damage := func(data []byte, offset int) []byte {
		data = bytes.Clone(data)
		data[bytes.Index(data, []byte("b.log"))+offset] ^= 0x55
		return data
	}
	only := func(odd zipForm) []byte {
		return makeZip(t, func(w *zip.Writer, f file) (io.Writer, error) {
			if f.name == "b.log" {
				return odd(w, f)
			}
			return w.Create(f.name)
		}, three...)
	}
	forms := allForms(t, three...)
	for i, c := range []struct {
		data []byte
		want string
	}{
		{damage(forms["tar"], 125), "header"},
		{damage(forms["stored"], 9), "checksum"},
		{damage(forms["stored, described"], 9), "checksum"},
		{damage(forms["deflated"], 9), "damaged"},
		{damage(forms["deflated"], -localSize), "header"},
		{only(sized(1, zip.Store)), "encrypted"},
		{only(sized(1|8, 99)), "encrypted"},
		{only(sized(0, 98)), "PPMd"},
	} {
		got := list(bytes.NewReader(c.data), Identify(c.data))
		at := slices.IndexFunc(got, failed)
		if at < 0 || got[at].name != "b.log" || !strings.Contains(got[at].data, c.want) ||
			!slices.Equal(slices.Delete(slices.Clone(got), at, at+1), []file{three[0], three[2]}) {
			t.Errorf("case %d: got %q", i, got)
		}
	}
}

// No single damaged byte may lose a member's text without a word.
func TestNoMemberIsLostSilently(t *testing.T) {
	forms := allForms(t, three...)
	for _, form := range []string{"stored", "stored, described", "deflated"} {
		for i := range forms[form] {
			data := bytes.Clone(forms[form])
			data[i] ^= 0x48
			got := list(bytes.NewReader(data), Zip)
			for _, want := range three {
				if !slices.ContainsFunc(got, func(f file) bool { return failed(f) || f.data == want.data }) {
					t.Errorf("%s, byte %d: got %q", form, i, got)
				}
			}
		}
	}
}

func TestBytesAfterTheEnd(t *testing.T) {
	for form, data := range allForms(t, three...) {
		for tail, want := range map[string][]file{
			strings.Repeat("\x00", 999): three,
			"a note\n":                  append(three[:3:3], file{"", "!" + string(errTrailing)}),
		} {
			if got := list(strings.NewReader(string(data)+tail), Identify(data)); !slices.Equal(got, want) {
				t.Errorf("%s: got %q", form, got)
			}
		}
	}
}

func TestZipNames(t *testing.T) {
	extra := le.AppendUint32([]byte("\x75\x70\x07\x00\x01"), crc32.ChecksumIEEE([]byte("\xef")))
	extra = append(extra, "я"...)
	for _, c := range []struct{ name, extra, want string }{
		{"café", "", "café"}, {"caf\x82", "", "café"}, {"\xef", string(extra), "я"}, {"renamed", string(extra), "renamed"},
	} {
		if got := zipName([]byte(c.name), []byte(c.extra)); got != c.want {
			t.Errorf("%q: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestMemoryIsFlatOnManyMembers(t *testing.T) {
	const n = 70_000 // which also takes the directory of zip64
	live := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	data := makeZip(t, sized(0, zip.Store), slices.Repeat(three[:1], n)...)
	var first int64
	seen := 0
	for _, err := range Members(bytes.NewReader(data), Zip) {
		must(t, err)
		if seen++; seen == 1 {
			first = live()
		} else if seen == n && live() > first+n {
			t.Errorf("the heap grew from %d to %d bytes", first, live())
		}
	}
	if seen != n {
		t.Errorf("got %d members", seen)
	}
}

// FuzzMembers checks that any bytes come to an end, and give the same members
// however they are cut into reads.
func FuzzMembers(f *testing.F) {
	for _, data := range allForms(f, three...) {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		kind := Identify(data)
		if !kind.Readable() {
			return
		}
		whole, bits := list(bytes.NewReader(data), kind), list(iotest.OneByteReader(bytes.NewReader(data)), kind)
		if !slices.EqualFunc(whole, bits, func(a, b file) bool { return a == b || failed(a) && failed(b) }) {
			t.Errorf("got %.99q, and byte by byte %.99q", whole, bits)
		}
	})
}
