package data

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/strand/strand/bench/internal/must"
)

func TestInputsAreMadeOnceAndInOrder(t *testing.T) {
	t.Chdir("../..")
	t.Cleanup(func() { clear(inputs) })
	made := 0
	Open(t.TempDir(), Input{Name: "a.txt", Make: func() []byte { made++; return []byte("a\r\n\nb") }},
		Input{Name: "b.txt", Shell: "tr ab AB <a.txt"}, Input{Name: "c.txt", Shell: "cat a.txt; false"})
	if got := fmt.Sprintf("%s %s", Lines("b.txt"), Lines("a.txt")); got != "[A B] [a b]" || made != 1 {
		t.Errorf("got %s, with a.txt made %d times", got, made)
	}
	for range 2 { // a failure leaves no file to be taken for whole
		if err := must.Catch(func() { Path("c.txt") }); err == nil || !strings.Contains(err.Error(), "making c.txt") {
			t.Errorf("got %v", err)
		}
	}
}

func TestReadWorkloads(t *testing.T) {
	folder := t.TempDir()
	read := func(lines string) (got string) {
		path := filepath.Join(folder, "w.jsonl")
		must.Do(os.WriteFile(path, []byte(lines), 0o666))
		if err := must.Catch(func() {
			for _, w := range ReadWorkloads(path) {
				text, piece := w.Contents()
				got += fmt.Sprintf("%s %s %d", w.Patterns(), text, piece)
			}
		}); err != nil {
			return err.Error()
		}
		return got
	}
	must.Do(os.WriteFile(filepath.Join(folder, "f"), []byte("\ufeffx y\r\nz"), 0o666))
	for lines, want := range map[string]string{
		`{"name":"n","hex":["61","6263"],"prepend":"<","body":"ab","repeat":2,"append":">"}`: "[a bc] <abab> 6",
		"\ufeff\r\n" + `{"name":"n","list":"f","body":"ab","piece":1}` + "\r\n":              "[x y z] ab 1",
		`{"name":"n","hex":["61"],"text":"f"}`:                                               "x y\r\nz 9",
		"\n" + `{"name":"n","body":"a"}`:                                                     "w.jsonl: line 2: it needs either list or hex",
		`{"name":"n","hex":["61"],"body":"a","pieces":3}`:                                    `line 1: json: unknown field "pieces"`,
		`{"name":"n","hex":["61"],"body":"a"} {}`:                                            "line 1: more follows",
		"\xff\xfe{\x00": "w.jsonl: it is not UTF-8",
	} {
		if got := read(lines); !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", lines, got, want)
		}
	}
}

func TestTheSeedDrawsTheCrossing(t *testing.T) {
	for seed := range 50 {
		workloads, files := Generate(seed)
		again, _ := Generate(seed)
		names := map[string]bool{}
		for _, f := range files {
			names[f.Name] = true
		}
		if len(names) != len(files) || !reflect.DeepEqual(workloads, again) {
			t.Fatalf("seed %d repeats a list, or gives other rows the second time", seed)
		}
	}
}
