package assemble

import (
	"strings"

	"github.com/irons/irons/runtime/internal/deep"
	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/sexpr"
	"github.com/irons/irons/runtime/internal/value"
)

// A resolver turns lists into a tree.
type resolver struct {
	*assembler
	place
	visible  scopes[symbol]
	callable scopes[procedure]
	labels   scopes[label]
	declared map[*sexpr.Node]*procedure
	inputs   map[string]*variable
	escapes  map[string]int64 // the code of each label name that escapes use
	codes    int64            // how many jump codes there are
}

// A place is where in a procedure the resolver is.
type place struct {
	current   *procedure
	orderFree int // how many order-free forms are open
	loops     int // how many ordered loops are open
	reach     int // the least depth of a label that a goto has named, in the innermost loop
	calls     int // calls and escapes so far
}

// A symbol is what a name means in some scope.
type symbol struct {
	variable  *variable
	owner     *procedure
	orderFree int   // place.orderFree where it was declared
	settable  bool  // by set
	cell      *cell // instead of variable
	refusal   string
	group     *group // the order-free statements of which one assigns it
	statement int
}

func newResolver(a *assembler) *resolver {
	return &resolver{
		assembler: a, declared: map[*sexpr.Node]*procedure{},
		inputs: map[string]*variable{}, escapes: map[string]int64{},
	}
}

// shape checks the items after a list's head against a pattern: n is a name, N
// a list of names, l a list, c a constant, i an integer, s a string, and . anything.
// After ? the items are optional, and * allows any more.
func (r *resolver) shape(n *sexpr.Node, usage, pattern string) bool {
	pattern, more := strings.CutSuffix(pattern, "*")
	required, optional, _ := strings.Cut(pattern, "?")
	pattern, items := required+optional, n.Items[1:]
	ok := len(items) >= len(required) && (more || len(items) <= len(pattern))
	for i := 0; ok && i < min(len(items), len(pattern)); i++ {
		ok = fits(&items[i], pattern[i])
	}
	if !ok {
		r.fault(n.Pos, "expected %s", usage)
	}
	return ok
}

func fits(n *sexpr.Node, letter byte) bool {
	switch letter {
	case 'n':
		return n.Kind == sexpr.Name
	case 'i':
		return n.Kind == sexpr.Constant && n.Value.IsInt()
	case 's':
		return n.Kind == sexpr.Constant && n.Value.Kind() == value.KindString
	case 'c':
		return n.Kind == sexpr.Constant
	case 'l':
		return n.Kind == sexpr.List
	case 'N':
		for i := range n.Items {
			if n.Items[i].Kind != sexpr.Name {
				return false
			}
		}
		return n.Kind == sexpr.List
	}
	return true
}

func (r *resolver) expr(n *sexpr.Node) expr {
	switch n.Kind {
	case sexpr.Constant:
		return &constant{at(n.Pos), n.Value}
	case sexpr.Name:
		return r.name(n)
	}
	if e := deep.Method(&r.stack, (*resolver).form, r, n); e != nil {
		return e
	}
	return &invalid{at(n.Pos)}
}

func (r *resolver) exprs(items []sexpr.Node) []expr {
	list := make([]expr, len(items))
	for i := range items {
		list[i] = r.expr(&items[i])
	}
	return list
}

func (r *resolver) values(pos graph.Pos, items []sexpr.Node) expr {
	if len(items) == 1 {
		return r.expr(&items[0])
	}
	return &values{at(pos), r.exprs(items)}
}

// form gives nil after a fault.
func (r *resolver) form(n *sexpr.Node) expr {
	r.spend(n.Pos, 0)
	switch head := n.Head(); head {
	case "":
		r.fault(n.Pos, "a list must begin with a name")
	case "values":
		return r.values(n.Pos, n.Items[1:])
	case "call":
		return r.call(n)
	case "proc":
		return r.procedureValue(n)
	case "invoke":
		return r.invoke(n)
	case "if":
		return r.conditional(n)
	case "switch":
		return r.switchForm(n)
	case "block":
		return r.block(n)
	case "loop":
		r.current.writes = true
		return r.loop(n)
	case "do":
		return r.sequence(n.Pos, n.Items[1:])
	case "frame":
		return r.frame(n)
	case "set":
		return r.set(n)
	case "while", "repeat", "for":
		r.current.writes = true
		return r.orderedLoop(n)
	case "goto":
		r.current.writes = true
		return r.jump(n)
	case "escape":
		return r.escape(n)
	case "def", "when", "var", "cell", "label", "procedure", "return", "until":
		r.fault(n.Pos, "%s cannot stand here", head)
	default:
		if o := r.operation(&n.Items[0]); o != nil {
			return r.box(n.Pos, o, r.exprs(n.Items[1:])...)
		}
	}
	return nil
}

func (r *resolver) operation(n *sexpr.Node) *op.Op {
	o := r.Ops[n.Name]
	if o == nil {
		r.fault(n.Pos, "there is no operation %s", n.Name)
	}
	return o
}

func (r *resolver) box(pos graph.Pos, o *op.Op, args ...expr) *box {
	if o.Ordered {
		r.current.ordered, r.current.writes = true, r.current.writes || o.Effect == op.Writes
		r.needOrder(pos, o.Name)
	}
	return &box{at(pos), o, args, o.Name == "list"}
}

// basic makes a box of one of package scalar's operations.
func (a *assembler) basic(pos graph.Pos, name string, args ...expr) expr {
	return &box{at: at(pos), op: a.Ops[name], args: args}
}

func integer(pos graph.Pos, n int64) expr { return &constant{at(pos), value.Int(n)} }

func (r *resolver) needOrder(pos graph.Pos, what string) {
	if r.orderFree > 0 {
		r.fault(pos, "%s is ordered, so it cannot stand in an order-free form", what)
	}
}

func (r *resolver) bind(name string, s symbol) {
	s.owner, s.orderFree = r.current, r.orderFree
	r.visible.bind(name, &s)
}

func (r *resolver) declare(name string, settable bool) *variable {
	v := &variable{name: name}
	r.bind(name, symbol{variable: v, settable: settable})
	return v
}

// lookup gives nil after a fault.
func (r *resolver) lookup(n *sexpr.Node) *symbol {
	switch s, name := r.visible.lookup(n.Name), graph.Display(n.Name); {
	case s == nil && r.current.graph == r.program.Main:
		return &symbol{variable: r.input(n)}
	case s == nil:
		r.fault(n.Pos, "%s has no value in the procedure %s, which sees no outside values", name, graph.Display(r.current.name))
	case s.owner != r.current:
		r.fault(n.Pos, "%s is a value from outside the procedure %s; pass it as an argument", name, graph.Display(r.current.name))
	case s.refusal != "":
		r.fault(n.Pos, "%s %s", name, s.refusal)
	default:
		return s
	}
	return nil
}

func (r *resolver) name(n *sexpr.Node) expr {
	s := r.lookup(n)
	switch {
	case s == nil:
		return &invalid{at(n.Pos)}
	case s.cell != nil:
		return r.box(n.Pos, s.cell.load, s.cell.args...)
	case s.group != nil:
		s.group.depend(s.statement, n)
	}
	return &read{at(n.Pos), s.variable}
}

// A scopes maps names to their innermost bindings.
type scopes[T any] struct {
	innermost map[string]*T
	hidden    []hiddenBinding[T]
}

type hiddenBinding[T any] struct {
	name string
	was  *T
}

func (s *scopes[T]) lookup(name string) *T { return s.innermost[name] }

func (s *scopes[T]) bind(name string, to *T) {
	if s.innermost == nil {
		s.innermost = map[string]*T{}
	}
	s.hidden = append(s.hidden, hiddenBinding[T]{name, s.innermost[name]})
	s.innermost[name] = to
}

func (s *scopes[T]) mark() int { return len(s.hidden) }

// release undoes the bindings made since a mark.
func (s *scopes[T]) release(mark int) {
	for i := len(s.hidden) - 1; i >= mark; i-- {
		s.innermost[s.hidden[i].name] = s.hidden[i].was
	}
	s.hidden = s.hidden[:mark]
}

// scope opens a scope for values, procedures and labels, and gives what closes it.
func (r *resolver) scope() (end func()) {
	visible, callable, labels := r.visible.mark(), r.callable.mark(), r.labels.mark()
	return func() {
		r.visible.release(visible)
		r.callable.release(callable)
		r.labels.release(labels)
	}
}
