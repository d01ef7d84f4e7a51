package draw

import (
	"bufio"
	"context"
	"fmt"
	"html"
	"io"
	"math"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/layout"
)

const (
	padding     = 16
	titleHeight = 24
	headRoom    = 5 // a wire ends upright, so that its arrowhead does
	clusterFill = "#fcfcfc"
)

// A cluster is a procedure's figure, laid out in a frame.
type cluster struct {
	*figure
	*layout.Drawing
	corner        layout.Point
	width, height float64
}

// SVG writes a picture of a program. It writes nothing if it cannot lay it out.
func SVG(ctx context.Context, w io.Writer, program *graph.Program) error {
	clusters := make([]*cluster, len(program.Procedures))
	for i, procedure := range program.Procedures {
		var err error
		if clusters[i], err = newCluster(ctx, newFigure(procedure)); err != nil {
			return fmt.Errorf("cannot draw %s: %w", printable(procedure.Name, 60), err)
		}
	}
	p := page{bufio.NewWriter(w)}
	p.beginSVG(shelve(clusters))
	p.printf(`<defs>`)
	for _, head := range [][3]string{{"data", "#222", "#222"}, {"control", controlColour, "white"}} {
		p.printf(`<marker id=%q viewBox="-1 -1 10 8" refX="8" refY="3" markerWidth="10" markerHeight="8" `+
			`markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L8 3L0 6z" stroke=%q fill=%q/></marker>`,
			head[0], head[1], head[2])
	}
	p.printf("</defs>\n")
	for _, c := range clusters {
		c.draw(p)
	}
	p.printf("</svg>\n")
	return p.Flush()
}

func (p page) beginSVG(width, height float64) {
	p.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="12" text-anchor="middle" xml:space="preserve">`+"\n", width, height)
	p.printf(`<rect width="100%%" height="100%%" fill="white"/>` + "\n")
}

func (p page) text(x, y float64, attributes, text string) {
	p.printf(`<text x="%.1f" y="%.1f"%s>%s</text>`, x, y, attributes, html.EscapeString(text))
}

func newCluster(ctx context.Context, f *figure) (*cluster, error) {
	nodes, edges := make([]layout.Node, len(f.symbols)), make([]layout.Edge, len(f.wires))
	for i, s := range f.symbols {
		nodes[i] = s.node()
	}
	for i, w := range f.wires {
		from, to := f.symbols[w.from.symbol], f.symbols[w.to.symbol]
		edges[i] = layout.Edge{
			From:     layout.Port{Node: w.from.symbol, Offset: from.exit(w.from.index)},
			To:       layout.Port{Node: w.to.symbol, Offset: to.entry(w.to.index)},
			Feedback: w.feedback,
		}
	}
	d, err := layout.Arrange(ctx, nodes, edges)
	if err != nil {
		return nil, err
	}
	width := max(d.Width, 1.2*textWidth(f.title)) + 2*padding
	return &cluster{figure: f, Drawing: d, width: width, height: d.Height + titleHeight + 2*padding}, nil
}

// shelve puts the clusters in rows that make a wide page, and gives its size.
func shelve(clusters []*cluster) (width, height float64) {
	area := 0.0
	for _, c := range clusters {
		area += c.width * c.height
	}
	limit := max(1400, 1.5*math.Sqrt(area))
	next := layout.Point{X: padding, Y: padding}
	for _, c := range clusters {
		if next.X > padding && next.X+c.width > limit {
			next = layout.Point{X: padding, Y: height}
		}
		c.corner = next
		next.X += c.width + padding
		width, height = max(width, next.X), max(height, next.Y+c.height+padding)
	}
	return width, height
}

func (c *cluster) draw(p page) {
	p.printf(`<g class="procedure" transform="translate(%.1f %.1f)">`, c.corner.X, c.corner.Y)
	p.printf(`<rect width="%.1f" height="%.1f" rx="8" fill=%q stroke="#999"/>`, c.width, c.height, clusterFill)
	p.text(10, 18, ` text-anchor="start" font-weight="bold"`, c.title)
	p.printf("\n"+`<g transform="translate(%.1f %d)">`+"\n", (c.width-c.Width)/2, titleHeight+padding)
	for i, w := range c.wires {
		c.drawWire(p, w, c.Routes[i])
	}
	for i, w := range c.wires {
		if w.name != "" {
			c.drawName(p, w, c.Routes[i].Points[0].X)
		}
	}
	for i, s := range c.symbols {
		s.draw(p, c.Centres[i])
	}
	p.printf("</g></g>\n")
}

func (c *cluster) drawWire(p page, w wire, route layout.Route) {
	from, to := c.symbols[w.from.symbol], c.symbols[w.to.symbol]
	source, target := c.Centres[w.from.symbol], c.Centres[w.to.symbol]
	points := route.Points
	first, last := points[0], &points[len(points)-1]
	last.Y -= headRoom
	end := fmt.Sprintf("V%.1f", target.Y-to.depth(last.X-target.X))
	style := `stroke="#222" marker-end="url(#data)"`
	if w.to.index == control {
		width, _ := to.size()
		side := math.Copysign(1, points[len(points)-2].X-target.X)
		last.X = target.X + side*(width/2+sideRoom)
		end = fmt.Sprintf("V%.1fQ%.1f %.1f %.1f %.1[3]fH%.1[5]f",
			target.Y-6, last.X, target.Y, last.X-side*6, target.X+side*width/2)
		style = `stroke="` + controlColour + `" marker-end="url(#control)"`
	}
	start := first.Y
	if !route.Branch {
		start = source.Y + from.depth(first.X-source.X)
	}
	p.printf(`<path d="M%.1f %.1fV%.1f`, first.X, start, first.Y)
	for i := 1; i < len(points); i++ {
		p.curve(points[i-1], points[i])
	}
	p.printf(`%s" fill="none" %s/>`+"\n", end, style)
}

// drawName clears the wires behind an arc's name.
func (c *cluster) drawName(p page, w wire, x float64) {
	source := c.Centres[w.from.symbol]
	y := source.Y + c.symbols[w.from.symbol].depth(x-source.X) + 11
	p.text(x+4, y, ` text-anchor="start" font-size="9" font-style="italic" fill="#446" `+
		`stroke="`+clusterFill+`" stroke-width="3" paint-order="stroke"`, w.name)
	p.printf("\n")
}

// curve joins two waypoints, upright at both.
func (p page) curve(a, b layout.Waypoint) {
	bend := (a.Y + b.Y) / 2
	switch distance := math.Abs(a.X - b.X); {
	case b.Swing != 0: // wide turns swing out farther, so that nested ones stay apart
		bend = b.Y + math.Copysign(min(14+distance/6, math.Abs(b.Swing)), b.Swing)
	case distance < 0.05:
		p.printf("V%.1f", b.Y)
		return
	}
	p.printf("C%.1f %.1f %.1f %.1[2]f %.1[3]f %.1[4]f", a.X, bend, b.X, b.Y)
}
