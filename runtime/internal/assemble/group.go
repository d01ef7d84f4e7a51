package assemble

import (
	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/sexpr"
)

// A group records which of some order-free statements use which.
type group struct {
	uses    [][]use // by statement; nil once they are sorted
	current int     // the statement that is being read
}

type use struct {
	statement int
	name      *sexpr.Node
}

// shownUses is how many steps of a cycle its message shows.
const shownUses = 8

func (g *group) depend(statement int, name *sexpr.Node) {
	if g.uses != nil {
		g.uses[g.current] = append(g.uses[g.current], use{statement, name})
	}
}

// sort gives the statements in the order of the text, but each after those that
// it uses, and reports cycles.
func (g *group) sort(a *assembler) []int {
	const unseen, done = 0, -1
	depth := make([]int, len(g.uses)) // on the path, from 1
	reported := make([]bool, len(g.uses))
	order := make([]int, 0, len(g.uses))
	var path []use
	for root := range g.uses {
		if depth[root] == unseen {
			path, depth[root] = append(path, use{statement: root}), 1
		}
		for len(path) > 0 {
			s := path[len(path)-1].statement
			if len(g.uses[s]) == 0 {
				path, order, depth[s] = path[:len(path)-1], append(order, s), done
				continue
			}
			u := g.uses[s][0]
			g.uses[s] = g.uses[s][1:]
			if depth[u.statement] == unseen {
				path = append(path, u)
				depth[u.statement] = len(path)
			} else if depth[u.statement] != done && !reported[u.statement] {
				reported[u.statement] = true
				reportCycle(a, u, path[depth[u.statement]:])
			}
		}
	}
	g.uses = nil
	return order
}

func reportCycle(a *assembler, closing use, through []use) {
	user := graph.Display(closing.name.Name)
	a.fault(closing.name.Pos, "%s is defined in terms of itself", user)
	for _, u := range through[:min(len(through), shownUses)] {
		a.note(u.name.Pos, "%s depends on %s", user, graph.Display(u.name.Name))
		user = graph.Display(u.name.Name)
	}
}
