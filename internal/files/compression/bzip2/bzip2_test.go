package bzip2

import (
	"bytes"
	"compress/bzip2"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
)

// texts calls check with all short texts of two letters, and then with longer
// ones that have runs and repeats.
func texts(check func(text []byte)) {
	for n := 1; n <= 9; n++ {
		for bits := range 1 << n {
			text := make([]byte, n)
			for i := range text {
				text[i] = byte(bits >> i & 1)
			}
			check(text)
		}
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		var text []byte
		for letters, n := 1+rng.IntN(256), 1+rng.IntN(1<<rng.IntN(13)); len(text) < n; {
			text = append(text, bytes.Repeat([]byte{byte(rng.IntN(letters))}, 1+rng.IntN(1<<rng.IntN(11))*(rng.IntN(20)/19))...)
		}
		check(bytes.Repeat(text, 1+rng.IntN(3)))
	}
}

func TestSortRotations(t *testing.T) {
	texts(func(text []byte) {
		twice, rotations := slices.Concat(text, text), make([][]byte, len(text))
		for i := range text {
			rotations[i] = twice[i:][:len(text)]
		}
		slices.SortFunc(rotations, bytes.Compare)
		last, origin := sortRotations(text)
		if !bytes.Equal(rotations[origin], text) || !slices.EqualFunc(last, rotations, func(c byte, r []byte) bool { return c == r[len(r)-1] }) {
			t.Fatalf("%.40q: got %.40q and row %d", text, last, origin)
		}
	})
}

func pack(text []byte) []byte {
	var packed bytes.Buffer
	w := NewWriter(&packed)
	for part := range slices.Chunk(text, 1001) {
		_, _ = w.Write(part)
	}
	w.Close()
	return packed.Bytes()
}

func TestWhatIsWrittenIsRead(t *testing.T) {
	var b Block
	texts(func(text []byte) {
		packed := pack(text)
		if got, err := io.ReadAll(bzip2.NewReader(bytes.NewReader(packed))); err != nil || !bytes.Equal(got, text) {
			t.Fatalf("%.40q: compress/bzip2 reads %.40q, %v", text, got, err)
		}
		var got bytes.Buffer
		if _, err := b.Read(packed, 32, 8*len(packed)); err != nil || b.Expand(&got) != nil || !bytes.Equal(got.Bytes(), text) {
			t.Fatalf("%.40q: got %.40q, %v", text, &got, err)
		}
	})
}

func TestRunsAcrossBlocks(t *testing.T) {
	rng, text := rand.New(rand.NewPCG(3, 4)), make([]byte, MaxSize-500)
	for i := range text {
		text[i] = byte(rng.Uint32())
	}
	text = append(text, make([]byte, 100_000)...)
	if got, err := io.ReadAll(bzip2.NewReader(bytes.NewReader(pack(text)))); err != nil || !bytes.Equal(got, text) {
		t.Errorf("got %d of %d bytes, %v", len(got), len(text), err)
	}
}

func TestWordsAreNotTooLong(t *testing.T) {
	fibonacci := []int{1, 2}
	for i := range 26 {
		fibonacci = append(fibonacci, fibonacci[i]+fibonacci[i+1])
	}
	lengths, room := huffman(fibonacci), 1<<longestCode
	for _, n := range lengths {
		room -= 1 << longestCode >> n
	}
	if slices.Max(lengths) > longestCode || room != 0 {
		t.Error(lengths)
	}
}
