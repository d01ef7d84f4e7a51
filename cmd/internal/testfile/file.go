// Package testfile reads, judges and updates the .tests files that stand beside
// a spec. Their format is described in docs/tools.md.
package testfile

import (
	"bytes"
	"slices"
	"strings"

	"github.com/irons/irons/meta/diag"
)

// A Kind tells what a case expects.
type Kind string

// The kinds, as a file spells them.
const (
	Unset    Kind = "" // the case is waiting for an update
	Output   Kind = "output"
	Errors   Kind = "errors"
	Accepted Kind = "accepted"
)

const (
	caseMark   = "=== "
	expectMark = "--- "
	specMark   = "spec "
)

// A File is a file of tests.
type File struct {
	Spec  string // from a spec line, or empty
	Cases []*Case

	source *diag.Source
}

// A Case is an input and what should become of it.
type Case struct {
	Position diag.Position
	Name     string
	Input    string
	Want     Outcome

	start, end int // of the expectation in the file, without the blank lines after it
}

// A line is one line of a file.
type line struct {
	text       string // without its line break
	start, end int    // with it
}

type parser struct {
	source *diag.Source
	lines  []line
	faults diag.List
}

// Parse reads a file of tests. Its error is a diag.List.
func Parse(name string, saved []byte) (*File, error) {
	p := parser{source: diag.NewSource(name, saved)}
	offset := 0
	for text := range strings.Lines(string(p.source.Text)) {
		bare := strings.TrimSuffix(strings.TrimSuffix(text, "\n"), "\r")
		p.lines = append(p.lines, line{bare, offset, offset + len(text)})
		offset += len(text)
	}
	file := &File{source: p.source, Spec: p.heading()}
	for len(p.lines) > 0 {
		file.Cases = append(file.Cases, p.testCase())
	}
	if p.faults != nil {
		return nil, p.faults
	}
	return file, nil
}

func (p *parser) fault(at line, message, hint string) {
	fault := p.source.Fault(at.start, at.end, message)
	fault.Hint = hint
	p.faults = append(p.faults, fault)
}

// until takes the lines before the next that starts with one of the marks.
func (p *parser) until(marks ...string) []line {
	n := slices.IndexFunc(p.lines, func(l line) bool { return startsWithAny(l.text, marks) })
	if n < 0 {
		n = len(p.lines)
	}
	taken := p.lines[:n]
	p.lines = p.lines[n:]
	for len(taken) > 0 && taken[len(taken)-1].text == "" {
		taken = taken[:len(taken)-1]
	}
	return taken
}

func startsWithAny(text string, marks []string) bool {
	return slices.ContainsFunc(marks, func(mark string) bool { return strings.HasPrefix(text, mark) })
}

func (p *parser) next() line {
	first := p.lines[0]
	p.lines = p.lines[1:]
	return first
}

// heading reads what stands before the first case, and gives the spec it names.
func (p *parser) heading() (spec string) {
	for _, l := range p.until(caseMark) {
		text := strings.TrimSpace(l.text)
		switch path, named := strings.CutPrefix(text, specMark); {
		case named && spec != "":
			p.fault(l, "the spec is already named", "")
		case named:
			spec = strings.TrimSpace(path)
		case text != "" && text[0] != '#':
			p.fault(l, "this line belongs to no case", `a case starts with a line "=== name"`)
			return spec
		}
	}
	return spec
}

func (p *parser) testCase() *Case {
	head := p.next()
	input := p.until(caseMark, expectMark)
	c := &Case{
		Position: p.source.Position(head.start),
		Name:     strings.TrimSpace(head.text[len(caseMark):]),
		Input:    p.text(input),
		start:    endOf(head, input),
		end:      endOf(head, input),
	}
	for len(p.lines) > 0 && strings.HasPrefix(p.lines[0].text, expectMark) {
		p.expectation(c)
	}
	return c
}

func (p *parser) expectation(c *Case) {
	const quoteHint = `write a line of text that starts with "--- " as a Go string after a backslash: \"--- text\n"`
	head := p.next()
	body := p.until(caseMark, expectMark)
	kind := Kind(strings.TrimSpace(head.text[len(expectMark):]))
	switch {
	case kind != Output && kind != Errors && kind != Accepted:
		p.fault(head, "expected output, errors or accepted", quoteHint)
	case c.Want.Kind != Unset:
		p.fault(head, "this case already has an expectation", quoteHint)
	case kind == Accepted && len(body) > 0:
		p.fault(body[len(body)-1], `no text may follow "--- accepted"`, "")
	}
	c.Want, c.start, c.end = Outcome{kind, p.text(body)}, head.start, endOf(head, body)
}

func endOf(head line, body []line) int {
	if len(body) == 0 {
		return head.end
	}
	return body[len(body)-1].end
}

// Updated gives the file's text with new expectations for some of its cases.
func (f *File) Updated(outcomes map[*Case]Outcome) []byte {
	text, lineBreak := f.source.Text, "\n"
	if first := bytes.IndexByte(text, '\n'); first > 0 && text[first-1] == '\r' {
		lineBreak = "\r\n"
	}
	var updated []byte
	copied := 0
	for _, c := range f.Cases {
		got, ok := outcomes[c]
		if !ok {
			continue
		}
		updated = append(updated, text[copied:c.start]...)
		if !bytes.HasSuffix(updated, []byte("\n")) {
			updated = append(updated, lineBreak...)
		}
		updated = append(updated, strings.ReplaceAll(c.Want.fit(got).String(), "\n", lineBreak)...)
		copied = c.end
	}
	return append(updated, text[copied:]...)
}
