package main

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	fence      = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	fileFence  = regexp.MustCompile(`^\S+ file=(\S+)$`)
	shellInput = regexp.MustCompile(`(?m)^\$ `)
)

// tutorial is followed by TestInstall.
const tutorial = root + "/docs/tutorial.md"

func manual(t *testing.T) []string {
	t.Helper()
	pages, err := filepath.Glob(root + "/docs/*.md")
	must(t, err)
	return append(pages, root+"/README.md")
}

// TestDocs runs the manual's examples. Each page has a folder of its own, with
// copies of specs and docs.
func TestDocs(t *testing.T) {
	for _, page := range manual(t) {
		if filepath.ToSlash(page) == tutorial {
			continue
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			for _, folder := range []string{"specs", "docs"} {
				must(t, os.CopyFS(filepath.Join(dir, folder), os.DirFS(filepath.Join(root, folder))))
			}
			shell{t: t, dir: dir}.follow(page)
		})
	}
}

var (
	link    = regexp.MustCompile(`\]\(([^():# ]*)(?:#([^()]+))?\)`)
	heading = regexp.MustCompile(`(?m)^#+ (.*)$`)
)

// TestLinks wants every file and section that the manual links to.
func TestLinks(t *testing.T) {
	for _, page := range manual(t) {
		text, err := os.ReadFile(page)
		must(t, err)
		for _, parts := range link.FindAllStringSubmatch(fence.ReplaceAllString(string(text), ""), -1) {
			target := filepath.Join(filepath.Dir(page), cmp.Or(parts[1], filepath.Base(page)))
			if _, err := os.Stat(target); err != nil || parts[2] != "" && !hasSection(t, target, parts[2]) {
				t.Errorf("%s: %s leads nowhere", page, parts[0])
			}
		}
	}
}

func hasSection(t *testing.T, page, anchor string) bool {
	text, err := os.ReadFile(page)
	must(t, err)
	return slices.ContainsFunc(heading.FindAllStringSubmatch(string(text), -1), func(title []string) bool {
		return strings.NewReplacer(" ", "-", "'", "").Replace(strings.ToLower(title[1])) == anchor
	})
}

// A shell follows a page as its reader would.
type shell struct {
	t   *testing.T
	dir string
	env []string
}

// follow saves each fence marked file=NAME, and runs each console fence.
func (s shell) follow(page string) {
	s.need("sh")
	text, err := os.ReadFile(page)
	must(s.t, err)
	followed := fence.ReplaceAllStringFunc(string(text), func(block string) string {
		parts := fence.FindStringSubmatch(block)
		info, body := parts[1], parts[2]
		if file := fileFence.FindStringSubmatch(info); file != nil {
			path := filepath.Join(s.dir, file[1])
			must(s.t, os.MkdirAll(filepath.Dir(path), 0o777))
			must(s.t, os.WriteFile(path, []byte(body), 0o666))
		}
		if info == "console" {
			return "```console\n" + s.session(body) + "```"
		}
		return block
	})
	if *update && followed != string(text) {
		must(s.t, os.WriteFile(page, []byte(followed), 0o666))
	}
}

// session runs the commands of a console fence, and gives it as it should be.
func (s shell) session(shown string) (actual string) {
	for _, exchange := range shellInput.Split(shown, -1)[1:] {
		line, want, _ := strings.Cut(exchange, "\n")
		s.need(strings.Fields(line)[0])
		cmd := exec.CommandContext(s.t.Context(), "sh", "-c", line)
		cmd.Dir, cmd.Env = s.dir, append(os.Environ(), s.env...)
		out, err := cmd.CombinedOutput()
		got := string(out)
		if got != "" && !strings.HasSuffix(got, "\n") {
			got += "\n"
		}
		switch {
		case err != nil && (got == "" || want == "...\n"):
			s.t.Errorf("$ %s\n%s%v, which the page does not show", line, got, err)
		case matches(want, got):
		case *update:
			want = got
		default:
			s.t.Errorf("$ %s\n%s\nbut the page shows:\n%s", line, got, cmp.Or(want, "nothing"))
		}
		actual += "$ " + line + "\n" + want
	}
	return actual
}

// need skips the rest of a page if one of its tools is missing.
func (s shell) need(tool string) {
	if _, err := exec.LookPath(tool); err != nil && (tool == "sh" || tool == "fpc") {
		s.t.Skipf("%s is not installed", tool)
	}
}

// matches tells whether got is want, in which a line of ... stands for any lines.
func matches(want, got string) bool {
	var pattern strings.Builder
	for line := range strings.Lines(want) {
		if strings.TrimSpace(line) == "..." {
			pattern.WriteString(`(?s:.*)`)
		} else {
			pattern.WriteString(regexp.QuoteMeta(line))
		}
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\z`).MatchString(got)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
