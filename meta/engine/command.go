package engine

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/irons/irons/meta/diag"
)

// Command is the main function of a generated command, `PROGRAM [FILE]`. It gives
// the exit status: 1 for a fault, and 2 for a wrong call.
func Command(t *Translator, arguments []string) int {
	usage := fmt.Sprintf("usage: %s [FILE]\nTranslates FILE, or standard input, to standard output.\n", filepath.Base(arguments[0]))
	file := "-"
	if len(arguments) > 1 {
		file = arguments[1]
	}
	switch {
	case file == "-h" || file == "--help":
		fmt.Print(usage)
		return 0
	case len(arguments) > 2 || file != "-" && strings.HasPrefix(file, "-"):
		fmt.Fprint(os.Stderr, usage)
		return 2
	}
	if err := translateFile(t, file); err != nil {
		info, failed := os.Stderr.Stat()
		diag.Write(os.Stderr, err, failed == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("NO_COLOR") == "")
		return 1
	}
	return 0
}

func translateFile(t *Translator, name string) (err error) {
	file := os.Stdin
	if name == "-" {
		name = "<stdin>"
	} else if file, err = os.Open(name); err != nil {
		return err
	}
	defer file.Close()
	var src bytes.Buffer
	most := int64(Limits{}.withDefaults(0).Input) + 1 // one more, to be refused
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		src = *bytes.NewBuffer(make([]byte, 0, min(info.Size(), most)+bytes.MinRead))
	}
	if _, err := src.ReadFrom(io.LimitReader(file, most)); err != nil {
		return err
	}
	out, err := t.Append(nil, src.Bytes(), Options{Filename: name})
	if err == nil {
		_, err = os.Stdout.Write(out)
	}
	return err
}
