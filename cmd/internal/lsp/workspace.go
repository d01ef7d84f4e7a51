package lsp

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/uri"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
)

// maxFile bounds a file that is read from disk, in bytes.
const maxFile = 16 << 20

type document struct {
	uri  uri.URI // as the client spells it
	text []byte
}

// A workspace is the open documents at one moment, over the files on disk. The
// documents never change, so workspaces can share them; the caches are its own.
type workspace struct {
	documents  map[string]document // by file name
	indexes    map[string]*meta.Index
	includedBy map[string][]string
}

func newWorkspace(documents map[string]document) *workspace {
	return &workspace{documents: documents, indexes: map[string]*meta.Index{}, includedBy: map[string][]string{}}
}

func (w *workspace) with(address uri.URI, text string) *workspace {
	documents := map[string]document{}
	maps.Copy(documents, w.documents)
	documents[fileName(address)] = document{address, []byte(text)}
	return newWorkspace(documents)
}

func (w *workspace) without(address uri.URI) *workspace {
	documents := maps.Clone(w.documents)
	delete(documents, fileName(address))
	return newWorkspace(documents)
}

// fileName gives a document's path, or for one that was never saved its address.
func fileName(address uri.URI) string {
	if address.IsFile() {
		return filepath.Clean(address.FsPath())
	}
	return string(address)
}

func (w *workspace) address(name string) uri.URI {
	if d, ok := w.documents[name]; ok {
		return d.uri
	}
	return uri.File(name)
}

func (w *workspace) readFile(name string) ([]byte, error) {
	if d, ok := w.documents[name]; ok {
		return d.text, nil
	}
	if info, err := os.Stat(name); err == nil && (!info.Mode().IsRegular() || info.Size() > maxFile) {
		return nil, errors.New("it is not a plain file of at most 16 MiB")
	}
	return os.ReadFile(name)
}

// source gives a file's text, which is empty if it cannot be read.
func (w *workspace) source(name string) *diag.Source {
	text, _ := w.readFile(name)
	return diag.NewSource(name, text)
}

func (w *workspace) config() meta.Config { return meta.Config{ReadFile: w.readFile} }

func (w *workspace) index(root string) *meta.Index {
	if w.indexes[root] == nil {
		w.indexes[root] = meta.NewIndex(root, w.config())
	}
	return w.indexes[root]
}

// roots gives the first files of the specs that a file is part of, the nearest
// first. A file that no other includes is a spec of its own.
func (w *workspace) roots(name string) []string {
	var roots []string
	for climbed, i := []string{name}, 0; i < len(climbed); i++ {
		includers := w.includers(climbed[i])
		if len(includers) == 0 {
			roots = append(roots, climbed[i])
		}
		for _, includer := range includers {
			if !slices.Contains(climbed, includer) {
				climbed = append(climbed, includer)
			}
		}
	}
	if len(roots) == 0 { // the includes go round in a circle
		return []string{name}
	}
	return roots
}

// includers gives the nearby files that include one.
func (w *workspace) includers(name string) []string {
	if known, ok := w.includedBy[name]; ok {
		return known
	}
	var found []string
	for _, other := range slices.Concat(nearbySpecs(name), slices.Sorted(maps.Keys(w.documents))) {
		// Looking for the name first spares reading most files as specs.
		if other != name && !slices.Contains(found, other) &&
			bytes.Contains(w.source(other).Text, []byte(filepath.Base(name)+`"`)) &&
			slices.ContainsFunc(w.index(other).Files(), func(s *diag.Source) bool { return s.Name == name }) {
			found = append(found, other)
		}
	}
	w.includedBy[name] = found
	return found
}

// nearbySpecs gives the specs in a file's folder, its parent and its siblings.
func nearbySpecs(name string) []string {
	if !filepath.IsAbs(name) {
		return nil
	}
	folder := filepath.Dir(name)
	names, _ := listSpecs(folder)
	above, siblings := listSpecs(filepath.Dir(folder))
	names = append(names, above...)
	for _, sibling := range siblings {
		if sibling != folder {
			beside, _ := listSpecs(sibling)
			names = append(names, beside...)
		}
	}
	return names
}

func listSpecs(folder string) (specs, folders []string) {
	entries, _ := os.ReadDir(folder) // a folder that cannot be read has nothing to offer
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if entry.IsDir() {
			folders = append(folders, path)
		} else if strings.EqualFold(filepath.Ext(path), ".irons") {
			specs = append(specs, path)
		}
	}
	return specs, folders
}
