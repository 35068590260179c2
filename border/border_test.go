package border

import (
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/testutil/oracle"
	"github.com/strand/strand/modular"
)

func naiveBorders(s string) []int {
	var lengths []int
	for k := 1; k < len(s); k++ {
		if strings.HasSuffix(s, s[:k]) {
			lengths = append(lengths, k)
		}
	}
	return lengths
}

func naiveLongestBorder(s string) int { return slices.Max(append(naiveBorders(s), 0)) }

func TestTables(t *testing.T) {
	samples := oracle.Samples()
	for _, s := range oracle.Strings([]string{"a", "b", strings.Repeat(".", 4*commonShare)}, 5) {
		samples = append(samples, "a"+s) // the first symbol is rare
	}
	for _, s := range samples {
		pi, z := make([]int, len(s)), make([]int, len(s))
		for i := 1; i < len(s); i++ {
			pi[i], z[i] = naiveLongestBorder(s[:i+1]), oracle.CommonPrefix(s, s[i:])
		}
		words := strings.Split(s, "")
		for name, got := range map[string][2][]int{
			"Prefix":          {PrefixString(s), pi},
			"Prefix of words": {Prefix(words), pi},
			"Z":               {ZString(s), z},
			"Z of words":      {Z(words), z},
			"Borders":         {BordersString(s), naiveBorders(s)},
			"wide borders":    {borders(pi), naiveBorders(s)},
		} {
			if !slices.Equal(got[0], got[1]) {
				t.Fatalf("%s(%q) = %v, want %v", name, s, got[0], got[1])
			}
		}
	}
}

func TestPeriods(t *testing.T) {
	for _, s := range oracle.Samples() {
		var periods []int
		smallest, root, count := 0, "", 0
		for p := len(s); p > 0; p-- {
			if s[p:] == s[:len(s)-p] {
				periods, smallest = slices.Insert(periods, 0, p), p
			}
			if strings.Repeat(s[:p], len(s)/p) == s {
				root, count = s[:p], len(s)/p
			}
		}
		if got := PeriodsString(s); !slices.Equal(got, periods) {
			t.Fatalf("Periods(%q) = %v, want %v", s, got, periods)
		}
		if got := PeriodString(s); got != smallest {
			t.Fatalf("Period(%q) = %d, want %d", s, got, smallest)
		}
		if r, c := RootString(s); r != root || c != count {
			t.Fatalf("Root(%q) = %q, %d, want %q, %d", s, r, c, root, count)
		}
	}
}

// Fine and Wilf: if p and q are periods and n ≥ p + q − gcd(p, q), so is gcd(p, q).
func TestFineAndWilf(t *testing.T) {
	applied, sharp := 0, 0
	for _, s := range oracle.Samples() {
		periods := PeriodsString(s)
		for i, p := range periods {
			for _, q := range periods[:i] {
				d := int(modular.GCD(p, q))
				switch isPeriod := slices.Contains(periods, d); {
				case len(s) >= p+q-d && !isPeriod:
					t.Fatalf("%q has periods %d and %d, but not %d", s, q, p, d)
				case len(s) >= p+q-d && d != q:
					applied++
				case len(s) == p+q-d-1 && !isPeriod:
					sharp++
				}
			}
		}
	}
	if applied == 0 || sharp == 0 {
		t.Errorf("the theorem applied %d times and its bound was sharp %d times; want both", applied, sharp)
	}
}

func rotations(s string) []string {
	all := make([]string, len(s))
	for i := range all {
		all[i] = s[i:] + s[:i]
	}
	return all
}

func TestRotationsOfOneString(t *testing.T) {
	for _, s := range oracle.Samples() {
		all, least := rotations(s), 0
		if s != "" {
			least = slices.Index(all, slices.Min(all))
		}
		if got := LeastRotationString(s); got != least {
			t.Fatalf("LeastRotation(%q) = %d, want %d", s, got, least)
		}
		slices.Sort(all)
		if got, want := DistinctRotationsString(s), len(slices.Compact(all)); got != want {
			t.Fatalf("DistinctRotations(%q) = %d, want %d", s, got, want)
		}
	}
}

func TestRotation(t *testing.T) {
	short := oracle.Strings([]string{"a", "b"}, 7)
	for _, a := range short {
		all := append(rotations(a), a)
		for _, b := range short {
			want := slices.Index(all, b)
			if shift, ok := RotationString(a, b); ok != (want >= 0) || shift != max(want, 0) {
				t.Fatalf("Rotation(%q, %q) = %d, %t, want shift %d", a, b, shift, ok, want)
			}
		}
	}
}

func TestLeastRotationIsLinear(t *testing.T) {
	run := strings.Repeat("a", 500)
	for _, s := range append(oracle.Samples(), run+"b", "b"+run, run+"b"+run+"c") {
		comparisons := 0
		LeastRotationFunc([]byte(s), func(a, b byte) int { comparisons++; return int(a) - int(b) })
		if comparisons > 3*len(s) {
			t.Fatalf("%d comparisons for %q", comparisons, s)
		}
	}
}
