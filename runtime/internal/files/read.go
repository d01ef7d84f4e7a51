package files

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// A cursor is a place in a file.
type cursor struct {
	known    bool // the current component has been fetched
	shown    bool // and copied to the buffer variable
	ended    bool
	char     byte // the current one of a text, '\n' for a line's end
	midLine  bool // the line has a character already
	afterCR  bool
	external bool // it may begin with a byte-order mark
	lines    int  // how many have been passed
}

// fetch makes the current component known.
func (f *File) fetch() (err error) {
	if f.known {
		return nil
	}
	if err := f.need(reading); err != nil {
		return err
	}
	if f.size == textFile {
		err = f.fetchChar()
	} else {
		err = f.fetchComponent()
	}
	f.known, f.ended = err == nil || errors.Is(err, io.EOF), err != nil
	if f.known {
		return nil
	}
	return f.failure("read", err)
}

func (f *File) fetchChar() error {
	if f.external {
		f.external = false
		if err := f.decode(); err != nil {
			return err
		}
	}
	c, err := f.in.ReadByte()
	if c == '\n' && f.afterCR {
		c, err = f.in.ReadByte()
	}
	if errors.Is(err, io.EOF) && f.midLine {
		c, err, f.in = '\n', nil, exhausted{} // a terminal would wait again
	}
	if f.afterCR = c == '\r'; f.afterCR {
		c = '\n'
	}
	f.char, f.midLine = c, c != '\n'
	return err
}

type exhausted struct{}

func (exhausted) Read([]byte) (int, error) { return 0, io.EOF }
func (exhausted) ReadByte() (byte, error)  { return 0, io.EOF }

// decode honours a byte-order mark. It looks beyond the first byte only if
// that may begin one, since a person's first line can be shorter than a mark.
func (f *File) decode() error {
	in := f.in.(*bufio.Reader)
	first, err := in.Peek(1)
	if err == nil && slices.Contains([]byte{0xef, 0xfe, 0xff}, first[0]) {
		f.in = bufio.NewReader(transform.NewReader(in, unicode.BOMOverride(transform.Nop)))
	}
	return err
}

func (f *File) fetchComponent() error {
	n := 1
	if f.size != byteFile {
		n = 4 * int(f.size)
	}
	f.scratch = slices.Grow(f.scratch[:0], n)[:n]
	_, err := io.ReadFull(f.in, f.scratch)
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("it ends within a component of %d bytes", n)
	}
	return err
}

// current is fetch for those that need a component to be there.
func (f *File) current() error {
	if err := f.fetch(); err != nil || !f.ended {
		return err
	}
	return fmt.Errorf("reading past the end of %v", f)
}

// advance uses up the current component.
func (f *File) advance() {
	if f.char == '\n' {
		f.lines++
	}
	f.known, f.shown = false, false
}

func (f *File) get() error {
	err := f.current()
	if err == nil {
		f.advance()
	}
	return err
}

// show brings the buffer variable up to date, and keeps what the program has stored there.
func (f *File) show() error {
	if f.mode != reading || f.shown {
		return nil
	}
	if err := f.fetch(); err != nil {
		return err
	}
	f.shown = true
	switch variable := f.variable(); {
	case f.size == textFile && (f.ended || f.char == '\n'):
		variable[0] = ' '
	case f.size == textFile:
		variable[0] = int32(f.char)
	case f.ended:
	case f.size == byteFile:
		variable[0] = int32(f.scratch[0])
	default:
		for i := range variable {
			variable[i] = int32(binary.LittleEndian.Uint32(f.scratch[4*i:]))
		}
	}
	return nil
}

func (f *File) atEnd() (bool, error) {
	switch f.mode {
	case unopened:
		return false, fmt.Errorf("eof of %v before any reset or rewrite", f)
	case writing:
		return true, nil
	}
	err := f.fetch()
	return f.ended, err
}

func (f *File) currentChar() error {
	if f.size != textFile {
		return f.needText(reading)
	}
	return f.current()
}

func (f *File) atLineEnd() (bool, error) {
	err := f.currentChar()
	return f.char == '\n', err
}

func (f *File) readChar() (int32, error) {
	if err := f.currentChar(); err != nil {
		return 0, err
	}
	err := f.show()
	f.advance()
	return f.variable()[0], err
}

// skip passes characters for as long as they are unwanted.
func (f *File) skip(unwanted func(c byte) bool) error {
	for {
		if err := f.currentChar(); err != nil || !unwanted(f.char) {
			return err
		}
		if err := f.env.Stopped(); err != nil {
			return err
		}
		f.advance()
	}
}

func (f *File) readLine() error {
	if err := f.skip(func(c byte) bool { return c != '\n' }); err != nil {
		return err
	}
	return f.get()
}
