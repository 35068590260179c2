package command

import (
	"testing"
	"unicode/utf8"

	"github.com/strand/strand/internal/testutil/oracle"
)

func TestTextFormInPieces(t *testing.T) {
	for _, text := range oracle.Strings([]string{"a", "я", "🙂", "\xe2", "\x82"}, 4) {
		for cut := range len(text) + 1 {
			var form textForm
			form.note([]byte(text[:cut]))
			form.note([]byte(text[cut:]))
			if valid := !form.stray && len(form.unfinished) == 0; valid != utf8.ValidString(text) {
				t.Fatalf("%q cut at %d: valid is %v", text, cut, valid)
			}
		}
	}
}
