package strand

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

var (
	fixturePatterns = []string{"token", "Token", "ёж", "a\x00b", "\xff", "secret key", "key"}
	fixtureOptions  = Options{Mode: LeftmostLongest, Case: FoldUnicode, Words: true, Seed: 7}
)

const fixtureText = "TO\u212aEN tokens ЁЖ a\x00b \xff Secret Key, key"

func checkFixture(t *testing.T, m *Matcher, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	var patterns []string
	for i := range m.Len() {
		patterns = append(patterns, m.Pattern(i))
	}
	if !slices.Equal(patterns, fixturePatterns) || m.Options() != fixtureOptions {
		t.Fatalf("got %s", describe(m, ""))
	}
	checkSearches(t, m, fixtureText, []Match{{0, 0, 7}, {2, 15, 19}, {3, 20, 23}, {4, 24, 25}, {5, 26, 36}, {6, 38, 41}})
}

// TestVersion1 opens a file that format version 1 wrote. Never write it again.
func TestVersion1(t *testing.T) {
	m, err := Open("testdata/version1.strand")
	checkFixture(t, m, err)
}

func TestSaveAndOpen(t *testing.T) {
	path := filepath.Join(t.TempDir(), "words.strand")
	if err := mustCompile(t, fixturePatterns, fixtureOptions, tuning{}).Save(path); err != nil {
		t.Fatal(err)
	}
	m, err := Open(path)
	checkFixture(t, m, err)

	// Saving over an open file leaves the open matcher, and its patterns, whole.
	if err := mustCompile(t, nil, Options{}, tuning{}).Save(path); err != nil {
		t.Fatal(err)
	}
	checkFixture(t, m, nil)
	pattern := m.Pattern(0)
	runtime.GC()
	if m, err := Open(path); err != nil || m.Len() != 0 || m.ContainsString("token") || pattern != "token" {
		t.Errorf("an empty dictionary: %v", err)
	}
}

func TestOpenOutlivesChangesToTheFile(t *testing.T) {
	eachEngine(t, func(t *testing.T, tune tuning) {
		path := filepath.Join(t.TempDir(), "words.strand")
		file := fileOf(t, mustCompile(t, fixturePatterns, fixtureOptions, tune))
		for _, later := range [][]byte{bytes.Repeat([]byte{0xff}, len(file)), nil} {
			if err := os.WriteFile(path, file, 0o600); err != nil {
				t.Fatal(err)
			}
			m, err := Open(path)
			checkFixture(t, m, errors.Join(err, os.WriteFile(path, later, 0o600)))
		}
	})
}

func TestOpenErrorsNameTheFile(t *testing.T) {
	if _, err := Open("testdata/absent"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
	for _, path := range []string{"testdata", "testdata/cases.jsonl"} {
		if _, err := Open(path); err == nil || strings.Count(err.Error(), path) != 1 {
			t.Errorf("%s: got %v", path, err)
		}
	}
}

func TestFixedSeedGivesSameFile(t *testing.T) {
	eachEngine(t, func(t *testing.T, tune tuning) {
		a, b := mustCompile(t, fixturePatterns, fixtureOptions, tune), mustCompile(t, fixturePatterns, fixtureOptions, tune)
		if a.CountString(fixtureText); !bytes.Equal(fileOf(t, a), fileOf(t, b)) {
			t.Error("the files differ")
		}
	})
}

const headerLen = 64

// tablesStart follows docs/format.md.
func tablesStart(file []byte) uint64 {
	patterns, size := binary.LittleEndian.Uint64(file[24:]), binary.LittleEndian.Uint64(file[32:])
	return (headerLen + 4*(patterns+1) + size + 16 + 63) &^ 63
}

// reseal makes the checksums of a changed file right again.
func reseal(file []byte) []byte {
	if len(file) < headerLen {
		return file
	}
	if start := tablesStart(file); headerLen <= start && start <= uint64(len(file)) {
		binary.LittleEndian.PutUint32(file[52:], crc32.ChecksumIEEE(file[headerLen:start]))
		binary.LittleEndian.PutUint32(file[56:], crc32.ChecksumIEEE(file[start:]))
	}
	binary.LittleEndian.PutUint32(file[60:], crc32.ChecksumIEEE(file[:60]))
	return file
}

func TestUnknownTablesAreRebuilt(t *testing.T) {
	file := fileOf(t, mustCompile(t, fixturePatterns, fixtureOptions, tuning{}))
	otherUnicode := slices.Clone(file)
	otherUnicode[tablesStart(file)+64] = '9'
	clear(otherUnicode[tablesStart(file)+128:])
	m, err := Load(reseal(otherUnicode))
	checkFixture(t, m, err)

	file[48] = 200
	clear(file[tablesStart(file):])
	m, err = Load(reseal(file))
	checkFixture(t, m, err)
}

func TestUnalignedData(t *testing.T) {
	eachEngine(t, func(t *testing.T, tune tuning) {
		m, err := Load(append([]byte{0}, fileOf(t, mustCompile(t, fixturePatterns, fixtureOptions, tune))...)[1:])
		checkFixture(t, m, err)
	})
}

func TestBadFiles(t *testing.T) {
	file := fileOf(t, mustCompile(t, fixturePatterns, fixtureOptions, tuning{}))
	refused := func(data []byte, want string) {
		t.Helper()
		if _, err := Load(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Fatalf("got error %v, want one with %q", err, want)
		}
	}
	changed := func(at int, to byte) []byte {
		c := slices.Clone(file)
		c[at] = to
		return c
	}
	refused(nil, "not a saved strand dictionary")
	refused([]byte("token\nkey\n"), "not a saved strand dictionary")
	refused(changed(8, 2), "needs a newer strand")
	refused(append(slices.Clone(file), 0), "after its end")
	refused(reseal(changed(12, 3)), "unknown values")
	refused(reseal(changed(30, 1)), "larger than the limits")
	refused(reseal(changed(26, 100)), "cut short")
	refused(reseal(changed(headerLen+4, 0)), "do not ascend")
	for i := range file {
		refused(changed(i, file[i]^1), "dictionary")
		if i > 0 {
			refused(file[:i], "cut short")
		}
	}
}

// checkForged loads a file with right checksums and anything else wrong. If it
// opens, searches may find anything, but must end and stay within the text.
func checkForged(t *testing.T, file []byte) (opened bool) {
	t.Helper()
	m, err := Load(reseal(file))
	if err != nil {
		return false
	}
	text := []byte(strings.Repeat(fixtureText+" aaaaaaaaaaaaaaa ", 6))
	for match := range m.All(text) {
		if match.Pattern >= m.Len() || match.Start < 0 || match.Start > match.End || match.End > len(text) {
			t.Fatalf("got %v in %d bytes", match, len(text))
		}
	}
	m.Which(nil, text)
	m.ContainsString(fixtureText)
	m.Masker('*').Append(nil, text)
	if _, err := readMatches(t.Context(), m, bytes.NewReader(text)); err != nil {
		t.Fatal(err)
	}
	return true
}

// forgeable returns small files with the tables of every engine.
func forgeable(tb testing.TB) (files [][]byte) {
	tb.Helper()
	for _, name := range []string{"rare bytes", "Teddy", "shift-or", "q-grams", "marked q-grams", "automaton"} {
		patterns := []string{"key", "ёж", "token"}
		if name == "marked q-grams" {
			patterns = append(patterns, "aaaaaaaaa")
		}
		for n := 1; name == "automaton" && n < 12; n++ {
			patterns = append(patterns, strings.Repeat("a", n))
		}
		for _, opts := range []Options{{Seed: 1}, fixtureOptions, {Mode: LeftmostFirst, Seed: 1}} {
			files = append(files, fileOf(tb, mustCompile(tb, patterns, opts, engines[name])))
		}
	}
	return files
}

func TestForgedFiles(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 16))
	opened := 0
	for _, file := range forgeable(t) {
		for range rounds(2000) {
			forged := slices.Clone(file)
			for range 1 + rng.IntN(3) {
				forged[rng.IntN(len(file))] = []byte{0, 1, 2, 9, 0x7f, 0xff, byte(rng.Uint32())}[rng.IntN(7)]
			}
			if checkForged(t, forged) {
				opened++
			}
		}
	}
	if opened == 0 {
		t.Error("no forged file got as far as a search")
	}
}

func FuzzLoad(f *testing.F) {
	for _, file := range forgeable(f) {
		f.Add(file)
	}
	if file, err := os.ReadFile("testdata/version1.strand"); err == nil {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file []byte) { checkForged(t, slices.Clone(file)) })
}
