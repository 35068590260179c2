package atomicfile

import (
	"strings"
	"syscall"
)

// maxAttribute is Linux's limit on an extended attribute, and on their list.
const maxAttribute = 64 << 10

// copyAttributes copies those extended attributes that the user may set. They
// hold access control lists and security labels.
func copyAttributes(dst, src string) {
	// A list inherited from the folder could grant more than the old file did.
	_ = syscall.Removexattr(dst, "system.posix_acl_access")
	if n, err := syscall.Listxattr(src, nil); err != nil || n == 0 {
		return
	}
	buf := make([]byte, maxAttribute)
	n, err := syscall.Listxattr(src, buf)
	if err != nil {
		return
	}
	for name := range strings.SplitSeq(string(buf[:n]), "\x00") {
		if n, err := syscall.Getxattr(src, name, buf); err == nil {
			_ = syscall.Setxattr(dst, name, buf[:n], 0)
		}
	}
}
