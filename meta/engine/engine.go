// Package engine runs translators, both those that package meta loads and those
// that irons gen writes. It uses only the standard library.
//
// Callers need Options, Limits, Function and Origins. The other names are for
// generated code.
package engine

import (
	"cmp"
	"context"
	"errors"

	"github.com/irons/irons/meta/internal/limit"
	"github.com/irons/irons/meta/internal/passes"
)

// A Function is a φ function written in Go. It is called once for each use, in
// the order of evaluation, and an error is reported at the calling sentence's
// text. A private symbol reaches it as a private-use character, which is that
// symbol again in the result.
type Function func(arguments []string) (string, error)

// Options adjust one translation. The zero value gives the defaults.
type Options struct {
	// Context stops the work, with its cause as the error.
	Context context.Context
	// Filename names the input in diagnostics.
	Filename string
	// Functions has the φ functions that the spec names with %external, or that it
	// was loaded with.
	Functions map[string]Function
	Limits    Limits
	// Pass names a pass to stop after, whose output then is the result.
	Pass string
	// Origins, if not nil, is filled in by a translation that succeeds.
	Origins *Origins
}

// Limits bound a translation. A field that is not positive has its default.
type Limits struct {
	Input     int // bytes; 512 MiB, and at most 2047 MiB
	Nesting   int // units within units; 4,000,000
	Output    int // bytes of a pass's output; 256 MiB and 16 for each byte of input up to 64 MiB, and at most 2047 MiB
	Work      int // steps of search and of the spec's functions, beyond a share for each byte; 200,000,000
	Sentences int // that passes add; 1,000,000
	Calls     int // depth of calls of the spec's functions; 250,000
}

func (l Limits) withDefaults(input int) limit.Limits {
	or := func(given, standard int) int { return cmp.Or(max(given, 0), standard) }
	return limit.Limits{
		Input:     min(or(l.Input, 512<<20), limit.MaxBytes),
		Nesting:   min(or(l.Nesting, 4_000_000), limit.MaxBytes/2),
		Output:    min(or(l.Output, 256<<20+16*min(input, 64<<20)), limit.MaxBytes),
		Work:      or(l.Work, 200_000_000),
		Sentences: or(l.Sentences, 1_000_000),
		Calls:     or(l.Calls, 250_000),
		LongUnit:  1 << 16,
		Horizon:   1 << 12,
	}
}

// A Translator is what generated code fills in, and calls.
type Translator passes.Translator

var errNotSupplied = errors.New("no Go function of this name was supplied")

// Append appends the translation of src to dst. With an error, which is a
// diag.List unless the context or an option is the cause, it gives dst.
func (t *Translator) Append(dst, src []byte, options Options) ([]byte, error) {
	inner := passes.Options{
		Context: options.Context, Filename: options.Filename, Limits: options.Limits.withDefaults(len(src)),
		Pass: options.Pass, Traced: options.Origins != nil,
		External: func(name string, arguments []string) (string, error) {
			if f := options.Functions[name]; f != nil {
				return f(arguments)
			}
			return "", errNotSupplied
		},
	}
	if inner.Context == nil {
		inner.Context = context.Background()
	}
	out, translation, err := passes.Translate((*passes.Translator)(t), dst, src, inner)
	if err == nil && options.Origins != nil {
		options.Origins.translation = translation
	}
	return out, err
}
