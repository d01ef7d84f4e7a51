package draw

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// A Profile counts the activities of a run.
type Profile struct {
	Activities, Steps, Peak int64
	Stride                  int64   // steps to a count; the last may have fewer
	Counts                  []int64 // of activities
}

// A bar is the mean parallelism from one step up to another.
type bar struct {
	from, to int64
	height   float64
}

// bars merges the counts into at most n, and gives the tallest's height too.
func (p Profile) bars(n int) (bars []bar, tallest float64) {
	n = min(n, len(p.Counts))
	for i := range n {
		first, end := i*len(p.Counts)/n, (i+1)*len(p.Counts)/n
		b := bar{from: int64(first) * p.Stride, to: min(int64(end)*p.Stride, p.Steps)}
		for _, count := range p.Counts[first:end] {
			b.height += float64(count)
		}
		b.height /= float64(max(b.to-b.from, 1))
		bars, tallest = append(bars, b), max(tallest, b.height)
	}
	return bars, tallest
}

// quantity says what the heights of so many bars are.
func (p Profile) quantity(bars int) string {
	if int64(bars) < p.Steps {
		return "activities per step (mean of each bar)"
	}
	return "activities per step"
}

// Chart writes a bar chart for a terminal of so many columns.
func (p Profile) Chart(w io.Writer, columns int) error {
	const rows, margin = 8, 11
	bars, tallest := p.bars(max(columns-margin, 10))
	if tallest == 0 {
		return nil
	}
	out, top := page{bufio.NewWriter(w)}, int(math.Ceil(tallest))
	indent := len(strconv.Itoa(top))
	out.printf("%s\n", p.quantity(len(bars)))
	for row := rows - 1; row >= 0; row-- {
		axis := fmt.Sprintf("%*s │", indent, "")
		if row == rows-1 {
			axis = fmt.Sprint(top, " ┤")
		}
		var line []rune
		for _, b := range bars {
			eighths := int(math.Ceil(b.height / float64(top) * rows * 8))
			line = append(line, []rune(" ▁▂▃▄▅▆▇█")[min(max(eighths-8*row, 0), 8)])
		}
		out.printf("%s%s\n", axis, strings.TrimRight(string(line), " "))
	}
	out.printf("%*d └%s\n", indent, 0, strings.Repeat("─", len(bars)))
	out.printf("%*s  1 %*s\n", indent, "", max(len(bars)-2, 0), fmt.Sprint("step ", p.Steps))
	return out.Flush()
}

// An axis maps the numbers from 0 to end onto a stretch of the page.
type axis struct{ start, length, end, step float64 }

// newAxis chooses a few whole ticks, 1, 2 or 5 times a power of ten apart.
func newAxis(start, length, most float64) axis {
	step := 1.0
	for i := 0; most > 8*step; i++ {
		step *= [...]float64{2, 2.5, 2}[i%3]
	}
	return axis{start, length, max(math.Ceil(most/step), 1) * step, step}
}

func (a axis) at(v float64) float64 { return a.start + a.length*v/a.end }

func (a axis) ticks(yield func(at float64, label string) bool) {
	for v := 0.0; v <= a.end && yield(a.at(v), strconv.FormatFloat(v, 'f', 0, 64)); {
		v += a.step
	}
}

// SVG writes the profile as a picture with labelled axes.
func (p Profile) SVG(w io.Writer, title string) error {
	const width, height, left, right, top, bottom = 800, 420, 84, 760, 64, 364
	bars, tallest := p.bars(right - left)
	x, y := newAxis(left, right-left, float64(p.Steps)), newAxis(bottom, top-bottom, tallest)
	mean := float64(p.Activities) / float64(max(p.Steps, 1))

	out := page{bufio.NewWriter(w)}
	out.beginSVG(width, height)
	out.text(width/2, 26, ` font-size="16" font-weight="bold"`, printable(title, 80))
	out.text(width/2, 46, ` fill="#555"`,
		fmt.Sprintf("%d activities in %d steps; peak %d, mean %.1f (dashed)", p.Activities, p.Steps, p.Peak, mean))
	for at, label := range y.ticks {
		out.printf("\n"+`<path d="M%d %.1fH%d" stroke="#ddd"/>`, left-5, at, right)
		out.text(left-8, at+4, ` text-anchor="end"`, label)
	}
	for at, label := range x.ticks {
		out.printf("\n"+`<path d="M%.1f %dv5" stroke="#222"/>`, at, bottom)
		out.text(at, bottom+19, "", label)
	}
	out.printf("\n"+`<path fill="#7fa8d4" d="M%d %d`, left, bottom)
	for _, b := range bars {
		out.printf("V%.1fH%.1f", y.at(b.height), x.at(float64(b.to)))
	}
	out.printf(`V%dz"/>`+"\n", bottom)
	out.printf(`<path d="M%d %.1fH%d" stroke="#222" stroke-dasharray="6 4"/>`+"\n", left, y.at(mean), right)
	out.printf(`<path d="M%d %dV%dH%d" fill="none" stroke="#222"/>`+"\n", left, top, bottom, right)
	out.text((left+right)/2, height-14, "", "step")
	out.text(-(top+bottom)/2, 22, ` transform="rotate(-90)"`, p.quantity(len(bars)))
	out.printf("\n</svg>\n")
	return out.Flush()
}
