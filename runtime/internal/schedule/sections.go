package schedule

import "slices"

// A Section is a run of nodes that another core can do early, given their In,
// because they change nothing and their In are known long before.
type Section struct {
	Nodes []*Node
	// From is the first node of the surrounding list during which the section can
	// start. It is not used if there is a Counter.
	From int
	// Counter is set if what can start early is the section's later iterations.
	// Its In are then the counter and values that the loop does not change.
	Counter *Counter
}

// A Counter takes a loop's Name by Step until it passes Bound.
type Counter struct {
	Name, Step, Bound *Name
	Direction         int // the sign that Step must have, or 0 for either
}

// section makes one node of several.
func section(s *Section) *Node {
	whole, inside := &Node{Section: s}, map[*Name]int{}
	for _, n := range s.Nodes {
		for _, in := range n.In {
			if _, seen := inside[in]; !seen && in.Constant == nil {
				whole.In = append(whole.In, in)
			}
			inside[in]++
		}
		for _, out := range n.Out {
			inside[out] = 0
		}
		whole.traits |= n.traits
	}
	for _, n := range s.Nodes {
		for _, out := range n.Out {
			if out.Uses > inside[out] {
				whole.Out = append(whole.Out, out)
			}
		}
	}
	return whole
}

// findSiblings makes a section of each heavy node, with the light ones that
// prepare its operands, if it can run beside an earlier heavy one.
func findSiblings(nodes []*Node) []*Node {
	first := slices.IndexFunc(nodes, isHeavy)
	if first < 0 || !slices.ContainsFunc(nodes[first+1:], isHeavy) {
		return nodes
	}
	list, made := make([]*Node, 0, len(nodes)), map[*Name]int{} // the length of list once a name is made
	afterHeavy, afterWrite := 0, 0
	for _, n := range nodes {
		if isHeavy(n) && n.traits&writes == 0 && n.Section == nil && afterHeavy > 0 {
			start := preparation(list, n, max(afterHeavy, afterWrite))
			whole := section(&Section{Nodes: append(slices.Clone(list[start:]), n)})
			if whole.traits&reads != 0 {
				whole.Section.From = afterWrite
			}
			for _, in := range whole.In {
				whole.Section.From = max(whole.Section.From, made[in])
			}
			if whole.Section.From < afterHeavy {
				list, n = list[:start], whole
			}
		}
		list = append(list, n)
		for _, out := range n.Out {
			made[out] = len(list)
		}
		if isHeavy(n) {
			afterHeavy = len(list)
		}
		if n.traits&writes != 0 {
			afterWrite = len(list)
		}
	}
	return list
}

func isHeavy(n *Node) bool { return n.traits&heavy != 0 }

// preparation gives the start, no less than floor, of the nodes at the end of a list that lead to n.
func preparation(list []*Node, n *Node, floor int) int {
	wanted, start := map[*Name]bool{}, len(list)
	for {
		for _, in := range n.In {
			wanted[in] = true
		}
		if start == floor || !slices.ContainsFunc(list[start-1].Out, func(out *Name) bool { return wanted[out] }) {
			return start
		}
		start--
		n = list[start]
	}
}

// findIterations makes a section of the first heavy nodes of a counted loop's
// body that need nothing from earlier iterations.
func (p *procedure) findIterations(body *Block) {
	if !slices.ContainsFunc(body.Nodes, isHeavy) {
		return
	}
	known := map[*Name]bool{} // in every iteration, from the start of the loop
	for i, next := range body.Results {
		if next.Outer == p.Params[i] {
			known[next], known[next.Outer] = true, true
		}
	}
	counter, advance := p.counter(body, known)
	if counter == nil {
		return
	}
	known[counter.Name] = true
	nodes := moveLast(body.Nodes, advance)
	nodes = nodes[:len(nodes)-1]
	if p.traits&ordered == 0 {
		p.hoist(nodes, known)
	}
	start, end := p.independentRun(nodes, known)
	if start < end {
		whole := section(&Section{Nodes: slices.Clone(nodes[start:end]), Counter: counter})
		whole.Section.Nodes = findSiblings(whole.Section.Nodes)
		body.Nodes = slices.Replace(body.Nodes, start, end, whole)
	}
}

// counter finds what a loop counts with, and the node that advances it.
func (p *procedure) counter(body *Block, fixed map[*Name]bool) (*Counter, *Node) {
	test := p.loopChoice().In[0].source
	if test == nil || test.Statement.Op == nil {
		return nil, nil
	}
	direction, counts := map[string]int{"within": 0, "le": 1, "ile": 1, "ige": -1}[test.Statement.Op.Name]
	if !counts {
		return nil, nil
	}
	i := slices.Index(p.Params, test.In[0])
	if i < 0 {
		return nil, nil
	}
	next := body.Results[i]
	advance := next.source
	if advance == nil || !is(advance.Statement, "add") || advance.In[0].Outer != p.Params[i] || next.Uses > 1 {
		return nil, nil
	}
	c := &Counter{Name: advance.In[0], Step: advance.In[1], Bound: test.In[1], Direction: direction}
	if !allKnown([]*Name{c.Step, c.Bound}, fixed) || direction == 0 && !same(c.Step, test.In[2]) {
		return nil, nil
	}
	return c, advance
}

func same(inner, outer *Name) bool {
	return inner.Outer == outer || inner.Constant != nil && outer.Constant != nil && *inner.Constant == *outer.Constant
}

func allKnown(names []*Name, known map[*Name]bool) bool {
	return !slices.ContainsFunc(names, func(n *Name) bool { return n.Constant == nil && !known[n] })
}

// independent reports whether a node could run in any iteration from known
// names and those made so far, and then adds its results to the latter.
func (p *procedure) independent(n *Node, known, made map[*Name]bool) bool {
	if n.traits&writes != 0 || n.traits&reads != 0 && p.traits&writes != 0 ||
		slices.ContainsFunc(n.In, func(in *Name) bool { return in.Constant == nil && !known[in] && !made[in] }) {
		return false
	}
	for _, out := range n.Out {
		made[out] = true
	}
	return true
}

// hoist moves the independent nodes to the front.
func (p *procedure) hoist(nodes []*Node, known map[*Name]bool) {
	var rest []*Node
	front, made := nodes[:0], map[*Name]bool{}
	for _, n := range nodes {
		if p.independent(n, known, made) {
			front = append(front, n)
		} else {
			rest = append(rest, n)
		}
	}
	copy(nodes[len(front):], rest)
}

// independentRun finds the first run of independent nodes that ends with a heavy one.
func (p *procedure) independentRun(nodes []*Node, known map[*Name]bool) (start, end int) {
	made := map[*Name]bool{}
	for i, n := range nodes {
		switch independent := p.independent(n, known, made); {
		case independent && isHeavy(n):
			end = i + 1
		case independent:
		case end > 0:
			return start, end
		default:
			start, made = i+1, map[*Name]bool{}
		}
	}
	return start, end
}
