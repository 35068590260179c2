package walk

import "testing"

func TestGlob(t *testing.T) {
	for _, c := range []struct {
		glob, name string
		want       bool
	}{
		{"*.go", "a.go", true}, {"*.go", "a.gob", false}, {"*.go", ".go", true}, {"*", "a/b\n", true},
		{"?.txt", "я.txt", true}, {"я*", "яма", true}, {"a+(b)", "a+(b)", true},
		{"[a-c]", "b", true}, {"[!a-c]", "b", false}, {"[^a-c]", "d", true}, {"[]a]", "]", true},
		{"[[:digit:]]x", "7x", true}, {`[a\-c]`, "b", false}, {"[a", "[a", true}, {"[c-a]", "b", false},
		{`\*`, "*", true}, {`\*`, "a", false}, {"\xff", "\xff", true},
	} {
		if got := compileGlob(c.glob)(c.name); got != c.want {
			t.Errorf("%q on %q: got %v", c.glob, c.name, got)
		}
	}
}
