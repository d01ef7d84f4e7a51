package picture

import (
	"bufio"
	"errors"
	"fmt"
	"image"
	"io"
	"math"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// A pgm reads Netpbm's grey format: P2 or P5, the width, the height, the level
// of white, and the levels as decimal numbers (P2) or as bytes (P5).
type pgm struct {
	in                   *bufio.Reader
	raw                  bool
	width, height, white int
}

func readHeader(r io.Reader) (*pgm, error) {
	// An editor may have saved a plain picture with a byte-order mark.
	p := &pgm{in: bufio.NewReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))}
	var magic [2]byte
	_, err := io.ReadFull(p.in, magic[:])
	p.raw = magic[1] == '5'
	for _, field := range []*int{&p.width, &p.height, &p.white} {
		if err == nil {
			*field, err = p.number()
		}
	}
	if err == nil && (p.white < 1 || p.white > math.MaxUint16) {
		err = fmt.Errorf("its greatest level, %d, is not in 1..65535", p.white)
	}
	return p, err
}

func pgmConfig(r io.Reader) (image.Config, error) {
	p, err := readHeader(r)
	return image.Config{Width: p.width, Height: p.height}, err
}

func decodePGM(r io.Reader) (image.Image, error) {
	p, err := readHeader(r)
	if err != nil {
		return nil, err
	}
	m := image.NewGray(image.Rect(0, 0, p.width, p.height))
	for i := range m.Pix {
		level, err := p.level()
		if err != nil {
			return nil, err
		}
		if level > p.white {
			return nil, fmt.Errorf("level %d is above the greatest, %d", level, p.white)
		}
		m.Pix[i] = uint8((level*math.MaxUint8 + p.white/2) / p.white)
	}
	return m, nil
}

func (p *pgm) level() (int, error) {
	if !p.raw {
		return p.number()
	}
	first, err := p.in.ReadByte()
	if err != nil || p.white <= math.MaxUint8 {
		return int(first), err
	}
	second, err := p.in.ReadByte()
	return int(first)<<8 | int(second), err
}

// number reads a decimal number, and the one blank or comment that ends it.
func (p *pgm) number() (int, error) {
	n, begun := 0, false
	for {
		c, err := p.char()
		blank := c == ' ' || '\t' <= c && c <= '\r'
		switch {
		case begun && (blank || errors.Is(err, io.EOF)):
			return n, nil
		case err != nil:
			return 0, err
		case blank:
		case c < '0' || c > '9':
			return 0, fmt.Errorf("%q stands where a number should", c)
		case n >= math.MaxInt32/10:
			return 0, errors.New("a number is too large")
		default:
			n, begun = n*10+int(c-'0'), true
		}
	}
}

// char reads a character; a comment reads as the line break that ends it.
func (p *pgm) char() (byte, error) {
	c, err := p.in.ReadByte()
	if c == '#' {
		for err == nil && c != '\n' && c != '\r' {
			c, err = p.in.ReadByte()
		}
	}
	return c, err
}

func encodePGM(m *image.Gray) []byte {
	size := m.Bounds().Size()
	out := fmt.Appendf(nil, "P5\n%d %d\n255\n", size.X, size.Y)
	for y := range size.Y {
		out = append(out, m.Pix[y*m.Stride:][:size.X]...)
	}
	return out
}
