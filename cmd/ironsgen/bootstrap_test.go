package main

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/irons/irons/gen"
	"github.com/irons/irons/generated/irons"
	"github.com/irons/irons/meta"
)

const (
	notationSpec    = "../../specs/irons/irons.irons"
	committedReader = "../../generated/irons"
)

var (
	errStale        = errors.New("the committed reader is not what specs/irons generates; run go generate ./specs")
	errRefused      = errors.New("the reader refuses its own spec")
	errNoFixedPoint = errors.New("the reader's reading of its own spec generates another reader")
)

// A reader is a generated package: its files, and the Translate that they define.
type reader struct {
	files     map[string][]byte
	translate func([]byte) ([]byte, error)
}

// generate makes a reader of a text of specs/irons, which is read by read, or
// if that is nil by participle. The loaded spec stands in for the compiled files.
func generate(text []byte, read func([]byte) ([]byte, error)) (reader, error) {
	spec, err := meta.Load(notationSpec, meta.Config{Reader: read, ReadFile: func(string) ([]byte, error) { return text, nil }})
	if err != nil {
		return reader{}, err
	}
	files, err := gen.Files(spec, gen.Options{Package: "irons"})
	return reader{files, spec.Translate}, err
}

// bootstrap checks that participle's reading of the text generates the committed
// reader, and that this reader's own reading does too.
func bootstrap(text []byte, committed reader) error {
	first, err := generate(text, nil)
	if err != nil {
		return err
	}
	if !maps.EqualFunc(first.files, committed.files, bytes.Equal) {
		return errStale
	}
	second, err := generate(text, committed.translate)
	if err != nil {
		return fmt.Errorf("%w: %w", errRefused, err)
	}
	if !maps.EqualFunc(second.files, committed.files, bytes.Equal) {
		return errNoFixedPoint
	}
	return nil
}

func checkout(t *testing.T) (text []byte, committed reader) {
	t.Helper()
	read := func(name string) []byte {
		content, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		return content
	}
	committed = reader{map[string][]byte{}, irons.Translate}
	names, _ := filepath.Glob(committedReader + "/*.go") // the pattern is well formed
	for _, name := range names {
		committed.files[filepath.Base(name)] = read(name)
	}
	return read(notationSpec), committed
}

func TestBootstrap(t *testing.T) {
	if err := bootstrap(checkout(t)); err != nil {
		t.Fatal(err)
	}
}

func TestBootstrapFailsWhenTheSpecIsBroken(t *testing.T) {
	text, committed := checkout(t)
	for _, c := range []struct {
		name, old, new string
		want           error // even after generating the reader again
	}{
		{"a repetition is unknown", `"*" | "+"`, `"+"`, errRefused},
		{"a length is wrong", `{|1`, `{|2`, errRefused},
		{"an arrow is misread", `{>1}`, `{~1}`, errNoFixedPoint},
		{"a look-ahead is dropped", `{a1`, `{_1`, errNoFixedPoint},
	} {
		t.Run(c.name, func(t *testing.T) {
			broken := []byte(strings.Replace(string(text), c.old, c.new, 1))
			if err := bootstrap(broken, committed); !errors.Is(err, errStale) {
				t.Errorf("with the committed reader: got %v, want %v", err, errStale)
			}
			regenerated, err := generate(broken, nil)
			if err != nil {
				t.Fatal(err)
			}
			if err := bootstrap(broken, regenerated); !errors.Is(err, c.want) {
				t.Errorf("with its own reader: got %v, want %v", err, c.want)
			}
		})
	}
}
