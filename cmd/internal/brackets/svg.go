package brackets

import (
	"encoding/xml"
	"fmt"
	"io"

	"github.com/irons/irons/meta"
)

// Sizes in pixels. A cell is a little wider than a character of most monospaced fonts.
const (
	fontSize   = 13
	cellWidth  = 8
	lineHeight = 16
	rowHeight  = 52
	margin     = 16
	tick       = 7
)

// How many characters a label has, and the tooltip that gives it more fully.
const (
	maxLabel   = 44
	maxTooltip = 1000
)

const (
	ink     = "#1f2328"
	accent  = "#0b5cad"
	faint   = "#d0d7de"
	product = "#1a7f37"
)

type svgRoot struct {
	XMLName  xml.Name   `xml:"http://www.w3.org/2000/svg svg"`
	Width    int        `xml:"width,attr"`
	Height   int        `xml:"height,attr"`
	ViewBox  string     `xml:"viewBox,attr"`
	Font     string     `xml:"font-family,attr"`
	FontSize int        `xml:"font-size,attr"`
	Paper    svgPath    `xml:"path"`
	Input    []svgText  `xml:"text"`
	Brackets []svgGroup `xml:"g"`
}

type svgGroup struct {
	Title  string    `xml:"title"`
	Lines  []svgPath `xml:"path"`
	Labels []svgText `xml:"text"`
}

type svgPath struct {
	D      string `xml:"d,attr"`
	Fill   string `xml:"fill,attr"`
	Stroke string `xml:"stroke,attr,omitempty"`
}

type svgText struct {
	X      int    `xml:"x,attr"`
	Y      int    `xml:"y,attr"`
	Fill   string `xml:"fill,attr"`
	Weight string `xml:"font-weight,attr,omitempty"`
	Space  string `xml:"xml:space,attr,omitempty"`
	Text   string `xml:",chardata"`
}

// WriteSVG draws a diagram, with each bracket's sentence and meaning under it.
func WriteSVG(w io.Writer, d *meta.Diagram) error {
	p := layOut(d, func(b *box) int { return max(cells(heading(b)), cells(b.meaning(maxLabel))) + 1 })
	width, height := 2*margin+p.root().width*cellWidth, baseline(p.root().row)+2*lineHeight+margin
	root := svgRoot{
		Width: width, Height: height, ViewBox: fmt.Sprintf("0 0 %d %d", width, height),
		Font: "ui-monospace, 'DejaVu Sans Mono', Menlo, Consolas, monospace", FontSize: fontSize,
		Paper: svgPath{D: fmt.Sprintf("M0 0H%dV%dH0Z", width, height), Fill: "white"},
	}
	for _, at := range p.pieces {
		root.Input = append(root.Input, svgText{X: textStart(at.x), Y: margin + fontSize, Fill: ink, Weight: "bold", Text: at.text})
	}
	for _, b := range p.boxes {
		root.Brackets = append(root.Brackets, drawBracket(b))
	}
	encoder := xml.NewEncoder(w)
	encoder.Indent("", " ")
	if err := encoder.Encode(root); err != nil {
		return err
	}
	_, err := io.WriteString(w, "\n")
	return err
}

func heading(b *box) string { return fmt.Sprint(b.number, " ", printable(clip(b.Sentence, maxLabel))) }

func baseline(row int) int { return margin + 2*lineHeight + row*rowHeight }

func textStart(cell int) int { return margin + cell*cellWidth + cellWidth/2 }

func drawBracket(b *box) svgGroup {
	left, y := margin+b.x*cellWidth, baseline(b.row)
	right := left + b.width*cellWidth + cellWidth/2
	return svgGroup{
		Title: printable(fmt.Sprint(b.Place, ": ", b.Sentence)) + "\n" + b.meaning(maxTooltip),
		Lines: []svgPath{
			{D: fmt.Sprintf("M%d %dV%dM%d %[2]dV%[3]d", left, margin, y, right), Fill: "none", Stroke: faint},
			{D: fmt.Sprintf("M%d %dV%dH%dV%[2]d", left, y-tick, y, right), Fill: "none", Stroke: accent},
		},
		Labels: []svgText{
			{X: textStart(b.x), Y: y + lineHeight, Fill: accent, Text: heading(b)},
			{X: textStart(b.x), Y: y + 2*lineHeight, Fill: product, Space: "preserve", Text: b.meaning(maxLabel)},
		},
	}
}
