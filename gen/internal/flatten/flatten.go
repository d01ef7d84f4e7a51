// Package flatten turns some Go packages into one file of another package. Their
// top-level names get their package's as a prefix.
//
// It goes by syntax alone, since a Go toolchain need not be at hand. So the
// sources must not select an embedded field by its name.
package flatten

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
)

// Sources are the packages to flatten.
type Sources struct {
	Files fs.FS  // a folder for each
	Root  string // the import path of Files
	// Public has the names that get no prefix, as in "diag.List".
	Public []string
}

// Name gives a top-level name as it stands in the flat file.
func (s Sources) Name(pkg, name string) string {
	if slices.Contains(s.Public, pkg+"."+name) {
		return name
	}
	return pkg + "_" + name
}

// A unit is a package.
type unit struct {
	name     string
	files    []file
	declared map[string]bool
	embedded map[string]map[string]string // of each struct: its fields' new names
}

type file struct {
	text   []byte
	syntax *ast.File
}

// Flatten gives the imports and declarations of the flat file, not yet formatted.
func (s Sources) Flatten() ([]byte, error) {
	units, err := s.read()
	if err != nil {
		return nil, err
	}
	imports := map[string]bool{}
	var body bytes.Buffer
	for _, name := range slices.Sorted(maps.Keys(units)) {
		for _, f := range units[name].files {
			r := renamer{Sources: s, units: units, unit: units[name], own: map[string]bool{}}
			for _, spec := range f.syntax.Imports {
				if target, _ := strconv.Unquote(spec.Path.Value); strings.HasPrefix(target, s.Root) {
					r.own[path.Base(target)] = true
				} else {
					imports[string(f.text[f.offset(spec.Pos()):f.offset(spec.End())])] = true
				}
			}
			r.write(&body, f)
		}
	}
	return fmt.Appendf(nil, "import (\n%s\n)\n%s", strings.Join(slices.Sorted(maps.Keys(imports)), "\n"), &body), nil
}

func (f file) offset(at token.Pos) int { return int(at - f.syntax.FileStart) }

func (s Sources) read() (map[string]*unit, error) {
	units := map[string]*unit{}
	return units, fs.WalkDir(s.Files, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		f := file{}
		if f.text, err = fs.ReadFile(s.Files, name); err != nil {
			return err
		}
		if f.syntax, err = parser.ParseFile(token.NewFileSet(), name, f.text, 0); err != nil {
			return err
		}
		pkg := f.syntax.Name.Name
		if units[pkg] == nil {
			units[pkg] = &unit{name: pkg, declared: map[string]bool{}, embedded: map[string]map[string]string{}}
		}
		s.add(units[pkg], f)
		return nil
	})
}

func (s Sources) add(u *unit, f file) {
	u.files = append(u.files, f)
	for name, object := range f.syntax.Scope.Objects {
		u.declared[name] = true
		spec, ok := object.Decl.(*ast.TypeSpec)
		if !ok {
			continue
		}
		if fields, ok := spec.Type.(*ast.StructType); ok {
			u.embedded[name] = s.embeddedIn(u, fields)
		}
	}
}

func (s Sources) embeddedIn(u *unit, fields *ast.StructType) map[string]string {
	renamed := map[string]string{}
	for _, field := range fields.Fields.List {
		kind := field.Type
		if pointer, ok := kind.(*ast.StarExpr); ok {
			kind = pointer.X
		}
		if len(field.Names) == 0 {
			if pkg, name := qualified(u, kind); s.has(pkg) {
				renamed[name] = s.Name(pkg, name)
			}
		}
	}
	return renamed
}

// has tells whether a package is one of the sources.
func (s Sources) has(pkg string) bool {
	outer, _ := fs.Glob(s.Files, pkg)
	inner, _ := fs.Glob(s.Files, "*/"+pkg)
	return pkg != "" && len(outer)+len(inner) > 0
}

// qualified gives the package and name of a type that has them.
func qualified(u *unit, kind ast.Expr) (pkg, name string) {
	switch kind := kind.(type) {
	case *ast.Ident:
		return u.name, kind.Name
	case *ast.SelectorExpr:
		if pkg, ok := kind.X.(*ast.Ident); ok {
			return pkg.Name, kind.Sel.Name
		}
	}
	return "", ""
}
