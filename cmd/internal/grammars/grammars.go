// Package grammars runs an importing spec on several grammar files at once. It
// knows no grammar's syntax: it joins the files, and takes the positions in the
// spec's errors and notes back to them.
package grammars

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
)

// note is how an importing spec names what it could not carry over.
var note = regexp.MustCompile(`(?m)^#! (\d+):(\d+): (.*)$`)

// Import translates the files, of which there is at least one, as one text. It
// gives the spec, and a warning for each note in it. Unless start is empty, it
// replaces the goal that the importer chose.
func Import(translate func([]byte) ([]byte, error), files []*diag.Source, start string) ([]byte, diag.List, error) {
	text := join(files)
	spec, err := translate(text.whole)
	if faults, ok := errors.AsType[diag.List](err); ok {
		for i := range faults {
			faults[i].Position = text.locate(faults[i].Position.Line, faults[i].Position.Column).Position
		}
		return nil, nil, faults
	}
	if err != nil {
		return nil, nil, err
	}
	spec, warnings := text.placeNotes(spec)
	if spec, err = finish(spec, start); err != nil {
		return nil, nil, inFile(files[0], err)
	}
	return spec, warnings, nil
}

func (j joined) placeNotes(spec []byte) ([]byte, diag.List) {
	var warnings diag.List
	spec = note.ReplaceAllFunc(spec, func(line []byte) []byte {
		parts := note.FindSubmatch(line)
		row, _ := strconv.Atoi(string(parts[1]))
		column, _ := strconv.Atoi(string(parts[2]))
		warning := j.locate(row, column)
		warning.Message, warning.Warning = string(parts[3]), true
		warnings = append(warnings, warning)
		quoted := strconv.Quote(warning.Position.String()) // a file's name may hold a line break
		return fmt.Appendf(nil, "#! %s: %s", quoted[1:len(quoted)-1], warning.Message)
	})
	return spec, warnings
}

// importedName stands for the new spec in diagnostics.
const importedName = "<imported>"

// finish sets the goal, lays the spec out, and makes sure that it loads.
func finish(spec []byte, start string) ([]byte, error) {
	if start != "" {
		name := strings.ReplaceAll(start, "-", "_")
		if !regexp.MustCompile(`(?m)^[^#\n]*→ ` + regexp.QuoteMeta(strings.ToValidUTF8(name, "?")) + `(\s|$)`).Match(spec) {
			return nil, fmt.Errorf("there is no rule %s to start with", start)
		}
		spec = regexp.MustCompile(`(?m)^%start .*$`).ReplaceAllLiteral(spec, []byte("%start "+name))
	}
	spec, err := meta.Format(importedName, spec, meta.AsTyped)
	if err == nil {
		_, err = meta.Load(importedName, meta.Config{ReadFile: func(string) ([]byte, error) { return spec, nil }})
	}
	return spec, err
}

// inFile blames a fault in the new spec, such as a range that runs backward, on the grammar.
func inFile(file *diag.Source, err error) error {
	fault := diag.Diagnostic{Position: diag.Position{File: file.Name}, Message: err.Error()}
	if faults, ok := errors.AsType[diag.List](err); ok {
		fault.Message, fault.Notes = "this grammar gives a spec that does not load", faults
	}
	return diag.List{fault}
}

// A joined is several files in one text, each starting on a new line.
type joined struct {
	whole []byte
	files []*diag.Source
	lines []int // how many stand before each file
}

func join(files []*diag.Source) joined {
	j := joined{files: files}
	for _, file := range files {
		if len(j.whole) > 0 && !bytes.HasSuffix(j.whole, []byte("\n")) {
			j.whole = append(j.whole, '\n')
		}
		j.lines = append(j.lines, bytes.Count(j.whole, []byte("\n")))
		j.whole = append(j.whole, file.Text...)
	}
	return j
}

// locate gives a diagnostic, without a message, for a place in the whole text.
func (j joined) locate(line, column int) diag.Diagnostic {
	n := len(j.files) - 1
	for n > 0 && j.lines[n] >= line {
		n--
	}
	file := j.files[n]
	if line == 0 {
		return diag.Diagnostic{Position: diag.Position{File: file.Name}}
	}
	offset := file.Offset(line-j.lines[n], column)
	return file.Fault(offset, offset, "")
}
