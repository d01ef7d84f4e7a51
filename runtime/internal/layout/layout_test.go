package layout

import (
	"context"
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"
)

func randomGraph(t *rapid.T) (nodes []Node, edges []Edge) {
	for range rapid.IntRange(1, 20).Draw(t, "nodes") {
		width, pin := rapid.IntRange(10, 90).Draw(t, "width"), rapid.SampledFrom([]Pin{Free, Free, Free, Top, Bottom}).Draw(t, "pin")
		nodes = append(nodes, Node{float64(width), float64(10 + width%30), pin})
	}
	port := func() Port {
		return Port{rapid.IntRange(0, len(nodes)-1).Draw(t, "node"), float64(4 * rapid.IntRange(-1, 1).Draw(t, "offset"))}
	}
	for range rapid.IntRange(0, 40).Draw(t, "edges") {
		if e := (Edge{port(), port(), rapid.Bool().Draw(t, "feedback")}); nodes[e.From.Node].Pin != Bottom && nodes[e.To.Node].Pin != Top {
			edges = append(edges, e)
		}
	}
	return nodes, edges
}

func TestNodesStayApartAndRoutesJoinTheirPorts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := randomGraph(t)
		d, err := Arrange(context.Background(), nodes, edges)
		if err != nil {
			t.Fatal(err)
		}
		const rounding = 1e-6
		within := func(p Point, i int, x, y float64) bool {
			return math.Abs(p.X-d.Centres[i].X) < nodes[i].Width/2+x && math.Abs(p.Y-d.Centres[i].Y) < nodes[i].Height/2+y-rounding
		}
		for i, c := range d.Centres {
			if x, y := nodes[i].Width/2-rounding, nodes[i].Height/2-rounding; c.X < x || c.X+x > d.Width || c.Y < y || c.Y+y > d.Height {
				t.Errorf("node %d sticks out of the drawing", i)
			}
			for j := range i {
				if within(c, j, nodes[i].Width/2, nodes[i].Height/2) {
					t.Errorf("nodes %d and %d overlap", j, i)
				}
			}
		}
		for i, e := range edges {
			route, from, to := d.Routes[i], d.Centres[e.From.Node], d.Centres[e.To.Node]
			first, last := route.Points[0], route.Points[len(route.Points)-1]
			if !route.Branch && (first.X != from.X+e.From.Offset || first.Y < from.Y) || last.X != to.X+e.To.Offset || last.Y > to.Y {
				t.Errorf("route %d runs from %v to %v, but its nodes are at %v and %v", i, first, last, from, to)
			}
			for _, w := range route.Points {
				for j := range nodes {
					if within(w.Point, j, 0, 0) {
						t.Errorf("route %d passes through node %d", i, j)
					}
				}
			}
		}
	})
}

func TestACycleIsBrokenAtItsFeedback(t *testing.T) {
	for head := range 3 {
		nodes, edges := make([]Node, 3), make([]Edge, 3)
		for i := range edges {
			edges[i] = Edge{Port{Node: i}, Port{Node: (i + 1) % 3}, (i+1)%3 == head}
		}
		d, err := Arrange(t.Context(), nodes, edges)
		if err != nil {
			t.Fatal(err)
		}
		if y := func(i int) float64 { return d.Centres[(head+i)%3].Y }; y(0) >= y(1) || y(1) >= y(2) {
			t.Errorf("with feedback to node %d, the nodes are at %v", head, d.Centres)
		}
	}
}

func TestTooManyCrossings(t *testing.T) {
	const n = 2100 // a chain, with an edge from each node to the last
	var edges []Edge
	for i := range n {
		edges = append(edges, Edge{From: Port{Node: i}, To: Port{Node: i + 1}}, Edge{From: Port{Node: i}, To: Port{Node: n}})
	}
	if _, err := Arrange(t.Context(), make([]Node, n+1), edges); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got error %v, want %v", err, ErrTooLarge)
	}
}
