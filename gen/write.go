package gen

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/irons/irons/meta"
)

var ownFiles = []string{apiFile, goalsFile, grammarFile, engineFile, readerFile}

// Write puts the package into a folder, which it makes if need be. It replaces or
// removes only files that it wrote before, and none until all new ones are whole.
func Write(dir string, spec *meta.Spec, options Options) error {
	if options.Package == "" {
		options.Package = packageIn(dir)
	}
	files, err := Files(spec, options)
	if err != nil {
		return err
	}
	stale, err := compare(dir, files)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	if err := replace(dir, files); err != nil {
		return err
	}
	for _, name := range stale {
		if err := os.Remove(filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	return nil
}

// packageIn gives the package that a folder's files belong to, or should.
func packageIn(dir string) string {
	entries, _ := os.ReadDir(dir) // it need not be there yet
	for _, entry := range entries {
		name := entry.Name()
		if filepath.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || slices.Contains(ownFiles, name) {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, parser.PackageClauseOnly)
		// A command has its main function already, and is no name to guess.
		if err == nil && file.Name.Name != "main" {
			return file.Name.Name
		}
	}
	return packageName(dir)
}

// compare drops the files that the folder has already, and names those that it
// should no longer have.
func compare(dir string, files map[string][]byte) (stale []string, err error) {
	for _, name := range ownFiles {
		path := filepath.Join(dir, name)
		old, err := os.ReadFile(path)
		own := bytes.HasPrefix(old, []byte(strings.TrimSuffix(header, "\n"))) // Git may have made it CRLF
		switch wanted := files[name] != nil; {
		case errors.Is(err, fs.ErrNotExist) || !wanted && !own:
		case err != nil:
			return nil, err
		case !own:
			return nil, fmt.Errorf("%s was not written by irons gen, and stays as it is; move it, or choose another folder", path)
		case !wanted:
			stale = append(stale, name)
		case bytes.Equal(old, files[name]):
			delete(files, name)
		}
	}
	return stale, nil
}

func replace(dir string, files map[string][]byte) error {
	names, suffix := slices.Sorted(maps.Keys(files)), rand.Text()
	temporary := func(name string) string { return filepath.Join(dir, "."+name+"."+suffix) }
	defer func() {
		for _, name := range names {
			_ = os.Remove(temporary(name)) // it is gone, unless something failed
		}
	}()
	for _, name := range names {
		if err := os.WriteFile(temporary(name), files[name], 0o666); err != nil {
			return fmt.Errorf("cannot write %s: %w", filepath.Join(dir, name), errors.Unwrap(err))
		}
	}
	for _, name := range names {
		if err := os.Rename(temporary(name), filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	return nil
}
