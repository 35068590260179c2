package blocklist

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand"
)

func fileOf(t testing.TB, l *List) []byte {
	t.Helper()
	var file bytes.Buffer
	if n, err := l.WriteTo(&file); err != nil || n != int64(file.Len()) {
		t.Fatalf("WriteTo = %d, %v", n, err)
	}
	return file.Bytes()
}

// resealed gives a changed file the right checksums.
func resealed(file []byte) []byte {
	if len(file) < 64 {
		return file
	}
	file = slices.Clone(file)
	split := 64 + min((binary.LittleEndian.Uint64(file[32:])+63)&^63, uint64(len(file)-64))
	binary.LittleEndian.PutUint32(file[52:], crc32.ChecksumIEEE(file[64:split]))
	binary.LittleEndian.PutUint32(file[56:], crc32.ChecksumIEEE(file[split:]))
	binary.LittleEndian.PutUint32(file[60:], crc32.ChecksumIEEE(file[:60]))
	return file
}

func otherLayout(file []byte) []byte {
	file = slices.Clone(file)
	file[51] = 0xff
	return resealed(file)
}

// TestVersion2 opens a file that format version 2 wrote. Never write it again.
func TestVersion2(t *testing.T) {
	file, err := os.ReadFile("testdata/version2.strand")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range [][]byte{file, otherLayout(file)} {
		l, err := Load(file)
		if err != nil {
			t.Fatal(err)
		}
		want := `2:*.bad.example 3:bücher.example 4:192.0.2.0/24 5:2001:db8::1-2001:db8::9 6:` + md5 + ` 7:"../" 1:ads.example @@ok.bad.example`
		name, _ := l.Source(6)
		if got := listing(l); got != want || name != "rules.txt" || l.Options() != (Options{Mode: strand.LeftmostLongest, Case: strand.FoldASCII}) {
			t.Errorf("got %s, %s, %+v", got, name, l.Options())
		}
		text := "a.bad.example ok.bad.example xn--bcher-kva.example 192.0.2.7 2001:db8::5 " + md5 + " ../ ADS.example"
		if checkAgainstOracle(t, l, text); len(slices.Collect(l.AllString(text))) != l.Len() {
			t.Error("not every entry matches")
		}
	}
}

func TestSaveAndOpen(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 1))
	path := filepath.Join(t.TempDir(), "list")
	for round := range 200 {
		l := randomList(t, rng)
		file := fileOf(t, l)
		if round%2 == 1 {
			file = otherLayout(file)
		}
		again, err := Load(append([]byte{0}, file...)[1:]) // not aligned
		if round == 0 && err == nil {
			if err = l.Save(path); err == nil {
				again, err = Open(path)
			}
		}
		if err != nil || listing(again) != listing(l) || again.Options() != l.Options() {
			t.Fatalf("%s: %v", listing(l), err)
		}
		checkAgainstOracle(t, again, randomText(rng, 100))
	}
}

func TestRefusedFiles(t *testing.T) {
	file := fileOf(t, compiled(t, Options{}, someEntries...))
	refused := func(file []byte, cause string) {
		t.Helper()
		if _, err := Load(file); err == nil || !strings.Contains(err.Error(), cause) {
			t.Fatalf("got %v, want %q", err, cause)
		}
	}
	changed := func(at int, to byte) []byte {
		other := slices.Clone(file)
		other[at] = to
		return other
	}
	refused(nil, "not a compiled blocklist")
	refused(changed(8, 3), "needs a newer strand")
	refused(resealed(changed(12, 3)), "unknown values")
	refused(append(slices.Clone(file), 0), "after its end")
	for n := 8; n < len(file); n += 7 {
		refused(file[:n], "cut short")
		refused(changed(n, ^file[n]), "")
	}
	if _, err := strand.Load(file); err == nil || !strings.Contains(err.Error(), "compiled blocklist") {
		t.Errorf("strand.Load: %v", err)
	}
	if _, err := Open("../testdata/version1.strand"); err == nil || !strings.Contains(err.Error(), "version1.strand: this is a dictionary") {
		t.Errorf("Open: %v", err)
	}
}

// useForged searches with a file that has the right checksums, if it loads.
func useForged(t *testing.T, file []byte) {
	l, err := Load(resealed(file))
	if err != nil {
		return
	}
	text := strings.Join(someEntries, " ")
	for m := range l.AllString(text) {
		if l.Source(m.Pattern); l.Pattern(m.Pattern) == "" || m.Start >= m.End || m.End > len(text) {
			t.Fatalf("match %v", m)
		}
	}
}

func TestForgedFiles(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 1))
	file := fileOf(t, compiled(t, Options{}, someEntries...))
	for round := range 10_000 {
		forged := slices.Clone(file)
		at := rng.IntN(len(file) / 4)
		binary.LittleEndian.PutUint32(forged[4*at:], []uint32{0, 1, rng.Uint32N(64), none, rng.Uint32()}[round%5])
		useForged(t, forged)
	}
}

func FuzzLoad(f *testing.F) {
	file := fileOf(f, compiled(f, Options{}, someEntries...))
	f.Add(file)
	f.Add(otherLayout(file))
	f.Fuzz(useForged)
}
