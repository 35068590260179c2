package main

import (
	"archive/zip"
	"bytes"
	"fmt"
	"go/types"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

// modules maps the file that holds a module's API to the module's folder.
var modules = map[string]string{"library-api.zip": ".", "beam-api.zip": "beam"}

func recordAPI(tree, dir string) error {
	for name, folder := range modules {
		api, err := loadAPI(filepath.Join(tree, folder))
		if err != nil {
			return err
		}
		if err := writeAPI(filepath.Join(dir, name), api); err != nil {
			return err
		}
	}
	return nil
}

// writeAPI saves the export data of each package under its import path.
func writeAPI(path string, api []*types.Package) error {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, p := range api {
		w, err := archive.Create(p.Path())
		if err != nil {
			return err
		}
		if err := gcexportdata.Write(w, nil, p); err != nil {
			return err
		}
	}
	if err := archive.Close(); err != nil {
		return err
	}
	return os.WriteFile(path, data.Bytes(), 0o666)
}

// loadAPI returns the packages that users can import from the module in dir.
func loadAPI(dir string) (api []*types.Package, err error) {
	list, err := run(dir, "", "go", "list", "-f", `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, "./...")
	if err != nil {
		return nil, err
	}
	var public []string
	for path := range strings.FieldsSeq(string(list)) {
		if !strings.Contains(path+"/", "/internal/") {
			public = append(public, path)
		}
	}
	loaded, err := packages.Load(&packages.Config{Dir: dir, Mode: packages.NeedName | packages.NeedTypes}, public...)
	for _, p := range loaded {
		if len(p.Errors) > 0 {
			return nil, fmt.Errorf("%s: %w", p, p.Errors[0])
		}
		api = append(api, p.Types)
	}
	return api, err
}
