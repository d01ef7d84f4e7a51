package index

import "github.com/irons/irons/meta/internal/syntax"

// A key is a name in one scope: a pass, or for labels and parameters the number
// of their sentence, alternative or function.
type key struct {
	kind, name string
	scope      int
}

// symbols joins the keys that must keep one name, such as those of a common
// subject in each pass. It is a union-find forest.
type symbols map[key]key

func (s symbols) find(k key) key {
	for {
		parent, ok := s[k]
		if !ok || parent == k {
			return k
		}
		s[k] = s[parent]
		k = parent
	}
}

func (s symbols) join(a, b key) {
	a, b = s.find(a), s.find(b)
	s[a], s[b] = b, b
}

func (s symbols) has(k key) bool {
	_, ok := s[k]
	return ok
}

// A mention is a name or number in the text that refers to something.
type mention struct {
	file     *file
	name     syntax.Name
	start    int // before the name's %, dot, ρ or φ
	key      key
	declares bool
	context  syntax.Span // of a declaration: what is worth showing of it
	rho      *scope      // of a ρ: where it looks for its component
	included string      // of the path in %include: that file
}

func (f *file) mention(name syntax.Name, k key) mention {
	return mention{file: f, name: name, start: name.Span.Start, key: k}
}

// note records a mention. One in a file that two passes include is met twice,
// and joins what it means in both.
func (x *Index) note(m mention) {
	if earlier, ok := m.file.mentions[m.name.Span.Start]; ok {
		x.symbols.join(m.key, earlier.key)
		return
	}
	x.symbols.join(m.key, m.key)
	m.file.mentions[m.name.Span.Start] = &m
}

// inPass gives the key of a name in a pass. In the common part, that is the same
// symbol as in every pass.
func (x *Index) inPass(kind, name string, pass int) key {
	if pass == 0 {
		return x.fromPass(kind, name, 0)
	}
	return key{kind, name, pass}
}

// fromPass gives the key of a name that means the same from this pass on.
func (x *Index) fromPass(kind, name string, first int) key {
	k := key{kind, name, first}
	for pass := first + 1; pass <= x.passes; pass++ {
		x.symbols.join(key{kind, name, pass}, k)
	}
	return k
}
