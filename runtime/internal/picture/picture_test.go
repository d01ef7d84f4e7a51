package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func asPNG(t *testing.T, m draw.Image, colours ...color.Color) string {
	t.Helper()
	for x, c := range colours {
		m.Set(x, 0, c)
	}
	var file strings.Builder
	if err := png.Encode(&file, m); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

// Each picture is 3 wide and 1 high.
func TestLevels(t *testing.T) {
	bounds := image.Rect(0, 0, 3, 1)
	primaries := color.Palette{color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 255, 0, 255}, color.NRGBA{0, 0, 255, 255}}
	veils := color.Palette{color.NRGBA{255, 255, 255, 0}, color.NRGBA{200, 200, 200, 51}, color.NRGBA{9, 9, 9, 255}}
	greys := color.Palette{color.Gray16{0}, color.Gray16{0x7fff}, color.Gray16{0xffff}}
	for name, c := range map[string]struct {
		file string
		want []uint8
	}{
		"grey":             {asPNG(t, image.NewGray(bounds), greys...), []uint8{0, 127, 255}},
		"16-bit grey":      {asPNG(t, image.NewGray16(bounds), greys...), []uint8{0, 127, 255}},
		"colour":           {asPNG(t, image.NewNRGBA(bounds), primaries...), []uint8{76, 150, 29}},
		"16-bit colour":    {asPNG(t, image.NewNRGBA64(bounds), primaries...), []uint8{76, 150, 29}},
		"paletted":         {asPNG(t, image.NewPaletted(bounds, primaries), primaries...), []uint8{76, 150, 29}},
		"alpha":            {asPNG(t, image.NewNRGBA(bounds), veils...), []uint8{0, 40, 9}},
		"16-bit alpha":     {asPNG(t, image.NewNRGBA64(bounds), veils...), []uint8{0, 40, 9}},
		"paletted alpha":   {asPNG(t, image.NewPaletted(bounds, veils), veils...), []uint8{0, 40, 9}},
		"plain":            {"P2 3 1 255 0 17\n255", []uint8{0, 17, 255}},
		"plain, comments":  {"P2# a\r\n3 # 9\n1\n#\n255\n1#b\n2\t3\r\n", []uint8{1, 2, 3}},
		"plain, 16 levels": {"P2 3 1 15 0 1 15\n", []uint8{0, 17, 255}},
		"plain, marked":    {"\uFEFFP2 3 1 255 4 5 6", []uint8{4, 5, 6}},
		"plain, UTF-16":    {"\xff\xfe" + strings.Join(strings.Split("P2 3 1 1 0 1 0", ""), "\x00") + "\x00", []uint8{0, 255, 0}},
		"raw":              {"P5\n# c\n3 1\n255\n\n#\xff", []uint8{'\n', '#', 255}},
		"raw, 16-bit":      {"P5 3 1 65535 \x00\xff\x80\x80\xff\xff", []uint8{1, 128, 255}},
	} {
		got, err := Read(strings.NewReader(c.file), 3, 1)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if diff := cmp.Diff(c.want, got.Pix); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

// JPEG works in blocks of 8, and so keeps a flat picture's level exactly.
func TestJPEG(t *testing.T) {
	bounds := image.Rect(0, 0, 11, 5)
	for _, m := range []draw.Image{image.NewRGBA(bounds), image.NewGray(bounds)} {
		draw.Draw(m, bounds, image.NewUniform(color.RGBA{255, 0, 0, 255}), image.Point{}, draw.Src)
		var file bytes.Buffer
		if err := jpeg.Encode(&file, m, &jpeg.Options{Quality: 100}); err != nil {
			t.Fatal(err)
		}
		got, err := Read(&file, 11, 5)
		if err != nil {
			t.Fatal(err)
		}
		if corners := [2]uint8{got.GrayAt(0, 0).Y, got.GrayAt(10, 4).Y}; corners != [2]uint8{76, 76} {
			t.Errorf("%T: got levels %v, want 76", m, corners)
		}
	}
}

func TestRefusals(t *testing.T) {
	whole := asPNG(t, image.NewGray(image.Rect(0, 0, 3, 1)))
	for file, want := range map[string]string{
		"":                           "it is not a PNG, JPEG or PGM picture",
		"P6 3 1 255 ":                "it is not a PNG, JPEG or PGM picture",
		whole[:len(whole)-5]:         "the PNG picture is cut short",
		"\xff\xd8":                   "the JPEG picture is cut short",
		"P5 3 1 255 ab":              "the PGM picture is cut short",
		"P2 3 1 # no end":            "the PGM picture is cut short",
		"P2 1 3 255 1 2 3":           "it is 1 wide and 3 high",
		"P5 200000000 200000000 255": "it is 200000000 wide and 200000000 high",
		"P5 99999999999999999999 1":  "bad PGM picture: a number is too large",
		"P2 3 1 0 0 0 0":             "bad PGM picture: its greatest level, 0, is not in 1..65535",
		"P2 3 1 9 0 10 0":            "bad PGM picture: level 10 is above the greatest, 9",
		"P2 3 1 9 0 -1 0":            "bad PGM picture: '-' stands where a number should",
	} {
		if _, err := Read(strings.NewReader(file), 3, 1); err == nil || err.Error() != want {
			t.Errorf("%q: got error %v, want %s", file, err, want)
		}
	}
}

// FuzzPGM holds whatever is read to what is read back, once it has been saved in each format.
func FuzzPGM(f *testing.F) {
	for _, seed := range []string{"P2 2 2 15 #c\n0 1 14 15", "P5 3 1 255 abc", "P5 1 1 999 \x03\x00", "\uFEFFP2 1 1 1 1", "P5 0 0 1 "} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		size, _ := pgmConfig(bytes.NewReader(file))
		width, height := min(max(size.Width, 1), 64), min(max(size.Height, 1), 64)
		first, err := Read(bytes.NewReader(file), width, height)
		if err != nil {
			return
		}
		for _, name := range []string{"a.PGM", "a.png"} {
			saved, err := Encode(name, first)
			if err != nil {
				t.Fatal(err)
			}
			second, err := Read(bytes.NewReader(saved), width, height)
			if diff := cmp.Diff(first, second); err != nil || diff != "" {
				t.Errorf("%s: error %v (-read +read back):\n%s", name, err, diff)
			}
		}
	})
}
