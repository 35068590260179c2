package approx

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/strand/strand/internal/sys/hugepage"
)

// An alphabet turns the match rules into numbers, so that no method needs to
// know about case, UTF-8 or classes.
//
// Each symbol of the text has a code, and symbols that no pattern tells apart
// share one: 0 for those that nothing matches. Each symbol of a pattern has a
// class, which is the set of codes that it matches.
type alphabet struct {
	codes    []uint32   // by symbol; later symbols have code 0
	narrow   *byteTable // the low bytes of the first codes
	size     int        // the number of codes
	wildcard uint32     // the code of the text's wildcards, or 0 if there are none
	lineEnd  uint32     // the code of '\n' and '\r', or 0 if they are ordinary symbols
	classes  [][]uint32 // the codes in each class
}

// anyClass is the class of the patterns' wildcards. It lists no codes.
const anyClass = 0

// newAlphabet also returns each pattern as a list of classes. The symbols in
// lineEnds get a code that no others have.
func newAlphabet(patterns []string, o Options, lineEnds []rune) (*alphabet, [][]uint32) {
	classOf := map[rune]uint32{}
	for _, s := range o.cases(o.Wildcards) {
		classOf[s] = anyClass
	}
	members := [][]rune{anyClass: nil}
	spelled := make([][]uint32, len(patterns))
	var known [256]uint32 // spares most look-ups; anyClass stands for none
	total := 0
	for _, p := range patterns {
		total += len(p)
	}
	room := hugepage.Make[uint32](total)
	for i, p := range patterns {
		spelled[i], room = room[:0:len(p)], room[len(p):]
		for s := range o.symbols(p) {
			if int(s) < len(known) && known[s] != anyClass {
				spelled[i] = append(spelled[i], known[s])
				continue
			}
			class, ok := classOf[s]
			if !ok {
				class = uint32(len(members))
				var all []rune
				for _, same := range o.appendCases(nil, s) {
					classOf[same] = class
					all = append(append(all, same), o.cases(o.Classes[same])...)
				}
				members = append(members, sortedSet(all))
			}
			if spelled[i] = append(spelled[i], class); int(s) < len(known) {
				known[s] = class
			}
		}
	}
	return assignCodes(members, o.cases(o.TextWildcards), lineEnds), spelled
}

// assignCodes gives one code to the symbols that are members of the same classes.
func assignCodes(members [][]rune, wildcards, lineEnds []rune) *alphabet {
	signatures := map[rune][]byte{}
	for class, symbols := range members {
		for _, s := range symbols {
			signatures[s] = binary.AppendUvarint(signatures[s], uint64(class))
		}
	}
	// No other signature holds anyClass, which has no members.
	wildcard, lineEnd := []byte{anyClass}, []byte{anyClass, anyClass}
	for _, s := range wildcards {
		signatures[s] = wildcard
	}
	for _, s := range lineEnds {
		signatures[s] = lineEnd
	}

	a := &alphabet{codes: make([]uint32, 256), classes: make([][]uint32, len(members))}
	codeOf := map[string]uint32{"": 0}
	for _, s := range slices.Sorted(maps.Keys(signatures)) {
		code, ok := codeOf[string(signatures[s])]
		if !ok {
			code = uint32(len(codeOf))
			codeOf[string(signatures[s])] = code
		}
		a.codes = append(a.codes, make([]uint32, max(0, int(s)+1-len(a.codes)))...)
		a.codes[s] = code
	}
	a.size = len(codeOf)
	a.wildcard, a.lineEnd = codeOf[string(wildcard)], codeOf[string(lineEnd)]
	a.narrow = newByteTable(a.codes)
	for class, symbols := range members {
		for _, s := range symbols {
			a.classes[class] = append(a.classes[class], a.codes[s])
		}
		a.classes[class] = sortedSet(a.classes[class])
	}
	return a
}

func sortedSet[T byte | rune | uint32](s []T) []T {
	slices.Sort(s)
	return slices.Compact(s)
}

func (a *alphabet) code(s rune) uint32 {
	if int(s) < len(a.codes) {
		return a.codes[s]
	}
	return 0
}

// wide reports whether codes exceed a byte. Their low bytes then serve only to
// filter: they can hide a mismatch, but never invent one.
func (a *alphabet) wide() bool { return a.size > 256 }

// matches reports whether a symbol of a pattern matches one of the text.
func (a *alphabet) matches(class, code uint32) bool {
	return slices.Contains(a.classes[class], code) || class == anyClass || code == a.wildcard && code != 0
}

// appendCodes appends the low bytes of the codes of classes that have one code each.
func (a *alphabet) appendCodes(codes []byte, classes []uint32) []byte {
	for _, class := range classes {
		codes = append(codes, byte(a.classes[class][0]))
	}
	return codes
}
