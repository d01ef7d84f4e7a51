package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/go-sourcemap/sourcemap"
	"github.com/google/go-cmp/cmp"
)

// swapSpec has two passes: one drops comments, and one turns each pair round.
const swapSpec = `%pass strip
%start text
(/#.*/ {} | /[^#]+/)* → text

%pass swap
%start pairs
%skip /\s+/
(/[^\s=]+/ "=" /[^\s=]+/ {let ρ1 be ρ3\n})* → pairs
`

// A place is in the input, as a source map counts: lines from 1, and UTF-16
// units from 0.
type place struct {
	File         string
	Line, Column int
}

// TestSourceMap reads --source-map's file with another project's reader.
func TestSourceMap(t *testing.T) {
	t.Chdir(t.TempDir())
	const input = "# a comment\none = uno # another\n🙂 = größe   three =\n  tres\n"
	must(t, os.WriteFile("swap.irons", []byte(swapSpec), 0o666))
	must(t, os.WriteFile("pairs.txt", []byte(input), 0o666))
	must(t, os.Mkdir("maps", 0o777))
	output := string(irons(t, "translate", "swap.irons", "pairs.txt", "--source-map", filepath.Join("maps", "pairs.map")))
	text, err := os.ReadFile(filepath.Join("maps", "pairs.map"))
	must(t, err)
	reader, err := sourcemap.Parse("", text)
	must(t, err)

	const source = "../pairs.txt"
	if diff := cmp.Diff(input, reader.SourceContent(source)); diff != "" {
		t.Errorf("the map's copy of the input (-want +got)\n%s", diff)
	}
	for word, from := range map[string]string{
		"one": "one", "uno": "uno", "🙂": "🙂", "größe": "größe", "three": "three", "tres": "tres",
		"let tres": "three", // a definition's text comes from the start of its sentence
	} {
		want, got := place{File: source}, place{}
		want.Line, want.Column = locate(input, from)
		got.File, _, got.Line, got.Column, _ = reader.Source(locate(output, word))
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("the origin of %q (-want +got)\n%s", word, diff)
		}
	}
}

func locate(text, word string) (line, column int) {
	before, _, _ := strings.Cut(text, word)
	start := strings.LastIndex(before, "\n") + 1
	return 1 + strings.Count(before, "\n"), len(utf16.Encode([]rune(before[start:])))
}
