package spectest

import (
	"flag"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"
)

var update = flag.Bool("update", false, "rewrite the expected texts in testdata")

// Golden compares what render makes of each NAME.irons in a txtar file with the
// member after it, NAME and this ending.
func Golden(t *testing.T, file, ending string, render func(name string, spec []byte) string) {
	t.Helper()
	archive, err := txtar.ParseFile(file)
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]string{}
	for _, member := range archive.Files {
		want[member.Name] = string(member.Data)
	}
	var fresh []txtar.File
	for _, member := range archive.Files {
		if path.Ext(member.Name) != ".irons" {
			continue
		}
		name, got := strings.TrimSuffix(member.Name, ".irons")+ending, render(member.Name, member.Data)
		fresh = append(fresh, member, txtar.File{Name: name, Data: []byte(got)})
		if diff := cmp.Diff(want[name], got); diff != "" && !*update {
			t.Errorf("%s, %s (-want +got):\n%s", file, name, diff)
		}
	}
	if archive.Files = fresh; *update {
		if err := os.WriteFile(file, txtar.Format(archive), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}
