package op

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
)

// Paths binds names in a program to files.
type Paths map[string]string

// Find gives the path for a name in any letter case, or "".
func (p Paths) Find(name string) string {
	if path, ok := p[name]; ok || len(p) == 0 {
		return path
	}
	for _, key := range slices.Sorted(maps.Keys(p)) {
		if strings.EqualFold(key, name) {
			return p[key]
		}
	}
	return ""
}

// FileError words a failure to read or write a file, without the system call.
func FileError(verb, path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}
