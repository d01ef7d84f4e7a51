package specs_test

import (
	"fmt"
	"log"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/specs"
)

func ExamplePath() {
	path, _ := specs.Path("pascalpl")
	spec, err := meta.Load(path, meta.Config{ReadFile: specs.Files.ReadFile})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(path, spec.Passes())
	// Output: pascalpl/pascalpl.irons [survey translate]
}
