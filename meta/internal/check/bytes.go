package check

import (
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
)

// edges knows the bytes that may begin each subject, and those that may stand
// right after it, skipped text aside.
type edges struct {
	*pass
	first, follow []grammar.Bytes
}

var allBytes = grammar.Bytes{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}

func addBytes(to *grammar.Bytes, more grammar.Bytes) (changed bool) {
	old := *to
	for i := range to {
		to[i] |= more[i]
	}
	return old != *to
}

func findEdges(p *pass) edges {
	e := edges{p, make([]grammar.Bytes, len(p.Subjects)), make([]grammar.Bytes, len(p.Subjects))}
	extensible := slices.ContainsFunc(p.Subjects, func(s grammar.Subject) bool { return s.Open })
	for i, subject := range p.Subjects {
		if subject.Open {
			e.first[i] = allBytes
		}
		// A token's match does not depend on what follows it, and added sentences are unknown.
		if subject.Lexical || extensible {
			e.follow[i] = allBytes
		}
	}
	settle(func() (changed bool) {
		for i := range p.Sentences {
			s := &p.Sentences[i]
			changed = addBytes(&e.first[s.Subject], e.starts(s.Components)) || changed
			for k, c := range s.Components {
				if !c.Terminal {
					changed = addBytes(&e.follow[c.Index], e.after(s, k)) || changed
				}
			}
		}
		return changed
	})
	return e
}

// starts gives the bytes that may begin a row of components.
func (e edges) starts(components []grammar.Component) (first grammar.Bytes) {
	for _, c := range e.nullable.Leading(&grammar.Sentence{Components: components}) {
		switch subject, ok := e.Unit(c); {
		case c.Ahead != 0:
		case ok:
			addBytes(&first, e.first[subject])
		default:
			addBytes(&first, e.Terminals[c.Index].Starts())
		}
	}
	return first
}

// after gives the bytes that may follow a sentence's kth component.
func (e edges) after(s *grammar.Sentence, k int) grammar.Bytes {
	if s.Components[k].Ahead != 0 {
		return allBytes
	}
	rest := s.Components[k+1:]
	next := e.starts(rest)
	if e.nullable.Prefix(rest) == len(rest) {
		addBytes(&next, e.follow[s.Subject])
	}
	return next
}

// skipped gives the bytes that may begin skipped text.
func (e edges) skipped() (first grammar.Bytes) {
	for _, t := range e.Skip {
		addBytes(&first, e.starts([]grammar.Component{terminal(t)}))
	}
	return first
}
