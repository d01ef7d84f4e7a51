package meta_test

import (
	"fmt"
	"log"
	"os"
	"strings"
	"testing/fstest"

	"github.com/irons/irons/meta"
	"github.com/irons/irons/meta/diag"
	"github.com/irons/irons/meta/engine"
)

func Example() {
	files := fstest.MapFS{"sum.irons": {Data: []byte(`
%start sum
%skip /\s+/
/[a-z]+/     → term {φshout[ρ1]}
term         → sum
sum "+" term → sum  {(add ρsum ρterm)}
`)}}
	shout := func(arguments []string) (string, error) { return strings.ToUpper(arguments[0]) + "!", nil }
	spec, err := meta.Load("sum.irons", meta.Config{ReadFile: files.ReadFile, Functions: map[string]engine.Function{"shout": shout}})
	if err != nil {
		log.Fatal(err)
	}
	out, _ := spec.Translate([]byte("a + b + c"))
	fmt.Printf("%s\n", out)

	_, err = spec.AppendWith(nil, []byte("a + + c"), engine.Options{Filename: "bad.txt"})
	diag.Write(os.Stdout, err, false)
	// Output:
	// (add (add A! B!) C!)
	// bad.txt:1:5: unexpected "+"; expected term
	//     1 | a + + c
	//       |     ^
}
