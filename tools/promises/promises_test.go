package main

import (
	"archive/zip"
	"bytes"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
)

const tree = "../.."

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// eachRecord runs a test for the files of every release that a glob names.
func eachRecord(t *testing.T, glob string, test func(t *testing.T, path string)) {
	paths, err := filepath.Glob("testdata/*/" + glob)
	if len(paths) == 0 {
		t.Fatalf("no release has a record %s: %v", glob, err)
	}
	for _, path := range paths {
		t.Run(strings.TrimPrefix(path, "testdata/"), func(t *testing.T) { test(t, path) })
	}
}

func readAPI(t *testing.T, path string) (api []*types.Package) {
	archive, err := zip.OpenReader(path)
	check(t, err)
	defer archive.Close()
	for _, member := range archive.File {
		r, err := member.Open()
		check(t, err)
		p, err := gcexportdata.Read(r, token.NewFileSet(), map[string]*types.Package{}, member.Name)
		check(t, err)
		api = append(api, p)
	}
	if len(api) == 0 {
		t.Fatal("the record is empty")
	}
	return api
}

func TestAPI(t *testing.T) {
	for name, folder := range modules {
		eachRecord(t, name, func(t *testing.T, path string) {
			now, err := loadAPI(filepath.Join(tree, folder))
			check(t, err)
			released := readAPI(t, path)
			for _, change := range apidiff.ModuleChanges(&apidiff.Module{Packages: released}, &apidiff.Module{Packages: now}).Changes {
				if change.Compatible {
					t.Log(change.Message)
				} else {
					t.Error(change.Message)
				}
			}
		})
	}
}

func TestDictionaries(t *testing.T) {
	strand, err := buildCommand(tree, t.TempDir())
	check(t, err)
	eachRecord(t, "*.strand", func(t *testing.T, path string) {
		path = strings.TrimSuffix(path, ".strand")
		want, err := os.ReadFile(path + ".jsonl")
		check(t, err)
		got, err := find(strand, path)
		check(t, err)
		if !bytes.Equal(got, want) {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	})
}
