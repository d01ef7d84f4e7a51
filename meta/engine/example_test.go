package engine_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/irons/irons/generated/id"
	"github.com/irons/irons/meta/engine"
)

func ExampleOrigins() {
	var origins engine.Origins
	out, err := id.AppendWith(nil, []byte("2 *\n  4711"), engine.Options{Filename: "product.id", Origins: &origins})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(origins.Position(bytes.Index(out, []byte("4711"))))
	// Output: product.id:2:3
}

func ExampleLimits() {
	_, err := id.AppendWith(nil, []byte("1 + 2 + 3"), engine.Options{Filename: "sum.id", Limits: engine.Limits{Input: 8}})
	fmt.Println(err)
	// Output: sum.id:1:1: the input is too long: the input limit is 8
}
