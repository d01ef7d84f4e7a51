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
type Edge struct{ From, To Port }

// A Point is a place in the drawing, in which Y grows downward.
type Point struct{ X, Y float64 }

// A Waypoint is a point on a route, which is vertical there unless it turns around.
type Waypoint struct {
	Point
	Turn bool
}

// A Drawing has its top left corner at 0, 0.
type Drawing struct {
	Width, Height float64
	Centres       []Point      // of the nodes
	Routes        [][]Waypoint // of the edges, from the edge of one node's layer to that of the other's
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
	paths  []path
	points int
}

// A path is the vertices between an edge's ends: down a trunk, then perhaps back up.
type path struct{ down, up []*vertex }

// Arrange lays out a graph.
func Arrange(ctx context.Context, nodes []Node, edges []Edge) (*Drawing, error) {
	g := &layered{trunks: map[Port][]*vertex{}}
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
	return v
}

func join(upper *vertex, from float64, lower *vertex, to float64) {
	upper.below = append(upper.below, link{lower, from, to})
	lower.above = append(lower.above, link{upper, to, from})
}

func (g *layered) connect(e Edge) path {
	from, to := g.nodes[e.From.Node], g.nodes[e.To.Node]
	g.points += max(to.layer-from.layer, from.layer-to.layer)
	if from.layer < to.layer {
		down, last, offset := g.trunk(e.From, to.layer-from.layer-1)
		join(last, offset, to, e.To.Offset)
		return path{down: down}
	}
	up := []*vertex{g.add(from.layer + 1)}
	join(from, e.From.Offset, up[0], 0)
	for layer := from.layer; layer >= to.layer-1; layer-- {
		v := g.add(layer)
		join(v, 0, up[len(up)-1], 0)
		up = append(up, v)
	}
	top := up[len(up)-1]
	join(top, 0, to, e.To.Offset)
	up[0].turn, top.turn = true, true
	return path{up: up}
}

// trunk gives the first n vertices below a port, and where the next link starts.
func (g *layered) trunk(p Port, n int) (trunk []*vertex, last *vertex, offset float64) {
	trunk, last, offset = g.trunks[p], g.nodes[p.Node], p.Offset
	for i := range n {
		if i == len(trunk) {
			trunk = append(trunk, g.add(last.layer+1))
			join(last, offset, trunk[i], 0)
		}
		last, offset = trunk[i], 0
	}
	g.trunks[p] = trunk
	return trunk[:n], last, offset
}

// A band is the vertical extent of a layer.
type band struct{ top, bottom float64 }

func (g *layered) bands(nodes []Node) []band {
	heights := make([]float64, len(g.layers))
	for i, v := range g.nodes {
		heights[v.layer] = max(heights[v.layer], nodes[i].Height)
	}
	bands, y := make([]band, len(g.layers)), 0.0
	for i, layer := range g.layers {
		bands[i] = band{y, y + heights[i]}
		// Links that run far to the side need room, or they merge into one line.
		slant := 0.0
		for _, v := range layer {
			for _, l := range v.below {
				slant = max(slant, v.x-l.to.x, l.to.x-v.x)
			}
		}
		y += heights[i] + min(30+slant/10, 120)
	}
	return bands
}

func (g *layered) drawing(width float64, nodes []Node, edges []Edge) *Drawing {
	d, bands := &Drawing{Width: width}, g.bands(nodes)
	for _, v := range g.nodes {
		b := bands[v.layer]
		d.Centres, d.Height = append(d.Centres, Point{v.x, (b.top + b.bottom) / 2}), bands[len(bands)-1].bottom
	}
	for i, e := range edges {
		from, to := g.nodes[e.From.Node], g.nodes[e.To.Node]
		route := []Waypoint{{Point: Point{from.x + e.From.Offset, bands[from.layer].bottom}}}
		pass := func(v *vertex, y float64) { route = append(route, Waypoint{Point{v.x, y}, v.turn}) }
		for _, v := range g.paths[i].down {
			pass(v, bands[v.layer].top)
			pass(v, bands[v.layer].bottom)
		}
		for j, v := range g.paths[i].up {
			if j > 0 {
				pass(v, bands[v.layer].bottom)
			}
			if j == 0 || !v.turn {
				pass(v, bands[v.layer].top)
			}
		}
		d.Routes = append(d.Routes, append(route, Waypoint{Point: Point{to.x + e.To.Offset, bands[to.layer].top}}))
	}
	return d
}
