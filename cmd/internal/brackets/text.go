package brackets

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
)

const (
	maxTextWidth   = 200 // of a picture, in cells
	maxTextMeaning = 200 // in characters
)

// WriteText writes a diagram's picture and then a table of its brackets. Where
// the picture would be too wide, the table tells what each bracket holds.
func WriteText(w io.Writer, d *meta.Diagram) error {
	out := bufio.NewWriter(w)
	p := layOut(d, func(b *box) int { return cells(caption(b)) + 2 })
	drawn := p.root().width <= maxTextWidth
	if drawn {
		p.draw(out)
	}
	source := &diag.Source{Text: d.Input}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, b := range p.boxes {
		fmt.Fprintf(table, "%d\t%s-%s\t%s\t", b.number, source.Position(b.Start), source.Position(b.End), printable(b.Sentence))
		if !drawn {
			fmt.Fprintf(table, "%s\t", contents(b))
		}
		fmt.Fprintln(table, b.meaning(maxTextMeaning))
	}
	if err := table.Flush(); err != nil {
		return err
	}
	return out.Flush()
}

func caption(b *box) string { return strings.TrimSpace(fmt.Sprint(b.number, " ", b.Subject)) }

func contents(b *box) string {
	const most = 4
	switch {
	case len(b.parts) == 0:
		return ""
	case len(b.parts) > most:
		return fmt.Sprintf("holds %d … %d", b.parts[0].number, b.parts[len(b.parts)-1].number)
	}
	text := "holds"
	for _, part := range b.parts {
		text += fmt.Sprint(" ", part.number)
	}
	return text
}

func (p *picture) draw(w io.Writer) {
	rows := make([][]piece, p.root().row+2)
	rows[0] = p.pieces
	for _, b := range p.boxes {
		line := "└" + caption(b) + strings.Repeat("─", b.width-cells(caption(b))-2) + "┘"
		rows[b.row+1] = append(rows[b.row+1], piece{b.x, line})
	}
	for _, row := range rows {
		x := 0
		for _, at := range row {
			fmt.Fprintf(w, "%*s%s", at.x-x, "", at.text)
			x = at.x + cells(at.text)
		}
		fmt.Fprintln(w)
	}
	fmt.Fprintln(w)
}
