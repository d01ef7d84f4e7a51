package lower

import (
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
)

// A value that is used once is written where it is needed. Only those that may
// be used twice are kept, since keeping costs a copy at each level of a diagram.

// A usage has, for each operand, the results that may be used at all and twice.
// Operand 0 is the sentence itself.
type usage []struct{ once, twice uint64 }

func (u usage) add(operand int, once, twice uint64) {
	u[operand].twice |= twice | u[operand].once&once
	u[operand].once |= once
}

func (b *builder) count(u usage, parts []grammar.Part) {
	for i := range parts {
		p := &parts[i]
		switch p.Op {
		case grammar.Rho, grammar.Parameter:
			u.add(p.Index+1, 1<<p.Result, 0)
		case grammar.Defined:
			b.countCall(u, p)
			continue
		case grammar.Builtin:
			b.countBuiltin(u, p)
			continue
		}
		for _, a := range p.Arguments {
			b.count(u, a)
		}
	}
}

func (b *builder) countCall(u usage, p *grammar.Part) {
	f := &b.pass.Functions[p.Index]
	for i, a := range p.Arguments {
		if grammar.Operand(a) {
			u.add(a[0].Index+1, f.Uses[i], f.Shared[i])
		} else {
			b.count(u, a)
		}
	}
}

func (b *builder) countBuiltin(u usage, p *grammar.Part) {
	var either usage // of the branches, only one of which is evaluated
	for i, a := range p.Arguments {
		isBranch := p.Index == grammar.FnIf && i >= 2 ||
			p.Index == grammar.FnCase && (i > 0 && i%2 == 0 || i == len(p.Arguments)-1)
		switch {
		case i+1 == grammar.Builtins[p.Index].Place:
		case isBranch:
			branch := make(usage, len(u))
			b.count(branch, a)
			for k := range either {
				branch[k].once |= either[k].once
				branch[k].twice |= either[k].twice
			}
			either = branch
		default:
			b.count(u, a)
		}
	}
	for k, e := range either {
		u.add(k, e.once, e.twice)
	}
}

func (b *builder) sharing(s *grammar.Sentence) []uint64 {
	if !s.Defined && len(s.Results) == 0 {
		return nil
	}
	u := make(usage, len(s.Components)+1)
	b.count(u, s.Meaning())
	passedOn := ^uint64(1)
	for _, r := range s.Results {
		b.count(u, r.Definition)
		passedOn &^= 1 << r.Index
	}
	// The sentence above may ask for a result that this one has used itself.
	shared := []uint64{u[0].once}
	for i := range s.Components {
		u.add(i+1, passedOn, 0)
		shared = append(shared, u[i+1].twice)
	}
	if slices.Max(shared) == 0 {
		return nil
	}
	return shared
}

// functionSharing iterates, because functions may call each other.
func (b *builder) functionSharing() {
	for changed := true; changed; {
		changed = false
		for i := range b.pass.Functions {
			f := &b.pass.Functions[i]
			u := make(usage, f.Parameters+1)
			b.count(u, f.Definition)
			for k, e := range u[1:] {
				changed = changed || e.once != f.Uses[k] || e.twice != f.Shared[k]
				f.Uses[k], f.Shared[k] = e.once, e.twice
			}
		}
	}
}
