package measure

import (
	"fmt"
	"strings"
)

// Header prints the head of a Markdown table, after an empty line. The first
// column is aligned left and the others right.
func Header(columns ...string) {
	fmt.Println()
	Row(columns...)
	fmt.Println("|---|" + strings.Repeat("--:|", len(columns)-1))
}

// Row prints one row of a table at once, so that a long run shows its progress.
func Row(cells ...string) {
	var row strings.Builder
	for _, cell := range cells {
		row.WriteString("| " + strings.ReplaceAll(cell, "|", `\|`) + " ")
	}
	fmt.Println(row.String() + "|")
}
