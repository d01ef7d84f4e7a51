package main

import (
	"image"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// TestManualsPictures compares pixels, since the bytes of a PNG depend on Go's release.
func TestManualsPictures(t *testing.T) {
	const shown = root + "/docs/pictures/"
	for example, flags := range map[string][]string{
		"scene":   {"--save", "picture="},
		"outline": {"--image", "picture=" + shown + "scene.png", "--save", "edges="},
		"regions": {"--image", "picture=" + shown + "scene.png", "--save", "shade="},
	} {
		saved := filepath.Join(t.TempDir(), "saved.png")
		flags[len(flags)-1] += saved
		irons(t, append([]string{"run", root + "/specs/pascalpl/examples/" + example + ".ppl"}, flags...)...)
		if !cmp.Equal(readPNG(t, shown+example+".png"), readPNG(t, saved)) {
			t.Errorf("%s.ppl no longer makes the picture in the manual", example)
		}
	}
}

func readPNG(t *testing.T, path string) image.Image {
	t.Helper()
	file, err := os.Open(path)
	must(t, err)
	defer file.Close()
	picture, err := png.Decode(file)
	must(t, err)
	return picture
}
