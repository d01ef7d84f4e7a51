package arrays

import (
	"errors"
	"fmt"
	"image"
	"io"
	"maps"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/irons/irons/runtime/internal/graph"
	"github.com/irons/irons/runtime/internal/op"
	"github.com/irons/irons/runtime/internal/picture"
)

// CheckPictures finds, before a run, what would else show only at its end, or
// never: a picture that cannot be saved, or one for an array that is not there.
func CheckPictures(program *graph.Program, images, saves op.Paths) error {
	for _, path := range slices.Sorted(maps.Values(saves)) {
		if err := picture.CheckName(path); err != nil {
			return op.FileError("write", path, err)
		}
	}
	if err := checkNames(program, images, readOp, "reads"); err != nil {
		return err
	}
	return checkNames(program, saves, writeOp, "writes")
}

func checkNames(program *graph.Program, paths op.Paths, operation, verb string) error {
	if len(paths) == 0 {
		return nil
	}
	names, all := transferred(program, operation)
	for _, given := range slices.Sorted(maps.Keys(paths)) {
		if !all || slices.Contains(names, strings.ToLower(given)) {
			continue
		}
		if len(names) == 0 {
			return fmt.Errorf("%s is for the array %s, but the program %s no array", paths[given], given, verb)
		}
		return fmt.Errorf("%s is for the array %s, but the program %s only %s", paths[given], given, verb, strings.Join(names, ", "))
	}
	return nil
}

// transferred gives the names that an operation gets, and whether all are constants.
func transferred(program *graph.Program, operation string) (names []string, all bool) {
	for _, procedure := range program.Procedures {
		for _, s := range procedure.Statements {
			if s.Op == nil || s.Op.Name != operation {
				continue
			}
			name := s.Operands()[1]
			if name.Arc != graph.NoArc {
				return nil, false
			}
			names = append(names, strings.ToLower(name.Constant.Text()))
		}
	}
	slices.Sort(names)
	return slices.Compact(names), true
}

// A runReader reads no longer than the run lasts.
type runReader struct {
	env  *op.Env
	from io.Reader
}

func (r runReader) Read(p []byte) (int, error) {
	if err := r.env.Stopped(); err != nil {
		return 0, err
	}
	return r.from.Read(p)
}

func (t *transfer) readPicture(path string) error {
	if most := t.env.Memory.Limit / picture.PixelBytes; int64(t.over.Size()) > most {
		return fmt.Errorf("a picture may have %d pixels under the memory limit of %d bytes, but %s%v has %d cells",
			most, t.env.Memory.Limit, t.name, t.over, t.over.Size())
	}
	file, err := os.Open(path)
	if err != nil {
		return op.FileError("read", path, err)
	}
	defer file.Close()
	grey, err := picture.Read(runReader{t.env, file}, t.over.Columns(), t.over.Rows())
	if size, ok := errors.AsType[picture.SizeError](err); ok {
		return fmt.Errorf("%s is %d wide and %d high, but %s%v is %d wide and %d high",
			path, size.Width, size.Height, t.name, t.over, t.over.Columns(), t.over.Rows())
	} else if err != nil {
		return op.FileError("read", path, err)
	}
	level := func(row, column int) (int32, error) { return int32(grey.Pix[row*grey.Stride+column]), nil }
	return t.fill(level, func(int) {})
}

func (t *transfer) writePicture(path string) error {
	grey := image.NewGray(image.Rect(0, 0, t.over.Columns(), t.over.Rows()))
	for x := range t.over.Rows() {
		for y, v := range t.row(t.over.X0 + x) {
			if t.array.Boolean && v != 0 {
				v = math.MaxUint8
			}
			grey.Pix[x*grey.Stride+y] = uint8(clamp(int(v), 0, math.MaxUint8))
		}
	}
	data, err := picture.Encode(path, grey)
	if err != nil {
		return op.FileError("write", path, err)
	}
	if t.env.WriteFile != nil {
		return t.env.WriteFile(path, data)
	}
	if err := os.WriteFile(path, data, 0o666); err != nil {
		return op.FileError("write", path, err)
	}
	return nil
}
