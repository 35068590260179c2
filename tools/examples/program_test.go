//go:build unix

package examples

import (
	"cmp"
	"regexp"
	"strings"

	"golang.org/x/tools/imports"
)

// result matches a call at the margin that ends in a comment, which is its value.
var result = regexp.MustCompile(`(?m)^([\w.]+\(.*\)) +// (.*)$`)

// program completes a Go example to a main package, whose file is to be at path.
// A fragment gets its imports, and the comments after its calls become its output.
func program(e example, path string) (example, error) {
	if strings.Contains("\n"+e.code, "\npackage main\n") {
		return e, nil
	}
	var printed string
	body := result.ReplaceAllStringFunc(e.code, func(line string) string {
		parts := result.FindStringSubmatch(line)
		if printed += parts[2] + "\n"; strings.HasPrefix(line, "fmt.Print") {
			return line
		}
		return "fmt.Println(" + parts[1] + ")"
	})
	e.output, e.checked = cmp.Or(e.output, printed), e.checked || printed != ""
	if strings.Contains("\n"+body, "\nfunc ") {
		body += "func main() {}"
	} else {
		body = "func main() { if err := run(); err != nil { panic(err) } }\nfunc run() error {\n" + body + "return nil }"
	}
	source, err := imports.Process(path, []byte("package main\n"+body), nil)
	e.code = string(source)
	return e, err
}
