//go:build !amd64 || purego

package approx

const vectorised = false

func scan(text []byte, n int, terms []term, need byte, g *group) int {
	return scanGo(text, n, terms, need, g)
}
