package library

import "testing"

func TestLibrariesAgree(t *testing.T) {
	patterns := [][]byte{[]byte("he"), []byte("she"), []byte("hers")}
	text := []byte("ushers SHE")
	for name, compile := range Compilers {
		if name == "hyperscan" && HyperscanVersion() == "absent" {
			continue
		}
		for _, c := range []struct {
			fold  bool
			piece int
			want  tally
		}{
			{false, 10, tally{3, (0 + 4) + (1 + 4) + (2 + 6)}},
			{true, 10, tally{5, 17 + (0 + 10) + (1 + 10)}},
			{true, 5, tally{4, (0 + 4) + (1 + 4) + (0 + 5) + (1 + 5)}},
		} {
			if got := tally(compile(patterns, c.fold).Search(text, c.piece, 2)); got != c.want {
				t.Errorf("%s, fold %v, pieces of %d: got %v, want %v", name, c.fold, c.piece, got, c.want)
			}
		}
	}
}
