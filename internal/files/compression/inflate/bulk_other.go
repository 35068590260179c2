//go:build !amd64 || purego

package inflate

var vectorised = false

func (*codes) decodeBulk(dst, _ []byte, bit int) ([]byte, int) { return dst, bit }
