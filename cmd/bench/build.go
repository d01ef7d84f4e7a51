package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

var errMissing = errors.New("is not installed")

// need skips the row if a tool is missing.
func (t *trial) need(tool string) {
	if _, err := exec.LookPath(tool); err != nil {
		t.check(fmt.Errorf("%s %w", tool, errMissing))
	}
}

// do runs a step of a build in a folder of the module's copy.
func (t *trial) do(dir string, args ...string) sample {
	t.need(args[0])
	return t.run(job{args: args, dir: t.path("src", dir), env: "CGO_ENABLED=0 GOWORK=off GOFLAGS=-buildvcs=false"})
}

func (t *trial) workload(name string) string { return t.path("src", "workloads", name) }

// peer builds another tool's translator for json or postfix.
func (t *trial) peer(workload, tool string) string {
	return t.once(workload+"-"+tool, func(binary string) {
		dir := filepath.Join("peers", workload, tool)
		switch tool {
		case "goyacc":
			t.do(dir, "go", "tool", "goyacc", "-l", "-o", "parser.go", "grammar.y")
		case "antlr":
			grammar := strings.ToUpper(workload[:1]) + workload[1:] + ".g4"
			t.do(dir, append(t.antlr(), "-Dlanguage=Go", "-package", "main", "-no-listener", grammar)...)
		}
		t.do(dir, "go", "build", "-tags", "generated,antlr.nomutex", "-o", binary, ".")
	})
}

// antlr gives the command of ANTLR's tool: the jar at $ANTLR_JAR, or else
// conda-forge's build. Debian's is too old for the Go runtime.
func (t *trial) antlr() []string {
	if jar := os.Getenv("ANTLR_JAR"); jar != "" {
		return []string{"java", "-jar", jar}
	}
	prefix := t.once("antlr", func(prefix string) {
		if _, err := os.Stat(filepath.Join(prefix, "bin", "antlr4")); err == nil {
			return
		}
		t.do("..", "micromamba", "create", "-qy", "-p", prefix, "-c", "conda-forge", "antlr=4.13.2")
		if errors.Is(t.err, errMissing) {
			t.err = fmt.Errorf("ANTLR's tool %w; set ANTLR_JAR, or install micromamba", errMissing)
		}
	})
	return []string{"micromamba", "run", "-p", prefix, "antlr4"}
}

// generate writes a standalone package into a folder of the module's copy.
func (t *trial) generate(spec, dir, name string) sample {
	t.check(os.RemoveAll(t.path("src", dir)))
	return t.do(".", t.irons, "gen", spec, "-o", dir, "--package", name, "--standalone")
}

// framed builds a generated translator in its peers' frame.
func (t *trial) framed(workload string) string {
	return t.once(workload+"-irons", func(binary string) {
		t.generate(t.workload(workload+".irons"), "peers/generated/spec", "spec")
		t.do("peers/generated", "go", "build", "-o", binary, "main.go")
	})
}

// generated builds the command that irons gen --package main writes.
func (t *trial) generated(workload string) string {
	return t.once(workload+"-command", func(binary string) {
		t.generate(t.workload(workload+".irons"), "command", "main")
		t.do("command", "go", "build", "-o", binary, ".")
	})
}

func (t *trial) lua() string {
	return t.once("lua", func(binary string) { t.do("peers/lua", "go", "build", "-o", binary, ".") })
}

// compiled builds edges or life with gcc or fpc.
func (t *trial) compiled(workload, compiler string) string {
	return t.once(workload+"-"+compiler, func(binary string) {
		if compiler == "gcc" {
			t.do("peers/arrays", "gcc", "-O3", "-march=native", "-o", binary, workload+".c")
		} else {
			t.do("peers/arrays", "fpc", "-Miso", "-O3", "-o"+binary, workload+".pas")
		}
	})
}

// resized copies a Pascal workload with another value for one constant.
func (t *trial) resized(workload, constant string, value int) string {
	return t.once(fmt.Sprintf("%d-%s", value, workload), func(path string) {
		text, err := os.ReadFile(t.workload(workload))
		t.check(err)
		declaration := regexp.MustCompile(`(?m)^  ` + constant + ` = \d+;`)
		if !declaration.Match(text) {
			t.check(fmt.Errorf("%s has no constant %s", workload, constant))
		}
		text = declaration.ReplaceAll(text, fmt.Appendf(nil, "  %s = %d;", constant, value))
		t.check(os.WriteFile(path, text, 0o666))
	})
}
