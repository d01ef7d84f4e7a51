package gen_test

import (
	"fmt"
	"log"
	"maps"
	"slices"

	"github.com/irons/irons/gen"
	"github.com/irons/irons/meta"
	"github.com/irons/irons/specs"
)

func ExampleFiles() {
	path, _ := specs.Path("abnf")
	spec, err := meta.Load(path, meta.Config{ReadFile: specs.Files.ReadFile})
	if err != nil {
		log.Fatal(err)
	}
	files, err := gen.Files(spec, gen.Options{Package: "abnf"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slices.Sorted(maps.Keys(files)))
	// Output: [goals_irons.go grammar_irons.go translator_irons.go]
}
