package arrays

import (
	"fmt"
	"strconv"

	"github.com/irons/irons/runtime/internal/files"
	"github.com/irons/irons/runtime/internal/op"
)

// A transfer is a rectangle of an array on its way from or to a file.
type transfer struct {
	env   *op.Env
	file  int64
	name  string
	over  Rectangle
	array *Array
	cells []int32
}

func (t *transfer) row(x int) []int32 {
	return t.over.shape().Row(t.array.part(t.cells, t.over), x-t.over.X0)
}

// fill stores the rectangle's cells row by row, and calls done after each row.
func (t *transfer) fill(next func(row, column int) (int32, error), done func(x int)) error {
	for x := t.over.X0; x <= t.over.X1; x++ {
		row := t.row(x)
		for i := range row {
			v, err := next(x-t.over.X0, i)
			if t.array.Boolean && v != 0 {
				v = 1
			}
			if err == nil {
				err = t.array.admit(v)
			}
			if err != nil {
				return atCell(err, x, t.over.Y0+i)
			}
			row[i] = v
		}
		done(x)
		if err := t.env.Stopped(); err != nil {
			return err
		}
	}
	return nil
}

func (t *transfer) read() error {
	if path := t.env.Images.Find(t.name); path != "" {
		return t.readPicture(path)
	}
	f, err := files.At(t.env, t.file)
	if err != nil {
		return err
	}
	echo := func(int) {}
	if f.Interactive() {
		f.Tell(fmt.Sprintf("TYPE IN INTEGERS FOR %s[%2d..%2d,%2d..%2d]\n", t.name, t.over.X0, t.over.X1, t.over.Y0, t.over.Y1))
		echo = func(x int) { f.Tell(fmt.Sprintf("%s were input to row %2d\n", t.appendRow(nil, x), x)) }
	}
	return t.fill(func(int, int) (int32, error) { return f.ReadInt() }, echo)
}

func (t *transfer) write() error {
	if path := t.env.Saves.Find(t.name); path != "" {
		return t.writePicture(path)
	}
	f, err := files.At(t.env, t.file)
	if err != nil {
		return err
	}
	text := fmt.Appendf(nil, "ARRAY = %s contains:\n", t.name)
	for x := t.over.X0; x <= t.over.X1; x++ {
		text = append(t.appendRow(text, x), " ;\n"...)
		if _, err := f.Write(text); err != nil {
			return err
		}
		if err := t.env.Stopped(); err != nil {
			return err
		}
		text = text[:0]
	}
	_, err = f.Write(append(text, "END OF ARRAY.\n"...))
	return err
}

// appendRow gives each cell a blank and a field of three.
func (t *transfer) appendRow(text []byte, x int) []byte {
	for _, v := range t.row(x) {
		var space [len("-2147483648")]byte
		digits := strconv.AppendInt(space[:0], int64(v), 10)
		text = append(append(text, "   "[min(len(digits)-1, 2):]...), digits...)
	}
	return text
}
