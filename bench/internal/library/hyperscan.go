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

// The callback and the loops are in C, so a sample pays for cgo once.
static tally search(hs_database_t *db, hs_scratch_t *scratch, const char *text, size_t size, size_t piece, size_t n) {
	tally t = {0};
	while (n-- > 0 && t.err == HS_SUCCESS) {
		t = (tally){0};
		for (size_t i = 0; i < size && t.err == HS_SUCCESS; i += piece)
			t.err = hs_scan(db, text + i, size - i < piece ? size - i : piece, 0, scratch, on_match, &t);
	}
	return t;
}
*/
import "C"

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"strings"
	"unsafe"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

// HyperscanVersion returns the version of the Hyperscan that is linked in.
func HyperscanVersion() string { return strings.Fields(C.GoString(C.hs_version()))[0] }

func compileHyperscan(patterns [][]byte, fold bool) Searcher {
	return scanner(database(patterns, fold, false))
}

// CachedHyperscan returns a searcher that can search sample. With some lists of
// long literals, Hyperscan 5.4.0 stops at a match with an internal error. It gets
// those as regular expressions.
func CachedHyperscan(patterns [][]byte, fold bool, sample []byte) Searcher {
	s := cached(patterns, fold, false)
	if must.Catch(func() { s.Search(sample, len(sample), 1) }) == nil {
		return s
	}
	s.Free()
	return cached(patterns, fold, true)
}

// cached keeps its databases in the data folder, because a long list takes
// Hyperscan seconds to compile. Each is for one version and kind of CPU.
func cached(patterns [][]byte, fold, escaped bool) Searcher {
	var platform C.hs_platform_info_t
	succeed(C.hs_populate_platform(&platform))
	key := sha256.Sum256(fmt.Append(nil, HyperscanVersion(), platform.tune, platform.cpu_features, fold, fmt.Sprintf("%x", patterns)))
	name := fmt.Sprintf("hyperscan/%x", key[:16])
	if escaped {
		name += "-escaped"
	}
	var db *C.hs_database_t
	if saved, err := os.ReadFile(data.Path(name)); err == nil {
		succeed(C.hs_deserialize_database(chars(saved), C.size_t(len(saved)), &db))
		return scanner(db)
	}
	db = database(patterns, fold, escaped)
	var saved *C.char
	var size C.size_t
	succeed(C.hs_serialize_database(db, &saved, &size))
	defer C.free(unsafe.Pointer(saved))
	data.Store(name, C.GoBytes(unsafe.Pointer(saved), C.int(size)))
	return scanner(db)
}

// database is for block mode, and tuned for this CPU.
func database(patterns [][]byte, fold, escaped bool) (db *C.hs_database_t) {
	n := len(patterns)
	literals, lengths := make([]*C.char, n), make([]C.size_t, n)
	flags, ids := make([]C.uint, n), make([]C.uint, n)
	for i, p := range patterns {
		if escaped {
			p = []byte(`\x` + strings.ReplaceAll(fmt.Sprintf("% x", p), " ", `\x`))
		}
		literals[i], lengths[i], ids[i] = C.CString(string(p)), C.size_t(len(p)), C.uint(i)
		if fold {
			flags[i] = C.HS_FLAG_CASELESS
		}
	}
	var failure *C.hs_compile_error_t
	var status C.hs_error_t
	if escaped {
		status = C.hs_compile_multi(&literals[0], &flags[0], &ids[0], C.uint(n), C.HS_MODE_BLOCK, nil, &db, &failure)
	} else {
		status = C.hs_compile_lit_multi(&literals[0], &flags[0], &ids[0], &lengths[0], C.uint(n), C.HS_MODE_BLOCK, nil, &db, &failure)
	}
	for _, literal := range literals {
		C.free(unsafe.Pointer(literal))
	}
	if status != C.HS_SUCCESS {
		defer C.hs_free_compile_error(failure)
		must.Do(errors.New(C.GoString(failure.message)))
	}
	return db
}

func scanner(db *C.hs_database_t) Searcher {
	var scratch *C.hs_scratch_t
	var size C.size_t
	succeed(C.hs_alloc_scratch(db, &scratch))
	succeed(C.hs_database_size(db, &size))
	return Searcher{
		Search: func(text []byte, piece, n int) race.Answer {
			t := C.search(db, scratch, chars(text), C.size_t(len(text)), C.size_t(piece), C.size_t(n))
			succeed(t.err)
			return race.Answer{Count: int64(t.count), Sum: uint64(t.sum)}
		},
		Describe: func(r *race.Result) { r.Size = float64(size) },
		Free:     func() { C.hs_free_scratch(scratch); C.hs_free_database(db) },
	}
}

// chars is for calls that also get the length of b.
func chars(b []byte) *C.char { return (*C.char)(unsafe.Pointer(unsafe.SliceData(b))) }

func succeed(status C.hs_error_t) {
	if status != C.HS_SUCCESS {
		must.Do(fmt.Errorf("error %d from Hyperscan", status))
	}
}
