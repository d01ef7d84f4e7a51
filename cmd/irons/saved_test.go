package main

import (
	"os"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
)

// savings are the ways in which editors save a text.
var savings = map[string]func(string) string{
	"byte-order mark":     func(s string) string { return "\ufeff" + s },
	"CRLF":                crlf,
	"tabs":                strings.NewReplacer("  ", "\t").Replace,
	"no final line break": func(s string) string { return strings.TrimSuffix(s, "\n") },
	"Latin-1":             strings.NewReplacer("é", "\xe9").Replace,
	"UTF-16LE":            func(s string) string { return inUTF16(crlf(s), 0, 8) },
	"UTF-16BE":            func(s string) string { return inUTF16(s, 8, 0) },
}

func crlf(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") }

func inUTF16(s string, firstShift, secondShift int) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + s)) {
		encoded = append(encoded, byte(unit>>firstShift), byte(unit>>secondShift))
	}
	return string(encoded)
}

// TestFilesAsSaved saves every kind of file in every way, under awkward names.
func TestFilesAsSaved(t *testing.T) {
	files := map[string]string{
		"MY SPEC.IRONS": "# café\n%start sum\n%include \"my part.irons\"\n",
		"my part.irons": "%skip /\\s+/ /#.*/\n/\\d+/ /\\d+/ -> sum {\n  (ddf 1)\n  (main (add $2 $1))\n}\n",
		"my input.txt":  "1 # café\n  2\n",
		"MY PROG.ID":    "! café !\n(x <- a[1];\n  y <- a[2]\n  return x + y)\n",
		"my data.json":  "[1,\n  2]\n",
		"MY GRAPH.DDF":  "(ddf 1) # café\n(main\n  (add 1 2))\n",
		"MY PROG.PAS":   "program p(output, f); { café }\nvar f : text; a, b : integer;\nbegin\n  reset(f); readln(f, a); readln(f, b); writeln(a + b : 1)\nend.\n",
		"my file.txt":   "1 café\n  2\n",
	}
	for name, save := range savings {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			for file, text := range files {
				must(t, os.WriteFile(file, []byte(save(text)), 0o666))
			}
			for _, args := range [][]string{
				{"run", "--spec", "MY SPEC.IRONS", "my input.txt"},
				{"run", "MY PROG.ID", "--set", "a=@my data.json"},
				{"run", "MY GRAPH.DDF"},
				{"run", "MY PROG.PAS", "--file", "f=my file.txt"},
			} {
				if diff := cmp.Diff("3\n", string(irons(t, args...))); diff != "" {
					t.Errorf("irons %q (-want +got)\n%s", args, diff)
				}
			}
		})
	}
}
