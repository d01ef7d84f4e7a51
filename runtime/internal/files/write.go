package files

import (
	"encoding/binary"
	"fmt"
)

// Write appends to a text file.
func (f *File) Write(text []byte) (int, error) {
	if err := f.needText(writing); err != nil || len(text) == 0 {
		return 0, err
	}
	f.midLine = text[len(text)-1] != '\n'
	n, err := f.out.Write(text)
	return n, f.failure("write", err)
}

// write is Write for text that was appended to the scratch, which it keeps.
func (f *File) write(text []byte) error {
	f.scratch = text
	_, err := f.Write(text)
	return err
}

func (f *File) put() error {
	if err := f.need(writing); err != nil {
		return err
	}
	variable, encoded := f.variable(), f.scratch[:0]
	switch f.size {
	case textFile:
		return f.write(append(encoded, byte(variable[0])))
	case byteFile:
		encoded = append(encoded, byte(variable[0]))
	default:
		for _, word := range variable {
			encoded = binary.LittleEndian.AppendUint32(encoded, uint32(word))
		}
	}
	f.scratch = encoded
	_, err := f.out.Write(encoded)
	return f.failure("write", err)
}

func (f *File) page() error {
	text := f.scratch[:0]
	if f.midLine {
		text = append(text, '\n')
	}
	err := f.write(append(text, '\f'))
	f.midLine = false
	return err
}

// repeat writes a character n times, in pieces, since n may be any integer.
func (f *File) repeat(c byte, n int64) error {
	if n <= 0 {
		return nil
	}
	if f.filler == nil {
		f.filler = new([128]byte)
	}
	piece := f.filler[:min(n, int64(len(f.filler)))]
	for i := range piece {
		piece[i] = c
	}
	for ; n > 0; n -= int64(len(piece)) {
		if _, err := f.Write(piece[:min(n, int64(len(piece)))]); err != nil {
			return err
		}
		if err := f.env.Stopped(); err != nil {
			return err
		}
	}
	return nil
}

// field writes text at the right of a field, and all of it if that is too narrow.
func (f *File) field(text []byte, width int64) error {
	if err := f.pad(int64(len(text)), width); err != nil {
		return err
	}
	return f.write(text)
}

// cutField is field for text that is cut to the width.
func (f *File) cutField(text []byte, width int64) error {
	return f.field(text[:max(min(width, int64(len(text))), 0)], width)
}

func (f *File) pad(length, width int64) error {
	if width < 0 {
		return fmt.Errorf("the field width %d is negative", width)
	}
	return f.repeat(' ', width-length)
}

// number writes a real in a field.
func (f *File) number(n numeral, width int64) error {
	if err := f.pad(int64(len(n.digits)+len(n.exponent))+n.zeros, width); err != nil {
		return err
	}
	if err := f.write(n.digits); err != nil {
		return err
	}
	if err := f.repeat('0', n.zeros); err != nil {
		return err
	}
	return f.write(append(f.scratch[:0], n.exponent...))
}
