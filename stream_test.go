package strand

import (
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func TestStreamCutAtEveryByte(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	for _, opts := range allOptions {
		for range rounds(40) {
			patterns, text := randomCase(rng, 40)
			m, want := mustCompile(t, patterns, opts, tuning{}), expected(patterns, text, opts)
			checkStream(t, m, text, slices.Chunk([]byte(text), 1), want)
			for cut := range len(text) + 1 {
				checkStream(t, m, text, slices.Values([][]byte{[]byte(text[:cut]), []byte(text[cut:])}), want)
			}
		}
	}
}

func readMatches(ctx context.Context, m *Matcher, r io.Reader) (matches []Match, err error) {
	for match, err := range m.AllReader(ctx, r) {
		if err != nil {
			return matches, err
		}
		matches = append(matches, Match{match.Pattern, int(match.Start), int(match.End)})
	}
	return matches, nil
}

func TestAwkwardReaders(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 14))
	for _, opts := range allOptions {
		patterns, text := randomCase(rng, 5000)
		m, want := mustCompile(t, patterns, opts, tuning{}), expected(patterns, text, opts)
		for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader} {
			got, err := readMatches(t.Context(), m, wrap(strings.NewReader(text)))
			if err != nil {
				t.Fatal(err)
			}
			checkMatches(t, "AllReader", m, text, got, want)
		}
	}
}

type readFunc func([]byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

func TestReadErrors(t *testing.T) {
	m := mustCompile(t, []string{"key", "keyring"}, Options{Mode: LeftmostLongest}, tuning{})
	broken := readFunc(func(p []byte) (int, error) { return copy(p, "key key"), io.ErrUnexpectedEOF })
	// The second key might have gone on to be a keyring.
	if got, err := readMatches(t.Context(), m, broken); !slices.Equal(got, []Match{{0, 0, 3}}) || !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("data with an error: got %v, %v", got, err)
	}
	if n, err := m.CountReader(t.Context(), broken, nil); n != 1 || !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("counting data with an error: got %d, %v", n, err)
	}
	if _, err := readMatches(t.Context(), m, readFunc(func([]byte) (int, error) { return 0, nil })); !errors.Is(err, io.ErrNoProgress) {
		t.Errorf("empty reads: got %v", err)
	}
	if _, err := m.CountReader(t.Context(), broken, make([]int64, 1)); err == nil || errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("too few counts: got %v", err)
	}
}

func TestCancel(t *testing.T) {
	m := mustCompile(t, []string{"x"}, Options{}, tuning{})
	for _, text := range []string{"xxxx", "none"} {
		ctx, cancel := context.WithCancel(t.Context())
		reads := 0
		got, err := readMatches(ctx, m, readFunc(func(p []byte) (int, error) {
			if reads++; reads == 2 {
				cancel()
			}
			return copy(p, text), nil
		}))
		cancel()
		if !errors.Is(err, context.Canceled) || reads != 2 || len(got) != strings.Count(text, "x") {
			t.Errorf("%q: %d matches in %d reads, and %v", text, len(got), reads, err)
		}
	}

	calls := 0
	s := m.NewStream(func(StreamMatch) error { calls++; return io.ErrClosedPipe })
	for range 2 {
		if _, err := s.Write([]byte("xxx")); !errors.Is(err, io.ErrClosedPipe) || !errors.Is(s.Close(), io.ErrClosedPipe) || calls != 1 {
			t.Errorf("after %d calls of a failing callback: %v", calls, err)
		}
	}
}

func TestLineEndSettlesMatches(t *testing.T) {
	for _, opts := range allOptions {
		found := 0
		s := mustCompile(t, []string{"key", strings.Repeat("key", 1000)}, opts, tuning{}).NewStream(func(StreamMatch) error { found++; return nil })
		if _, err := s.Write([]byte("a key\n")); err != nil || found != 1 || s.Settled() != 6 {
			t.Errorf("%+v: %d matches, %d bytes settled, %v", opts, found, s.Settled(), err)
		}
		if err := errors.Join(s.Close(), s.Close()); err != nil {
			t.Error(err)
		}
		if _, err := s.Write([]byte("key")); err == nil {
			t.Error("a closed stream takes more text")
		}
	}
}

// TestTinyWrites would be quadratic if each write searched all unsettled text.
func TestTinyWrites(t *testing.T) {
	const n, k = 1 << 18, 1 << 16
	text := strings.Repeat("a", n)
	for mode, want := range []int64{n - k + 1, n / k} {
		m := mustCompile(t, []string{text[:k]}, Options{Mode: Mode(mode)}, tuning{})
		if got, err := m.CountReader(t.Context(), iotest.OneByteReader(strings.NewReader(text)), nil); got != want || err != nil {
			t.Errorf("%v: got %d, %v, want %d", Mode(mode), got, err, want)
		}
	}
}

func TestOffsetsPast4GiB(t *testing.T) {
	if testing.Short() {
		t.Skip("writes 4 GiB")
	}
	var got []int64
	s := mustCompile(t, []string{"needle"}, Options{}, tuning{}).NewStream(func(m StreamMatch) error {
		got = append(got, m.Start, m.End)
		return nil
	})
	chunk := []byte(strings.Repeat("e", 1<<20))
	for _, p := range append(slices.Repeat([][]byte{chunk}, 4096), []byte("nee"), []byte("dle")) {
		if _, err := s.Write(p); err != nil {
			t.Fatal(err)
		}
	}
	if !slices.Equal(got, []int64{1 << 32, 1<<32 + 6}) || cap(s.buffer) > 1<<20 {
		t.Errorf("got %v, with a buffer of %d bytes", got, cap(s.buffer))
	}
}
