// Package strandbeam searches with a saved strand dictionary in Apache Beam
// pipelines.
//
// Every transform takes the path of a dictionary that `strand compile` or
// [strand.Matcher.Save] wrote, or of a compiled blocklist, and follows the match
// rules saved in it. A worker process loads the dictionary once, so the file must
// not change while a job runs. Dictionaries and texts are read through Beam's file
// systems, which the program must import; package beamx brings the local one and
// Cloud Storage.
package strandbeam

import (
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
)

// Match is one occurrence of a pattern. Pattern and Text are bytes because
// runners take a string to be UTF-8.
type Match struct {
	File       string
	Line       int64 // of Start, from 1
	Start, End int64 // bytes of the text, from 0; End is exclusive
	ID         int64 // the pattern's index, from 0
	Pattern    []byte
	Text       []byte // differs from Pattern only in a blocklist, or where case is ignored
	Source     string // in a blocklist, the list and line of the entry: "hosts:7"
}

// Count is the number of matches of one pattern.
type Count struct {
	ID      int64 // the pattern's index, from 0
	Pattern []byte
	Matches int64
	Source  string // as in Match
}

func init() {
	beam.RegisterType(reflect.TypeFor[Match]())
	beam.RegisterType(reflect.TypeFor[Count]())
}
