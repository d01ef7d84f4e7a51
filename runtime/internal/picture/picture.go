// Package picture reads PNG, JPEG and PGM files as grey levels, and writes PNG
// and PGM.
package picture

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"io"
	"path/filepath"
	"strings"
)

type format struct {
	name   string
	magic  []string
	config func(io.Reader) (image.Config, error)
	decode func(io.Reader) (image.Image, error)
}

var formats = []format{
	{"PNG", []string{"\x89PNG"}, png.DecodeConfig, png.Decode},
	{"JPEG", []string{"\xff\xd8"}, jpeg.DecodeConfig, jpeg.Decode},
	{"PGM", []string{"P2", "P5", "\xef\xbb\xbfP2", "\xff\xfeP\x002", "\xfe\xff\x00P\x002"}, pgmConfig, decodePGM},
}

// PixelBytes is the most memory that a pixel takes while it is decoded, which
// is in a progressive JPEG of four colours.
const PixelBytes = 24

// A SizeError tells the size of a picture that has not the wanted one.
type SizeError struct{ Width, Height int }

func (e SizeError) Error() string { return fmt.Sprintf("it is %d wide and %d high", e.Width, e.Height) }

// Read decodes a picture, whose format is known by its first bytes. One of
// another size is refused by its header, so a file cannot ask for memory.
func Read(r io.Reader, width, height int) (*image.Gray, error) {
	in := bufio.NewReader(r)
	f, err := sniff(in)
	if err != nil {
		return nil, err
	}
	var header bytes.Buffer
	config, err := f.config(io.TeeReader(in, &header))
	if err != nil {
		return nil, f.damaged(err)
	}
	if config.Width != width || config.Height != height {
		return nil, SizeError{config.Width, config.Height}
	}
	decoded, err := f.decode(io.MultiReader(&header, in))
	if err != nil {
		return nil, f.damaged(err)
	}
	return greyLevels(decoded), nil
}

func sniff(in *bufio.Reader) (format, error) {
	start, err := in.Peek(8)
	if err != nil && !errors.Is(err, io.EOF) {
		return format{}, err
	}
	for _, f := range formats {
		for _, magic := range f.magic {
			if bytes.HasPrefix(start, []byte(magic)) {
				return f, nil
			}
		}
	}
	return format{}, errors.New("it is not a PNG, JPEG or PGM picture")
}

func (f format) damaged(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("the %s picture is cut short", f.name)
	}
	return fmt.Errorf("bad %s picture: %w", f.name, err)
}

// greyLevels gives each pixel's luma; what is transparent lies on black.
func greyLevels(m image.Image) *image.Gray {
	if grey, ok := m.(*image.Gray); ok {
		return grey
	}
	size := m.Bounds().Size()
	grey := image.NewGray(image.Rectangle{Max: size})
	level := func(x, y int) uint8 { return luma(m.(image.RGBA64Image).RGBA64At(x, y)) }
	if photo, ok := m.(*image.YCbCr); ok {
		level = func(x, y int) uint8 { return photo.Y[photo.YOffset(x, y)] }
	}
	for y := range size.Y {
		for x := range size.X {
			grey.Pix[y*grey.Stride+x] = level(x, y)
		}
	}
	return grey
}

// luma weighs the colours as ITU-R BT.601 does, and rounds to the nearest level.
func luma(c color.RGBA64) uint8 {
	const unit = 1000 * 0x101
	return uint8((299*uint32(c.R) + 587*uint32(c.G) + 114*uint32(c.B) + unit/2) / unit)
}

// CheckName refuses a path whose ending names no format that can be written.
func CheckName(path string) error {
	if ending := strings.ToLower(filepath.Ext(path)); ending != ".png" && ending != ".pgm" {
		return errors.New("a saved picture's name must end in .png or .pgm")
	}
	return nil
}

// Encode gives the contents of a file, in the format that its name ends in.
func Encode(path string, m *image.Gray) ([]byte, error) {
	if err := CheckName(path); err != nil {
		return nil, err
	}
	if strings.EqualFold(filepath.Ext(path), ".pgm") {
		return encodePGM(m), nil
	}
	var out bytes.Buffer
	err := png.Encode(&out, m)
	return out.Bytes(), err
}
