// Package files holds the operations on text and typed files: sequential files
// with a buffer variable, as Pascal has them, and formatted text.
//
// Reading is lazy. Going on to the next component only notes that the current
// one is used up, so a program waits for input no sooner than it must.
package files

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/irons/irons/runtime/internal/op"
)

type mode byte

const (
	unopened mode = iota
	reading
	writing
)

// The sizes that are no number of words.
const (
	textFile = 0
	byteFile = -1
)

type reader interface {
	io.Reader
	io.ByteReader
}

// A File is the state behind a file variable.
type File struct {
	env      *op.Env
	table    *table
	address  int64
	name     string // in the program; "" for a variable of its own
	path     string // "" if it is kept in memory
	standard bool

	mode mode
	size int64 // of a component
	in   reader
	out  io.Writer
	disk *os.File
	kept []byte // the contents, without a path

	cursor
	scratch []byte
	filler  *[128]byte
}

// A table is a run's files. A file variable's first word is its place here, from 1.
type table struct {
	files     []*File
	byAddress map[int64]int32
	kept      int64 // bytes in all files that are kept in memory
	console   *console
}

// At gives the file whose variable lies at an address.
func At(env *op.Env, address int64) (*File, error) {
	t := op.State[table](env)
	variable, err := env.Memory.Slice(address, 1)
	if err != nil {
		return nil, err
	}
	if i := int(variable[0]) - 1; 0 <= i && i < len(t.files) && t.files[i].address == address {
		return t.files[i], nil
	}
	f := &File{env: env, table: t, address: address}
	variable[0], err = t.add(f)
	return f, err
}

// add enters a new file, in the place of one whose variable no longer exists.
func (t *table) add(f *File) (int32, error) {
	if handle := t.byAddress[f.address]; handle != 0 {
		old := t.files[handle-1]
		t.files[handle-1] = f
		old.discard()
		return handle, old.close()
	}
	if t.byAddress == nil {
		t.byAddress = map[int64]int32{}
	}
	t.files = append(t.files, f)
	t.byAddress[f.address] = int32(len(t.files))
	return int32(len(t.files)), nil
}

// Close sends out what has been written.
func (t *table) Close() (err error) {
	if t.console != nil {
		t.console.stop()
	}
	for _, f := range t.files {
		err = cmp.Or(err, f.close())
	}
	return err
}

func (f *File) close() (err error) {
	if f.disk == nil {
		return nil
	}
	if buffered, ok := f.out.(*bufio.Writer); ok {
		err = buffered.Flush()
	}
	err = cmp.Or(err, f.disk.Close())
	f.disk, f.in, f.out, f.mode = nil, nil, nil, unopened
	return f.failure("write", err)
}

func (f *File) discard() {
	f.table.kept -= int64(len(f.kept))
	f.kept = f.kept[:0]
}

// String names the file for a message.
func (f *File) String() string { return cmp.Or(f.path, f.name, "the file") }

func (f *File) failure(verb string, err error) error {
	if err == nil || errors.Is(err, f.env.Stopped()) {
		return err
	}
	return op.FileError(verb, f.String(), err)
}

// open is reset and rewrite.
func (f *File) open(m mode, size int64) error {
	switch {
	case f.standard && f.mode == m:
		return nil
	case f.standard && m == reading:
		return errors.New("output cannot be reset")
	case f.standard:
		return errors.New("input cannot be rewritten")
	case m == reading && f.mode == unopened && f.path == "" && f.name != "":
		return fmt.Errorf("%s is not bound to a file: give --file %[1]s=PATH", f.name)
	case m == reading && f.mode == unopened && f.path == "":
		return errors.New("the file is reset before it has been written")
	}
	if _, err := f.env.Memory.Slice(f.address+1, words(size)); err != nil || size < byteFile {
		return fmt.Errorf("a file's components cannot have %d words", size)
	}
	if err := f.close(); err != nil {
		return err
	}
	f.size, f.cursor = size, cursor{}
	start := f.startWriting
	if m == reading {
		start = f.startReading
	}
	if err := start(); err != nil {
		return err
	}
	f.mode = m
	return nil
}

func words(size int64) int64 { return max(size, 1) }

func (f *File) startReading() (err error) {
	if f.path == "" {
		f.in = bytes.NewReader(f.kept)
		return nil
	}
	if f.disk, err = os.Open(f.path); err != nil {
		return f.failure("read", err)
	}
	f.in, f.external = bufio.NewReader(f.disk), true
	return nil
}

func (f *File) startWriting() (err error) {
	if f.path == "" {
		f.discard()
		f.out = keeper{f}
		return nil
	}
	if f.disk, err = os.Create(f.path); err != nil {
		return f.failure("write", err)
	}
	f.out = bufio.NewWriter(f.disk)
	return nil
}

// A keeper writes to a file in memory.
type keeper struct{ *File }

func (k keeper) Write(p []byte) (int, error) {
	// The files share what the words have left of the limit.
	if memory := &k.env.Memory; k.table.kept+int64(len(p)+4*len(memory.Words)) > memory.Limit {
		return 0, op.MemoryError(memory.Limit)
	}
	k.table.kept += int64(len(p))
	k.kept = append(k.kept, p...)
	return len(p), nil
}

// need checks that the file is open in a mode.
func (f *File) need(m mode) error {
	switch {
	case f.mode == m:
		return nil
	case m == reading && f.standard:
		return errors.New("output cannot be read")
	case f.standard:
		return errors.New("input cannot be written")
	case m == reading:
		return fmt.Errorf("%s is read without a reset", cmp.Or(f.name, "the file"))
	}
	return fmt.Errorf("%s is written without a rewrite", cmp.Or(f.name, "the file"))
}

func (f *File) needText(m mode) error {
	if f.size != textFile {
		return fmt.Errorf("%v is not a text file", f)
	}
	return f.need(m)
}

// variable gives the buffer variable, which open has found to exist.
func (f *File) variable() []int32 { return f.env.Memory.Words[f.address+1:][:words(f.size)] }
