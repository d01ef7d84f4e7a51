package check_test

import (
	"context"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
)

var update = flag.Bool("update", false, "rewrite the findings in testdata")

// findingMark starts the lines after a spec that say what is found in it.
const findingMark = "#> "

func load(t *testing.T, text string) *meta.Spec {
	t.Helper()
	spec, err := meta.Load("s", meta.Config{ReadFile: func(string) ([]byte, error) { return []byte(text), nil }})
	if err != nil {
		t.Fatal(err)
	}
	return spec
}

func findings(t *testing.T, text string) diag.List {
	t.Helper()
	found, _, err := load(t, text).Check(t.Context(), 1)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestFindings(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("there is no test data")
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for i, file := range archive.Files {
			t.Run(file.Name, func(t *testing.T) {
				got, _, _ := strings.Cut(string(file.Data), findingMark)
				for _, d := range findings(t, got) {
					got += findingMark + d.Error() + "\n"
					for _, note := range d.Notes {
						got += findingMark + "  " + note.Error() + "\n"
					}
				}
				if diff := cmp.Diff(string(file.Data), got); diff != "" && !*update {
					t.Error(diff)
				}
				archive.Files[i].Data = []byte(got)
			})
		}
		if *update {
			if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := load(t, "%start s\n\"a\" → s\n").Check(ctx, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
