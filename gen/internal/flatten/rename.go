package flatten

import (
	"bytes"
	"go/ast"
	"go/token"
	"slices"
)

// A renamer rewrites one file.
type renamer struct {
	Sources
	units map[string]*unit
	unit  *unit
	own   map[string]bool // the imports that are flattened too
	file  *ast.File
	edits []edit
}

type edit struct {
	from, to token.Pos
	text     string
}

// write appends a file's declarations, with the comments between them.
func (r *renamer) write(out *bytes.Buffer, f file) {
	r.file = f.syntax
	at := f.syntax.Name.End()
	for _, d := range f.syntax.Decls {
		if general, ok := d.(*ast.GenDecl); ok && general.Tok == token.IMPORT {
			at = d.End()
		} else {
			r.walk(d)
		}
	}
	slices.SortFunc(r.edits, func(a, b edit) int { return int(a.from - b.from) })
	for _, e := range r.edits {
		out.Write(f.text[f.offset(at):f.offset(e.from)])
		out.WriteString(e.text)
		at = e.to
	}
	out.Write(f.text[f.offset(at):])
}

func (r *renamer) walk(node ast.Node) { ast.Inspect(node, r.visit) }

func (r *renamer) replace(node ast.Node, text string) {
	r.edits = append(r.edits, edit{node.Pos(), node.End(), text})
}

// global tells whether an identifier that is no field or label names something
// outside all functions.
func (r *renamer) global(id *ast.Ident) bool {
	return id.Obj == nil || r.file.Scope.Lookup(id.Name) == id.Obj
}

func (r *renamer) visit(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.Ident:
		if r.unit.declared[node.Name] && r.global(node) {
			r.replace(node, r.Name(r.unit.name, node.Name))
		}
	case *ast.SelectorExpr:
		if pkg, ok := node.X.(*ast.Ident); ok && r.own[pkg.Name] && r.global(pkg) {
			r.replace(node, r.Name(pkg.Name, node.Sel.Name))
		} else {
			r.walk(node.X)
		}
	case *ast.FuncDecl:
		if node.Recv == nil {
			return true
		}
		r.walk(node.Recv)
		r.walk(node.Type)
		r.walk(node.Body)
	case *ast.Field:
		r.walk(node.Type)
	case *ast.CompositeLit:
		r.literal(node)
	default:
		return true
	}
	return false
}

// literal takes keys for fields, unless the literal says that it is a map or an array.
func (r *renamer) literal(node *ast.CompositeLit) {
	indexed := false
	switch node.Type.(type) {
	case *ast.MapType, *ast.ArrayType:
		indexed = true
	}
	var embedded map[string]string
	if node.Type != nil {
		r.walk(node.Type)
		if pkg, name := qualified(r.unit, node.Type); r.units[pkg] != nil {
			embedded = r.units[pkg].embedded[name]
		}
	}
	for _, element := range node.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok && !indexed {
			if key, ok := pair.Key.(*ast.Ident); ok {
				if element = pair.Value; embedded[key.Name] != "" {
					r.replace(key, embedded[key.Name])
				}
			}
		}
		r.walk(element)
	}
}
