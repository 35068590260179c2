package atomicfile

import (
	"io/fs"
	"os"
	"slices"
	"strings"

	"golang.org/x/sys/unix"
)

// maxAttribute is Linux's limit on an extended attribute, and on their list.
const maxAttribute = 64 << 10

// ofContents lists the attributes that vouch for the old contents: privileges,
// which the kernel also drops when a file is written, and signatures.
var ofContents = []string{"security.capability", "security.ima", "security.evm"}

// copyAttributes copies those extended attributes that the user may set. They
// hold access control lists and security labels. It goes by descriptors, since
// whoever may write to the folder can put a link in the place of either name.
func copyAttributes(dst *os.File, oldPath string, old fs.FileInfo) {
	// A list inherited from the folder could grant more than the old file did.
	_ = unix.Fremovexattr(int(dst.Fd()), "system.posix_acl_access")
	if n, err := unix.Llistxattr(oldPath, nil); err != nil || n == 0 {
		return
	}
	const flags = unix.O_NOFOLLOW | unix.O_NONBLOCK
	src, err := os.OpenFile(oldPath, os.O_RDONLY|flags, 0)
	if err != nil {
		if src, err = os.OpenFile(oldPath, os.O_WRONLY|flags, 0); err != nil {
			return
		}
	}
	defer src.Close()
	if now, err := src.Stat(); err != nil || !os.SameFile(now, old) {
		return
	}
	buf := make([]byte, maxAttribute)
	n, err := unix.Flistxattr(int(src.Fd()), buf)
	if err != nil {
		return
	}
	for name := range strings.SplitSeq(string(buf[:n]), "\x00") {
		if n, err := unix.Fgetxattr(int(src.Fd()), name, buf); err == nil && !slices.Contains(ofContents, name) {
			_ = unix.Fsetxattr(int(dst.Fd()), name, buf[:n], 0)
		}
	}
}
