package meta_test

import (
	"os"
	"slices"
	"testing"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/specs"
)

// renamed reads the bundled specs as an editor has them after a rename.
func renamed(marks []meta.Mark, name string) func(string) ([]byte, error) {
	slices.SortFunc(marks, func(a, b meta.Mark) int { return b.Start - a.Start })
	return func(file string) ([]byte, error) {
		text, err := specs.Files.ReadFile(file)
		for _, mark := range marks {
			if mark.Source.Name == file {
				text = slices.Replace(text, mark.Start, mark.End, []byte(name)...)
			}
		}
		return text, err
	}
}

// renames gives the marks of each name in a spec that can be renamed.
func renames(index *meta.Index, name string) (all [][]meta.Mark) {
	seen := map[diag.Position]bool{}
	for _, file := range index.Files() {
		for _, piece := range index.Highlights(file.Name) {
			if seen[file.Position(piece.End)] {
				continue
			}
			marks, err := index.Rename(file.Position(piece.End-1), name)
			if err == nil {
				all = append(all, marks)
			}
			for _, mark := range marks {
				seen[mark.Source.Position(mark.End)] = true
			}
		}
	}
	return all
}

func TestRenamingKeepsTheTranslation(t *testing.T) {
	for name, example := range map[string]string{"id": "examples/queens.id", "blocks": "example.txt", "operators": "example.txt"} {
		root, _ := specs.Path(name)
		input, err := os.ReadFile("../specs/" + name + "/" + example)
		if err != nil {
			t.Fatal(err)
		}
		translate := func(marks []meta.Mark) (output []byte, err error) {
			spec, err := meta.Load(root, meta.Config{ReadFile: renamed(marks, "afresh")})
			if err != nil {
				return nil, err
			}
			return spec.Translate(input)
		}
		want, err := translate(nil)
		all := renames(meta.NewIndex(root, meta.Config{ReadFile: specs.Files.ReadFile}), "afresh")
		if err != nil || len(all) < 10 {
			t.Fatalf("%s has %d names to rename, and the error %v", name, len(all), err)
		}
		for _, marks := range all {
			if got, err := translate(marks); !slices.Equal(got, want) {
				t.Errorf("%s: renaming %s changes the translation; error %v", name, marks[0].Text, err)
			}
		}
	}
}
