package runtime

import (
	"sync"

	"github.com/irons/irons/runtime/internal/arrays"
	"github.com/irons/irons/runtime/internal/files"
	"github.com/irons/irons/runtime/internal/heap"
	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/scalar"
	"github.com/irons/irons/runtime/internal/sets"
)

// operations are all that function boxes can compute.
var operations = sync.OnceValue(func() op.Table {
	return op.NewTable(scalar.Ops(), files.Ops(), sets.Ops(), heap.Ops(), arrays.Ops())
})
