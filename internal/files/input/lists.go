package input

import (
	"fmt"
	"strings"

	"github.com/strand/strand/internal/text/listfile"
	"github.com/strand/strand/internal/text/view"
)

// ReadList returns the text of a blocklist in a file, or on standard input if
// path is [Stdin], and the name that messages give it.
func ReadList(path string, opts Options) (name string, text []byte, err error) {
	r, err := Open(path, opts)
	if err != nil {
		return "", nil, err
	}
	defer r.Close()
	if text, err = r.ReadAll(maxPatternFile); err != nil {
		return "", nil, err
	}
	check := checker{file: r.name}
	if check.identify(view.String(text)); check.cause != "" {
		return "", nil, r.fail(fmt.Errorf("%s; %s", check.cause, check.remedy))
	}
	return r.name, text, nil
}

// listSample is how much of a file of patterns tells whether it is a blocklist:
// more than the comments at the top of any.
const listSample = 16 << 10

// resemblesList reports whether a file of patterns looks like a blocklist.
func resemblesList(text string) bool {
	if len(text) > listSample {
		text = text[:strings.LastIndexAny(text[:listSample], "\r\n")+1]
	}
	return listfile.Resembles(text)
}
