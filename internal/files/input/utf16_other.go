//go:build !amd64 || purego

package input

func (utf16Codec) decodeBulk(_, _ []byte) (nDst, nSrc int) { return 0, 0 }
