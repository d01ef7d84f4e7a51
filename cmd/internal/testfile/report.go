package testfile

import (
	"fmt"
	"io"
	"strconv"
)

// Report writes a diff for each case that failed or was updated, and then one
// line about the whole file.
func (f *File) Report(w io.Writer, failures map[*Case]Outcome, updated bool) {
	mark, verb := "FAIL", "failed"
	if updated {
		mark, verb = "ok  ", "updated"
	}
	for _, c := range f.Cases {
		if got, ok := failures[c]; ok {
			fmt.Fprintf(w, "%s\n%s\n", Harmless(fmt.Sprintf("%s: %s: %s", c.Position, verb, c.Name)), c.Want.Diff(got))
		}
	}
	count := fmt.Sprint(len(f.Cases), " cases")
	if len(f.Cases) == 1 {
		count = "1 case"
	}
	if name := Harmless(f.source.Name); len(failures) == 0 {
		fmt.Fprintf(w, "ok   %s: %s\n", name, count)
	} else {
		fmt.Fprintf(w, "%s %s: %d of %s %s\n", mark, name, len(failures), count, verb)
	}
}

// Harmless quotes a line that could command a terminal.
func Harmless(line string) string {
	if hasControls(line) {
		return strconv.Quote(line)
	}
	return line
}
