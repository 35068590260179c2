package polyhash

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/testutil/oracle"
	"github.com/strand/strand/modular"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestField(t *testing.T) {
	m := must(modular.New(Prime))
	values := []uint64{0, 1, 2, 1 << 32, 1 << 60, Prime - 2, Prime - 1}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		values = append(values, rng.Uint64N(Prime))
	}
	for _, a := range values {
		for _, b := range values {
			if add(a, b) != m.Add(a, b) || sub(a, b) != m.Sub(a, b) || mul(a, b) != m.Mul(a, b) {
				t.Fatalf("%d, %d: sum %d, difference %d, product %d", a, b, add(a, b), sub(a, b), mul(a, b))
			}
		}
	}
}

func TestSumIsThePolynomial(t *testing.T) {
	const base = Prime - 12345
	h := must(WithBase[byte](base))
	for _, s := range oracle.Samples() {
		want := new(big.Int)
		for _, c := range []byte(s) {
			want.Mul(want, big.NewInt(base)).Add(want, big.NewInt(int64(c)+1))
		}
		if got := SumString(h, s).Value(); got != want.Mod(want, big.NewInt(Prime)).Uint64() {
			t.Fatalf("Sum(%q) = %d, want %d", s, got, want)
		}
	}
}

func TestDifferentSequencesDiffer(t *testing.T) {
	checkDistinct(t, []byte{0, 1, 255})
	checkDistinct(t, []rune{0, -1, 'я'})
	checkDistinct(t, []uint64{0, Prime, 1<<64 - 1})
	checkDistinct(t, []string{"", "a", "aa"})
}

func checkDistinct[T comparable](t *testing.T, alphabet []T) {
	t.Helper()
	h, seen := New[T](), map[uint64][]T{}
	for _, indexes := range oracle.Strings([]string{"\x00", "\x01", "\x02"}, 6) {
		var s []T
		for _, i := range indexes {
			s = append(s, alphabet[i])
		}
		if other, ok := seen[h.Sum(s).Value()]; ok {
			t.Fatalf("%v and %v collide with base %d", s, other, h.Base())
		}
		seen[h.Sum(s).Value()] = s
	}
}

// The Thue–Morse string of length 2ᵏ and its complement differ by the polynomial
// (1 − b)(1 − b²)(1 − b⁴)…, which for any odd b holds about k²/2 factors of 2.
func TestThueMorse(t *testing.T) {
	var a, b []byte
	for i := range uint(1024) {
		parity := byte(bits.OnesCount(i) % 2)
		a, b = append(a, 'a'+parity), append(b, 'b'-parity)
	}
	for range 100 {
		base := New[byte]().Base() | 1
		wrapping := func(s []byte) (hash uint64) {
			for _, c := range s {
				hash = hash*base + uint64(c) + 1
			}
			return hash
		}
		if wrapping(a) != wrapping(b) {
			t.Errorf("base %d: no collision modulo 2⁶⁴", base)
		}
		if h := must(WithBase[byte](base)); h.Sum(a) == h.Sum(b) {
			t.Errorf("base %d: collision modulo 2⁶¹ − 1", base)
		}
	}
}

func TestBases(t *testing.T) {
	if a, b := New[byte](), New[byte](); a.Base() == b.Base() {
		t.Error("two random bases are equal")
	}
	for _, base := range []uint64{0, 1, Prime - 1, Prime, 1<<64 - 1} {
		if _, err := WithBase[byte](base); err == nil {
			t.Errorf("base %d accepted", base)
		}
	}
}

func TestSubstringsConcatAndWindow(t *testing.T) {
	h := New[byte]()
	s := oracle.Repetitive(rand.New(rand.NewPCG(1, 2)), []string{"\x00", "a", "\xff"}, 60)
	text := TextString(h, s)
	for size := 1; size <= len(s)+1; size++ {
		w := must(h.Window(size))
		for end := 1; end <= len(s); end++ {
			start := max(0, end-size)
			want := SumString(h, s[start:end])
			if w.Push(s[end-1]) != want || w.Full() != (end >= size) {
				t.Fatalf("window over %d:%d is wrong", start, end)
			}
			if text.Slice(start, len(s)).Slice(0, end-start).Hash() != want {
				t.Fatalf("hash of %d:%d is wrong", start, end)
			}
			if SumString(h, s[:start]).Concat(want).Concat(Hash{}) != SumString(h, s[:end]) {
				t.Fatalf("concatenation at %d up to %d is wrong", start, end)
			}
		}
	}
	if _, err := h.Window(0); err == nil {
		t.Error("a window of size 0 was accepted")
	}
	if (Text[byte]{}).Slice(0, 0).Hash() != h.Sum(nil) {
		t.Error("the zero Text is not empty")
	}
}

func TestComparisons(t *testing.T) {
	h, other := New[byte](), New[byte]()
	for _, pair := range oracle.Searches() {
		a, b := pair[0], pair[1]
		both := TextString(h, a+b)
		x := both.Slice(0, len(a))
		for _, y := range []Text[byte]{both.Slice(len(a), both.Len()), TextString(h, b), TextString(other, b)} {
			if x.Equal(y) != (a == b) || x.CommonPrefix(y) != oracle.CommonPrefix(a, b) || Compare(x, y) != strings.Compare(a, b) {
				t.Fatalf("%q, %q: Equal %t, CommonPrefix %d, Compare %d", a, b, x.Equal(y), x.CommonPrefix(y), Compare(x, y))
			}
		}
	}
}

// The first difference takes every place around the steps of the search.
func TestCommonPrefixOfLongTexts(t *testing.T) {
	const n = directSymbols*stride*stride + 100
	h, other := New[byte](), New[byte]()
	a := strings.Repeat("abc", n)[:n]
	x := TextString(h, "xy"+a).Slice(2, 2+n)
	for k := range n {
		b := a[:k] + "z" + a[k+1:]
		for _, y := range []Text[byte]{TextString(h, b), TextString(other, b), x.Slice(0, k)} {
			if got := x.CommonPrefix(y); got != k || y.CommonPrefix(x) != k || Compare(x, y) != strings.Compare(a, b[:y.Len()]) || x.Equal(y) {
				t.Fatalf("difference at %d of %d: CommonPrefix %d, Compare %d", k, y.Len(), got, Compare(x, y))
			}
		}
	}
	if got := x.CommonPrefix(Text[byte]{}); got != 0 || !(Text[byte]{}).Equal(Text[byte]{}) {
		t.Errorf("with the zero Text: CommonPrefix %d, or it differs from itself", got)
	}
}

func TestAll(t *testing.T) {
	// The weak hasher adds up the digits, so all anagrams collide.
	strong, weak := New[byte](), &Hasher[byte]{base: 1, digit: exactDigit[byte]}
	collisions := 0
	for _, search := range oracle.Searches() {
		pattern, text := search[0], search[1]
		want := oracle.Starts(pattern, text)
		for name, got := range map[string][]int{
			"verified":       slices.Collect(AllString(strong, pattern, text)),
			"unverified":     slices.Collect(AllUnverifiedString(strong, pattern, text)),
			"weak, verified": slices.Collect(AllString(weak, pattern, text)),
		} {
			if !slices.Equal(got, want) {
				t.Fatalf("%s: %q in %q: %v, want %v", name, pattern, text, got, want)
			}
		}
		collisions += len(slices.Collect(AllUnverifiedString(weak, pattern, text))) - len(want)
	}
	if collisions == 0 {
		t.Error("the weak hasher gave verification nothing to reject")
	}
}
