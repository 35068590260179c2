// Package glob reads patterns in which * stands for any string.
package glob

import (
	"errors"
	"strings"
)

// Split returns the fixed parts of a pattern: the text between its stars. A
// backslash makes a following star or backslash an ordinary character, and is
// itself ordinary before anything else.
func Split(pattern string) ([]string, error) {
	var parts []string
	var part strings.Builder
	for i := 0; i <= len(pattern); i++ {
		if i == len(pattern) || pattern[i] == '*' {
			if part.Len() > 0 {
				parts = append(parts, part.String())
			}
			part.Reset()
			continue
		}
		if strings.HasPrefix(pattern[i:], `\*`) || strings.HasPrefix(pattern[i:], `\\`) {
			i++
		}
		part.WriteByte(pattern[i])
	}
	if len(parts) == 0 {
		return nil, errors.New(`a glob needs something besides stars; \* is a literal star`)
	}
	return parts, nil
}
