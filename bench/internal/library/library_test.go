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
			chunk int
			want  Tally
		}{
			{false, 10, Tally{3, (0 + 4) + (1 + 4) + (2 + 6)}},
			{true, 10, Tally{5, 17 + (0 + 10) + (1 + 10)}},
			{true, 5, Tally{4, (0 + 4) + (1 + 4) + (0 + 5) + (1 + 5)}},
		} {
			s, err := compile(patterns, c.fold)
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			if got := s.Search(text, c.chunk); got != c.want {
				t.Errorf("%s, fold %v, chunks of %d: got %v, want %v", name, c.fold, c.chunk, got, c.want)
			}
		}
	}
}
