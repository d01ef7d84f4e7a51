package draw

import (
	"math"

	"github.com/rivo/uniseg"

	"github.com/irons/irons/runtime/internal/layout"
)

const (
	portRoom = 14 // between the ports of a symbol
	sideRoom = 16 // for a control arc to turn in
)

// textWidth is an estimate, since the viewer chooses the font.
func textWidth(text string) float64 { return 7 * float64(uniseg.StringWidth(text)) }

func captionWidth(text string) float64 { return 0.75 * textWidth(text) }

func (s symbol) size() (width, height float64) {
	width = max(textWidth(s.label)+12, portRoom*float64(max(s.ins, s.outs)+1), s.pitch()*float64(s.outs-1)+2*portRoom)
	switch s.shape {
	case input, output:
		return width, 16
	case gate:
		return 22, 22
	case merge:
		return 56, 22
	case diamond:
		return 1.3*width + 8, 38
	case call:
		return width + 8, 26
	}
	return width, 24
}

func (s symbol) node() (n layout.Node) {
	switch n.Width, n.Height = s.size(); s.shape {
	case input:
		n.Pin = layout.Top
	case output:
		n.Pin = layout.Bottom
	case gate, merge:
		n.Width += 2*sideRoom - 8
	}
	n.Width = max(n.Width, 2*(s.exit(s.outs-1)+captionWidth(s.caption))) // names stand to the right of their ports
	return n
}

// pitch is the distance between the ports on the bottom, where arcs are named.
func (s symbol) pitch() float64 { return max(captionWidth(s.caption)+8, portRoom) }

// exit places a port on the bottom, from the middle.
func (s symbol) exit(index int) float64 { return (float64(index) - float64(s.outs-1)/2) * s.pitch() }

// entry places a port on the top.
func (s symbol) entry(index int) float64 {
	if index == control {
		return 0
	}
	width, _ := s.size()
	return (float64(index) - float64(s.ins-1)/2) * min(width/float64(s.ins+1)+2, 24)
}

// depth gives how far the outline lies above and below the middle, at an offset.
func (s symbol) depth(offset float64) float64 {
	width, height := s.size()
	switch across := min(math.Abs(2*offset/width), 1); s.shape {
	case gate, merge:
		return height / 2 * math.Sqrt(1-across*across)
	case diamond:
		return height / 2 * (1 - across)
	}
	return height / 2
}

func (s symbol) draw(p page, at layout.Point) {
	width, height := s.size()
	x, y := width/2, height/2
	p.printf(`<g transform="translate(%.1f %.1f)">`, at.X, at.Y)
	if s.position != "" {
		p.printf("<title>%s</title>", s.position)
	}
	paint := `fill="` + fills[s.shape] + `" stroke="#222"`
	switch s.shape {
	case box, delay, call:
		p.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" %s/>`, -x, -y, width, height, paint)
	case diamond:
		p.printf(`<polygon points="%.1f,0 0,%.1f %.1f,0 0,%.1f" %s/>`, -x, -y, x, y, paint)
	case gate, merge:
		p.printf(`<ellipse rx="%.1f" ry="%.1f" %s/>`, x, y, paint)
	}
	if s.shape == call {
		p.printf(`<path d="M%.1f %.1fV%.1fM%.1f %.1[2]fV%.1[3]f" stroke="#222"/>`, 4-x, -y, y, x-4)
	}
	p.text(0, 4, "", s.label)
	p.printf("</g>\n")
}
