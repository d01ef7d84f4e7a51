package runtime_test

import (
	"context"
	"fmt"
	"log"

	"github.com/irons/irons/runtime"
)

const fibonacci = `(ddf 1)
(procedure fib (n)
  (if (lt n 2) n (add (call fib (sub n 1)) (call fib (sub n 2)))))
(main (call fib n))`

func Example() {
	ctx := context.Background()
	program, err := runtime.Assemble(ctx, "fib.ddf", []byte(fibonacci), runtime.Config{})
	if err != nil {
		log.Fatal(err)
	}
	n, err := runtime.ParseValue([]byte("20"))
	if err != nil {
		log.Fatal(err)
	}
	results, err := program.Run(ctx, runtime.Options{Inputs: map[string]runtime.Value{"n": n}})
	fmt.Println(results, err)
	// Output: [6765] <nil>
}

func ExampleAssemble_fault() {
	_, err := runtime.Assemble(context.Background(), "bad.ddf", []byte("(ddf 1)\n(main (sqrt 1 2))"), runtime.Config{})
	fmt.Println(err)
	// Output: bad.ddf:2:7: sqrt takes 1 argument, but gets 2
}

func ExampleProgram_Profile() {
	ctx := context.Background()
	program, err := runtime.Assemble(ctx, "", []byte("(ddf 1) (main (add (mul 2 3) (mul 4 5)))"), runtime.Config{})
	if err != nil {
		log.Fatal(err)
	}
	for _, processors := range []int{1, 2} {
		profile, err := program.Profile(ctx, runtime.Options{}, processors)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(profile.Activities, "activities in", profile.Steps, "steps")
	}
	// Output:
	// 7 activities in 7 steps
	// 7 activities in 5 steps
}

func ExampleParseValue() {
	v, err := runtime.ParseValue([]byte(`{"2": 2.0, "1": [true, null]}`))
	fmt.Println(v, err)
	// Output: [[true,[]],2.0] <nil>
}
