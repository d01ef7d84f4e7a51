package layout

import "math"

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
		y += heights[i] + min(34+slant/10, 120)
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
		d.Routes = append(d.Routes, g.route(e, g.paths[i], bands))
	}
	return d
}

func (g *layered) route(e Edge, p path, bands []band) Route {
	from, to := g.nodes[e.From.Node], g.nodes[e.To.Node]
	r := Route{Branch: p.fork != nil}
	switch {
	case p.fork == nil:
		r.pass(from.x+e.From.Offset, bands[from.layer].bottom, 0)
	case p.rises:
		r.pass(p.fork.x, bands[p.fork.layer].top, 0)
	default:
		r.pass(p.fork.x, bands[p.fork.layer].bottom, 0)
	}
	for _, v := range p.own {
		entry, exit, swing := bands[v.layer].top, bands[v.layer].bottom, 0.0
		if p.rises {
			entry, exit = exit, entry
		}
		if v.layer == from.layer {
			swing = bands[v.layer+1].top - entry
		}
		r.pass(v.x, entry, swing)
		r.pass(v.x, exit, 0)
	}
	swing := 0.0
	if p.rises {
		swing = bands[to.layer-1].bottom - bands[to.layer].top
	}
	r.pass(to.x+e.To.Offset, bands[to.layer].top, swing)
	return r
}

// pass adds a waypoint, in place of the last if that lies on a straight line to it.
func (r *Route) pass(x, y, swing float64) {
	inLine := func(w Waypoint) bool { return math.Abs(w.X-x) < 0.05 }
	if n := len(r.Points); n > 1 && swing == 0 && r.Points[n-1].Swing == 0 && inLine(r.Points[n-1]) && inLine(r.Points[n-2]) {
		r.Points = r.Points[:n-1]
	}
	r.Points = append(r.Points, Waypoint{Point{x, y}, swing})
}
