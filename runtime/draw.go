package runtime

import (
	"context"
	"io"

	"github.com/irons/irons/runtime/internal/draw"
)

// WriteDOT writes the graph in Graphviz's language, with a cluster for each procedure.
func (p *Program) WriteDOT(w io.Writer) error { return draw.DOT(w, p.graph) }

// WriteSVG draws the graph in Dennis' shapes.
func (p *Program) WriteSVG(ctx context.Context, w io.Writer) error { return draw.SVG(ctx, w, p.graph) }

// WriteChart draws the profile for a terminal of so many columns.
func (p *Profile) WriteChart(w io.Writer, columns int) error {
	return draw.Profile(*p).Chart(w, columns)
}

// WriteSVG draws the profile, with labelled axes.
func (p *Profile) WriteSVG(w io.Writer, title string) error { return draw.Profile(*p).SVG(w, title) }
