package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// A bench is what the rows share, so that nothing is built or timed twice.
type bench struct {
	irons   string
	work    string
	made    map[string]error
	samples map[string]sample
}

func newBench(bin string) (*bench, error) {
	bin, err := filepath.Abs(bin)
	if err != nil {
		return nil, err
	}
	b := &bench{
		irons:   filepath.Join(bin, "irons"),
		work:    filepath.Join(bin, "bench"),
		made:    map[string]error{},
		samples: map[string]sample{},
	}
	// Generators run in a copy of this module.
	if err := os.RemoveAll(b.path("src")); err != nil {
		return nil, err
	}
	return b, os.CopyFS(b.path("src"), os.DirFS("."))
}

func (b *bench) path(parts ...string) string {
	return filepath.Join(b.work, filepath.Join(parts...))
}

// A trial measures one row. After its first error it does nothing more, so
// that a row reads as a formula.
type trial struct {
	*bench
	err error
}

func (t *trial) check(err error) {
	if t.err == nil {
		t.err = err
	}
}

// once makes a file in the work folder, the first time that it is asked for.
func (t *trial) once(name string, create func(path string)) string {
	err, done := t.made[name]
	if !done && t.err == nil {
		create(t.path(name))
		t.made[name] = t.err
	}
	t.check(err)
	return t.path(name)
}

// A job is a process to time.
type job struct {
	args  []string
	env   string
	dir   string
	fails bool // it must end with status 1
}

func command(args ...string) job { return job{args: args} }

func (j job) with(env string) job {
	j.env = env
	return j
}

// A sample is what one run of a job took and gave.
type sample struct {
	seconds float64
	peak    float64 // resident megabytes
	digest  string  // of standard output
	stderr  string
}

// best gives a job's quickest run, of as many as fit in a second or two.
func (t *trial) best(j job) sample {
	key := fmt.Sprint(j)
	best, done := t.samples[key]
	if done {
		return best
	}
	const maxRuns, budget = 20, 1.5
	for runs, spent := 0, 0.0; runs < maxRuns && spent < budget && t.err == nil; runs++ {
		s := t.run(j)
		if runs == 0 || s.seconds < best.seconds {
			best = s
		}
		spent += s.seconds
	}
	if t.err == nil {
		t.samples[key] = best
	}
	return best
}

// run runs a job once. Its output stays in the file "output" until the next,
// and never enters this process: a child's peak memory starts from ours.
func (t *trial) run(j job) sample {
	if t.err != nil {
		return sample{}
	}
	output, err := os.Create(t.path("output"))
	if t.check(err); err != nil {
		return sample{}
	}
	defer output.Close()
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	var stderr strings.Builder
	cmd := exec.CommandContext(ctx, j.args[0], j.args[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = j.dir, output, &stderr
	cmd.Env = append(os.Environ(), strings.Fields(j.env)...)
	start := time.Now()
	err = cmd.Run()
	seconds := time.Since(start).Seconds()
	if j.fails {
		if err = nil; cmd.ProcessState.ExitCode() != 1 {
			err = errors.New("want exit status 1")
		}
	}
	if err != nil {
		t.check(fmt.Errorf("%s: %w\n%.1000s", strings.Join(j.args, " "), err, &stderr))
		return sample{}
	}
	return sample{seconds, peakMegabytes(cmd.ProcessState), t.digest(output), stderr.String()}
}

func (t *trial) digest(file *os.File) string {
	hash := sha256.New()
	_, err := io.Copy(hash, io.NewSectionReader(file, 0, 1<<62))
	t.check(err)
	return string(hash.Sum(nil))
}

// agree fails the row unless two runs printed the same.
func (t *trial) agree(a, b sample) {
	if a.digest != b.digest {
		t.check(errors.New("the two sides print different results"))
	}
}

// versus gives the ratio of two jobs' times.
func (t *trial) versus(a, b job) figure {
	x, y := t.best(a), t.best(b)
	return figure{x.seconds / y.seconds, fmt.Sprintf("%.3f s / %.3f s", x.seconds, y.seconds)}
}

// race is versus for two jobs that must print the same.
func (t *trial) race(a, b job) figure {
	t.agree(t.best(a), t.best(b))
	return t.versus(a, b)
}
