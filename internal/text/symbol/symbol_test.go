package symbol

import (
	"slices"
	"testing"

	"github.com/strand/strand/internal/testutil/oracle"
)

func decodeAll(text []byte) (symbols []rune) {
	for len(text) > 0 {
		c, size := Decode(text)
		symbols, text = append(symbols, c), text[size:]
	}
	return symbols
}

func TestDecode(t *testing.T) {
	got := decodeAll([]byte("aя\ufffd\xff\xed\xb3\xbf🙂"))
	if want := []rune{'a', 'я', 0xfffd, 0xdcff, 0xdced, 0xdcb3, 0xdcbf, '🙂'}; !slices.Equal(got, want) {
		t.Errorf("got %x, want %x", got, want)
	}
}

func TestWholeCutsBetweenSymbols(t *testing.T) {
	for _, s := range oracle.Strings([]string{"a", "\xd1", "\xe2", "\xf0", "\x9f"}, 5) {
		text := []byte(s)
		for n := range len(text) + 1 {
			whole := Whole(text[:n])
			if n-whole > 3 || !slices.Equal(append(decodeAll(text[:whole]), decodeAll(text[whole:])...), decodeAll(text)) {
				t.Fatalf("the first %d bytes of %q are cut at %d", n, text, whole)
			}
		}
	}
}
