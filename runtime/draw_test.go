package runtime_test

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/irons/irons/runtime"
)

const countdown = `(ddf 1)
(graph main (start n) (zero)
  (merge i go less n)
  (predicate more gt i 0)
  (dbox go more false)
  (gate-if-true kept more i)
  (gate-if-false zero more i)
  (function (less) sub kept 1))`

// awkward has markup, quotes and control characters wherever a drawing shows text.
const awkward = `(ddf 1)
(procedure <b>&amp\ (<i>) (eq <i> "</text>\"\x1b\\N"))
(main (call <b>&amp\ 1))`

func drawn(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// A picture is what an SVG file holds.
type picture struct {
	elements map[string]int
	texts    []string // in order of the alphabet
}

func readSVG(t *testing.T, write func(io.Writer) error) picture {
	t.Helper()
	p, decoder := picture{elements: map[string]int{}}, xml.NewDecoder(strings.NewReader(drawn(t, write)))
	for inText := false; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			slices.Sort(p.texts)
			return p
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && inText {
			p.texts = append(p.texts, string(text))
		}
		start, ok := token.(xml.StartElement)
		if inText = start.Name.Local == "text"; ok {
			p.elements[start.Name.Local]++
		}
	}
}

func graphSVG(t *testing.T, text string) picture {
	t.Helper()
	return readSVG(t, func(w io.Writer) error { return assemble(t, text).WriteSVG(t.Context(), w) })
}

func TestSVGHasDennisShapes(t *testing.T) {
	got := graphSVG(t, countdown)
	want := []string{"1: start", "2: n", "D ● false", "F", "T", "T    F", "go", "gt(·, 0)", "i", "kept", "less", "main", "more", "out", "sub(·, 1)", "zero"}
	if diff := cmp.Diff(want, got.texts); diff != "" {
		t.Errorf("texts (-want +got):\n%s", diff)
	}
	const wires, arrowheads = 11, 2
	if e := got.elements; e["ellipse"] != 3 || e["polygon"] != 1 || e["path"] != wires+arrowheads {
		t.Errorf("got elements %v, want 3 ovals, a diamond and %d wires", e, wires)
	}
}

func TestDOTMarksControlAndFeedback(t *testing.T) {
	var got []string
	for line := range strings.Lines(drawn(t, assemble(t, countdown).WriteDOT)) {
		if strings.Contains(line, "-> p0s2 ") {
			got = append(got, strings.TrimSpace(line))
		}
	}
	want := []string{
		`p0s4 -> p0s2 [label=" go", constraint=false, arrowhead=empty, style=dashed, color="#b06a00"];`,
		`p0s7 -> p0s2 [label=" less", constraint=false, headport=nw];`,
		`p0s1 -> p0s2 [headport=ne];`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("the merge's arcs (-want +got):\n%s", diff)
	}
}

func TestDrawnTextStaysText(t *testing.T) {
	texts, dot := graphSVG(t, awkward).texts, drawn(t, assemble(t, awkward).WriteDOT)
	for inSVG, inDOT := range map[string]string{
		`<b>&amp\`:                `label="<b>&amp;amp\\";`,
		`<i>`:                     `label="<i>",`,
		`eq(·, "</text>"\x1b\N")`: `label="eq(·, \"</text>\"\\x1b\\N\")",`,
	} {
		if !slices.Contains(texts, inSVG) {
			t.Errorf("the SVG lacks %s among %q", inSVG, texts)
		}
		if !strings.Contains(dot, inDOT) {
			t.Errorf("the DOT lacks %s in\n%s", inDOT, dot)
		}
	}
}

func TestProfileSVGHasLabelledAxes(t *testing.T) {
	profile := &runtime.Profile{Activities: 60, Steps: 25, Peak: 9, Stride: 10, Counts: []int64{10, 30, 20}}
	got := readSVG(t, func(w io.Writer) error { return profile.WriteSVG(w, "<a>\a") })
	want := append(strings.Fields("0 0 1 10 15 2 20 25 3 4 5"),
		"60 activities in 25 steps; peak 9, mean 2.4 (dashed)", `<a>\a`, "activities per step (mean of each bar)", "step")
	if diff := cmp.Diff(want, got.texts); diff != "" {
		t.Errorf("texts (-want +got):\n%s", diff)
	}
}

func TestChart(t *testing.T) {
	profile := &runtime.Profile{Activities: 21, Steps: 4, Peak: 16, Stride: 1, Counts: []int64{1, 16, 3, 1}}
	const want = `activities per step
16 ┤ █
   │ █
   │ █
   │ █
   │ █
   │ █
   │ █▄
   │▄██▄
 0 └────
    1 step 4
`
	if diff := cmp.Diff(want, drawn(t, func(w io.Writer) error { return profile.WriteChart(w, 72) })); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
