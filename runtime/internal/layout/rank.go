package layout

import "slices"

// rank gives each node a layer. Free nodes stay out of the first and the last,
// where edges may have to turn around.
func rank(nodes []Node, edges []Edge) []int {
	next, inputs := make([][]int, len(nodes)), make([]int, len(nodes))
	for _, e := range edges {
		if inputs[e.To.Node]++; !e.Feedback {
			next[e.From.Node] = append(next[e.From.Node], e.To.Node)
		}
	}
	order := topological(nodes, next)
	place, layers := make([]int, len(nodes)), make([]int, len(nodes))
	for i, n := range order {
		place[n] = i
	}
	last := 1
	for _, n := range order {
		next[n] = slices.DeleteFunc(next[n], func(m int) bool { return place[m] <= place[n] })
		if nodes[n].Pin == Free {
			layers[n] = max(layers[n], 1)
			last = max(last, layers[n]+1)
		}
		for _, m := range next[n] {
			layers[m] = max(layers[m], layers[n]+1)
		}
	}
	// A node with fewer edges in than out makes them shorter by sinking.
	for _, n := range slices.Backward(order) {
		switch {
		case nodes[n].Pin == Bottom:
			layers[n] = last
		case nodes[n].Pin == Free && inputs[n] < len(next[n]):
			layers[n] = last
			for _, m := range next[n] {
				layers[n] = min(layers[n], layers[m]-1)
			}
		}
	}
	return layers
}

// topological orders the nodes so that only edges which close a cycle lead
// back. It searches from the top nodes first, so that loops are entered at
// their heads.
func topological(nodes []Node, next [][]int) []int {
	var order, stack []int
	seen, done := make([]bool, len(nodes)), make([]int, len(nodes))
	for _, pinnedOnly := range []bool{true, false} {
		for root := range nodes {
			if seen[root] || pinnedOnly && nodes[root].Pin != Top {
				continue
			}
			for seen[root], stack = true, append(stack, root); len(stack) > 0; {
				n := stack[len(stack)-1]
				if done[n] == len(next[n]) {
					order, stack = append(order, n), stack[:len(stack)-1]
					continue
				}
				m := next[n][done[n]]
				if done[n]++; !seen[m] {
					seen[m], stack = true, append(stack, m)
				}
			}
		}
	}
	slices.Reverse(order)
	return order
}
