// Package layout places the nodes of a directed graph in layers, from top to
// bottom, and routes its edges between them, after Sugiyama, Tagawa and Toda.
//
// Edges leave and enter nodes at given ports. All that leave one port share a
// trunk, and one that closes a cycle turns around below its source and again
// above its destination.
package layout

import (
	"context"
	"errors"
)

// A Pin holds a node in a layer.
type Pin byte

// The pins. A Top node has no edge to it, and a Bottom one none from it.
const (
	Free Pin = iota
	Top
	Bottom
)

// A Node is a box to be placed.
type Node struct {
	Width, Height float64
	Pin           Pin
}

// A Port is a place on a node, so far to the right of its middle.
type Port struct {
	Node   int
	Offset float64
}

// An Edge runs from the bottom of a node to the top of one.
type Edge struct {
	From, To Port
	Feedback bool // it may lead up, so its cycles need not be broken elsewhere
}

// A Point is a place in the drawing, in which Y grows downward.
type Point struct{ X, Y float64 }

// A Waypoint is a point on a route, which is vertical there.
type Waypoint struct {
	Point
	// Swing is 0 unless the route turns around on its way here. It is then the
	// room for that: positive below the point, and negative above.
	Swing float64
}

// A Route runs from the edge of one node's layer to that of another's.
type Route struct {
	Points []Waypoint
	Branch bool // it starts on an earlier route from the same port instead
}

// A Drawing has its top left corner at 0, 0.
type Drawing struct {
	Width, Height float64
	Centres       []Point // of the nodes
	Routes        []Route // of the edges
}

// maxPoints bounds the layers that all edges together may cross.
const maxPoints = 2_000_000

// ErrTooLarge is the error for a graph whose drawing nobody could read.
var ErrTooLarge = errors.New("its arcs would cross more than 2000000 layers in all")

// A vertex is a node, or a place where edges cross or touch a layer.
type vertex struct {
	width        float64
	layer, order int
	x            float64
	node, turn   bool
	above, below []link
}

// A link joins a vertex to one in the next layer up or down.
type link struct {
	to          *vertex
	here, there float64 // the ports' offsets
}

type layered struct {
	layers [][]*vertex
	nodes  []*vertex
	trunks map[Port][]*vertex // from the layer below the port down
	risers map[riser]*vertex  // where each turns at the top
	paths  []path
	points int
}

// A riser is shared by the edges that lead from one port up to one layer.
type riser struct {
	from  Port
	layer int
}

// A path is the vertices at which an edge crosses layers.
type path struct {
	fork  *vertex // the last that it shares with an earlier edge, if any
	own   []*vertex
	rises bool
}

// Arrange lays out a graph.
func Arrange(ctx context.Context, nodes []Node, edges []Edge) (*Drawing, error) {
	g := &layered{trunks: map[Port][]*vertex{}, risers: map[riser]*vertex{}}
	for i, layer := range rank(nodes, edges) {
		v := g.add(layer)
		v.width, v.node = nodes[i].Width, true
		g.nodes = append(g.nodes, v)
	}
	for _, e := range edges {
		if g.paths = append(g.paths, g.connect(e)); g.points > maxPoints {
			return nil, ErrTooLarge
		}
	}
	g.order(ctx)
	width := g.place(ctx)
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return g.drawing(width, nodes, edges), nil
}

func (g *layered) add(layer int) *vertex {
	for len(g.layers) <= layer {
		g.layers = append(g.layers, nil)
	}
	v := &vertex{layer: layer, order: len(g.layers[layer])}
	g.layers[layer] = append(g.layers[layer], v)
	g.points++
	return v
}

func join(upper *vertex, from float64, lower *vertex, to float64) {
	upper.below = append(upper.below, link{lower, from, to})
	lower.above = append(lower.above, link{upper, to, from})
}

func (g *layered) connect(e Edge) path {
	if g.nodes[e.From.Node].layer < g.nodes[e.To.Node].layer {
		return g.descend(e)
	}
	return g.rise(e)
}

// descend follows the port's trunk, and makes it longer if need be.
func (g *layered) descend(e Edge) (p path) {
	last, offset, to := g.nodes[e.From.Node], e.From.Offset, g.nodes[e.To.Node]
	trunk := g.trunks[e.From]
	if shared := min(len(trunk), to.layer-last.layer-1); shared > 0 {
		p.fork = trunk[shared-1]
		last, offset = p.fork, 0
	}
	for last.layer+1 < to.layer {
		v := g.add(last.layer + 1)
		join(last, offset, v, 0)
		p.own, last, offset = append(p.own, v), v, 0
	}
	g.trunks[e.From] = append(trunk, p.own...)
	join(last, offset, to, e.To.Offset)
	return p
}

// rise goes from the layer below an edge's source to the one above its destination.
func (g *layered) rise(e Edge) path {
	from, to := g.nodes[e.From.Node], g.nodes[e.To.Node]
	key, p := riser{e.From, to.layer}, path{rises: true}
	top := g.risers[key]
	if top != nil {
		p.fork = top.below[0].to
	} else {
		top = g.add(from.layer + 1)
		top.turn = true
		join(from, e.From.Offset, top, 0)
		for top.layer >= to.layer {
			v := g.add(top.layer - 1)
			join(v, 0, top, 0)
			p.own, top = append(p.own, v), v
		}
		top.turn, p.own, g.risers[key] = true, p.own[:len(p.own)-1], top
	}
	join(top, 0, to, e.To.Offset)
	return p
}
