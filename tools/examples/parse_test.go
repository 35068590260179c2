//go:build unix

package examples

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

// An example is a piece of shell or Go, with what the manual says it prints.
type example struct {
	line    int // in its page
	inGo    bool
	code    string
	output  string
	checked bool // whether the manual gives the output
}

// A block is fenced code.
type block struct {
	line     int
	language string
	manual   bool
	before   string // the prose since the last block
	body     string
}

var (
	fence   = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	prompt  = regexp.MustCompile(`(?m)^\$ ((?:.*[\\|]\n)*.*)\n`)
	builds  = regexp.MustCompile(`(?m)^(\w+=\S* )*(go|git) `)
	comment = regexp.MustCompile(`^([^#\s](?:[^'"#]|'[^']*'|"[^"]*")*?) +# (.*)\n`)
)

func blocks(page string) (found []block) {
	end := 0
	for _, at := range fence.FindAllStringSubmatchIndex(page, -1) {
		language, tags, _ := strings.Cut(page[at[2]:at[3]], " ")
		found = append(found, block{
			line: 1 + strings.Count(page[:at[0]], "\n"), language: language, manual: tags == "manual",
			before: strings.TrimSpace(page[end:at[0]]), body: page[at[4]:at[5]],
		})
		end = at[1]
	}
	return found
}

// isOutput reports whether b shows what the block before it prints.
func (b block) isOutput() bool {
	return slices.Contains([]string{"", "text", "json"}, b.language) &&
		(b.before == "" || strings.HasSuffix(b.before, "prints:") && !strings.Contains(b.before, "\n\n"))
}

// parse returns the examples of a page, in order.
func parse(page string) (examples []example) {
	all := blocks(page)
	for i, b := range all {
		whole := example{line: b.line, inGo: b.language == "go", code: b.body}
		if i+1 < len(all) && all[i+1].isOutput() {
			whole.output, whole.checked = all[i+1].body, true
		}
		switch {
		case b.manual, b.language == "sh" && builds.MatchString(b.body):
		case b.language == "console":
			examples = append(examples, session(b)...)
		case b.language == "go", b.language == "sh" && whole.checked:
			examples = append(examples, whole)
		case b.language == "sh":
			examples = append(examples, script(b)...)
		}
	}
	return examples
}

// session splits a block into the commands after its prompts, each with its output.
func session(b block) (examples []example) {
	outputs := prompt.Split(b.body, -1)[1:]
	for i, at := range prompt.FindAllStringSubmatchIndex(b.body, -1) {
		line := b.line + 1 + strings.Count(b.body[:at[0]], "\n")
		examples = append(examples, example{line: line, code: b.body[at[2]:at[3]], output: outputs[i], checked: true})
	}
	return examples
}

// script splits a block around the commands that end in a comment, which is their output.
func script(b block) (examples []example) {
	for i, text := range slices.Collect(strings.Lines(b.body)) {
		last := len(examples) - 1
		if parts := comment.FindStringSubmatch(text); parts != nil {
			examples = append(examples, example{line: b.line + 1 + i, code: parts[1], output: parts[2], checked: true})
		} else if last >= 0 && !examples[last].checked {
			examples[last].code += text
		} else {
			examples = append(examples, example{line: b.line + 1 + i, code: text})
		}
	}
	return examples
}

func TestParse(t *testing.T) {
	page := strings.ReplaceAll(`~console
$ a |
b
1

$ c
~
~sh
d
e '# '
f  # 2
~
Prose.
~text
no output
~
~sh manual
g
~
~sh
X=1 go build
~
~go
h()
~
It prints:
~
3
~
`, "~", "```")
	want := []example{
		{2, false, "a |\nb", "1\n\n", true}, {6, false, "c", "", true},
		{9, false, "d\ne '# '\n", "", false}, {11, false, "f", "2", true}, {23, true, "h()\n", "3\n", true},
	}
	if got := parse(page); !slices.Equal(got, want) {
		t.Errorf("got  %#v\nwant %#v", got, want)
	}
}
