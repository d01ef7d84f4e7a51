package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/irons/irons/meta/diag"
)

const (
	// stdinName stands for standard input in diagnostics.
	stdinName = "<stdin>"
	// maxFile bounds a file that has no limit of its own, in bytes.
	maxFile = 256 << 20
)

// fileFault says that a file could not be read or written, without the names
// of system calls and temporary files.
func fileFault(name, verb string, err error) error {
	for cause := err; cause != nil; cause = errors.Unwrap(cause) {
		err = cause
	}
	return diag.List{{Position: diag.Position{File: name}, Message: fmt.Sprintf("cannot %s: %v", verb, err)}}
}

// isStandard tells whether an argument stands for standard input or output.
func isStandard(path string) bool { return path == "" || path == "-" }

// readInput reads a FILE argument, which is standard input when it is "-" or
// left out. It gives the name for diagnostics too.
func (c *console) readInput(path string, limit int) (name string, text []byte, err error) {
	if isStandard(path) {
		text, err = readAll(stdinName, c.stdin, 0, limit)
		return stdinName, text, err
	}
	text, err = readFile(path, limit)
	return path, text, err
}

// readFile reads a file of at most limit bytes.
func readFile(path string, limit int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fileFault(path, "read", err)
	}
	defer file.Close()
	var size int64
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		size = info.Size()
	}
	return readAll(path, file, size, limit)
}

// readAll reads to the end. Knowing the size, it allocates only once; else it
// keeps pieces, since a buffer that doubles takes several times the limit.
func readAll(name string, r io.Reader, size int64, limit int) ([]byte, error) {
	const smallest, largest = 4 << 10, 4 << 20
	var pieces [][]byte
	for total := 0; size <= int64(limit) && total <= limit; {
		piece := make([]byte, max(int(size)+1-total, min(total, largest), smallest))
		n, err := io.ReadFull(r, piece)
		pieces, total = append(pieces, piece[:n]), total+n
		switch ended := errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF); {
		case err != nil && !ended:
			return nil, fileFault(name, "read", err)
		case !ended || total > limit:
		case len(pieces) == 1:
			return pieces[0], nil
		default:
			return bytes.Join(pieces, nil), nil
		}
	}
	return nil, diag.List{{
		Position: diag.Position{File: name},
		Message:  fmt.Sprintf("the file is larger than the input limit of %d bytes", limit),
	}}
}

// writeOutput writes an -o argument, which is standard output when it is "-"
// or left out.
func (c *console) writeOutput(path string, data []byte) error {
	if isStandard(path) {
		_, err := c.stdout.Write(data)
		return err
	}
	return replaceFile(path, data)
}

// replaceFile gives a file new contents, whole or not at all. It keeps the
// file's permissions, and writes through a symbolic link.
func replaceFile(path string, data []byte) error {
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		err = os.WriteFile(path, data, 0o666) // a device or a pipe cannot be swapped
	} else {
		err = swapFile(followLinks(path), data, old)
	}
	if err != nil {
		return fileFault(path, "write", err)
	}
	return nil
}

// followLinks gives the file that a path leads to, which need not exist yet.
func followLinks(path string) string {
	const maxLinks = 40
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			dir, _ := filepath.Split(path) // not cleaned, since ".." may cross a link
			target = dir + target
		}
		path = target
	}
	return path
}

// swapFile writes a file beside path and renames it. Old is nil for a new file.
func swapFile(path string, data []byte, old fs.FileInfo) error {
	dir, _ := filepath.Split(path)
	temporary := fmt.Sprintf("%s.irons-%x", dir, rand.Uint64())
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // not every file system has permissions
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return err
}
