//go:build !purego

package token

// classifyNEON reads 64 bytes of text for each element of out, of which there
// must be one at least. All bytes beyond ASCII must have the same classes.
//
//go:noescape
func classifyNEON(out []marks, text []byte, classes *[256]uint8)

func classifyWords(out []marks, text []byte) { classifyNEON(out, text, &classes) }
