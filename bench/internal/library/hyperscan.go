//go:build cgo

package library

/*
#cgo LDFLAGS: -lhs
#include <hs/hs.h>
#include <stdint.h>
#include <stdlib.h>

typedef struct { int64_t count; uint64_t sum; hs_error_t err; } tally;

static int on_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context) {
	tally *t = context;
	t->count++;
	t->sum += id + to;
	return 0;
}

// The callback and the loop over chunks are in C, so a search pays for cgo once.
static tally search(hs_database_t *db, hs_scratch_t *scratch, const char *text, size_t size, size_t chunk) {
	tally t = {0};
	for (size_t i = 0; i < size && t.err == HS_SUCCESS; i += chunk)
		t.err = hs_scan(db, text + i, size - i < chunk ? size - i : chunk, 0, scratch, on_match, &t);
	return t;
}
*/
import "C"

import (
	"errors"
	"fmt"
	"strings"
	"unsafe"
)

// HyperscanVersion returns the version of the Hyperscan that is linked in.
func HyperscanVersion() string { return strings.Fields(C.GoString(C.hs_version()))[0] }

// compileHyperscan uses the API for literals, in block mode, tuned for this CPU.
// The database lives as long as the process. Every pointer that C gets comes
// with the length of its slice.
func compileHyperscan(patterns [][]byte, fold bool) (Searcher, error) {
	n := len(patterns)
	literals, lengths := make([]*C.char, n), make([]C.size_t, n)
	flags, ids := make([]C.uint, n), make([]C.uint, n)
	for i, p := range patterns {
		literals[i], lengths[i], ids[i] = C.CString(string(p)), C.size_t(len(p)), C.uint(i)
		if fold {
			flags[i] = C.HS_FLAG_CASELESS
		}
	}
	var db *C.hs_database_t
	var failure *C.hs_compile_error_t
	status := C.hs_compile_lit_multi(&literals[0], &flags[0], &ids[0], &lengths[0], C.uint(n), C.HS_MODE_BLOCK, nil, &db, &failure)
	for _, literal := range literals {
		C.free(unsafe.Pointer(literal))
	}
	if status != C.HS_SUCCESS {
		defer C.hs_free_compile_error(failure)
		return Searcher{}, errors.New(C.GoString(failure.message))
	}
	var scratch *C.hs_scratch_t
	var size C.size_t
	if C.hs_alloc_scratch(db, &scratch) != C.HS_SUCCESS || C.hs_database_size(db, &size) != C.HS_SUCCESS {
		return Searcher{}, errors.New("cannot allocate scratch space")
	}
	return Searcher{
		Search: func(text []byte, chunk int) Tally {
			t := C.search(db, scratch, (*C.char)(unsafe.Pointer(unsafe.SliceData(text))), C.size_t(len(text)), C.size_t(chunk))
			if t.err != C.HS_SUCCESS {
				panic(fmt.Sprint("hs_scan returned ", t.err)) // only a misuse of the API causes this
			}
			return Tally{int64(t.count), uint64(t.sum)}
		},
		Size: func() int { return int(size) },
	}, nil
}
