//go:build !unix

package openfile

import "os"

// On Windows, package os itself deals with long paths.
func tooLong(error) bool { return false }

func openInSteps(path string, _ bool) (*os.File, error) { return os.Open(path) }

func free(enough int) int { return enough }
