// Package specs embeds the bundled specs. Load one with
//
//	path, _ := specs.Path("id")
//	spec, err := meta.Load(path, meta.Config{ReadFile: specs.Files.ReadFile})
package specs

import (
	"embed"
	"io/fs"
	"path"
)

// Files has a folder for each bundled spec, with all its .irons files.
//
//go:embed */*.irons
var Files embed.FS

// Names gives the names of the bundled specs, in order.
func Names() []string {
	var names []string
	folders, _ := Files.ReadDir(".") // it is there
	for _, folder := range folders {
		if _, ok := Path(folder.Name()); ok {
			names = append(names, folder.Name())
		}
	}
	return names
}

// Path gives the first file, in Files, of the bundled spec with this name.
func Path(name string) (file string, ok bool) {
	file = path.Join(name, name+".irons")
	_, err := fs.Stat(Files, file)
	return file, err == nil
}
