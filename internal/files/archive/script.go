package archive

import (
	"bytes"

	"github.com/strand/strand/internal/files/compression"
)

// BehindScript returns the end of head that is an archive or compressed data, if
// head starts a script that unpacks or runs such a payload, and else nil.
func BehindScript(head []byte) []byte {
	if !bytes.HasPrefix(head, []byte("#!")) || bytes.IndexByte(head, 0) < 0 {
		return nil
	}
	for len(head) > 0 {
		_, head, _ = bytes.Cut(head, []byte("\n"))
		if Identify(head) != None || compression.Remaining(head) != "" {
			return head
		}
	}
	return nil
}
