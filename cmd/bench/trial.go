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

// A bench is what the rows share, so that nothing is built twice.
type bench struct {
	irons string
	work  string
	made  map[string]error
}

func newBench(bin string) (*bench, error) {
	bin, err := filepath.Abs(bin)
	if err != nil {
		return nil, err
	}
	b := &bench{
		irons: filepath.Join(bin, "irons"),
		work:  filepath.Join(bin, "bench"),
		made:  map[string]error{},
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

// quickest gives each job's quickest run, of as many as fit in a few seconds.
// The jobs take turns, so that a drift in the computer's speed affects them alike.
func (t *trial) quickest(jobs ...job) []sample {
	const minRounds, maxRounds, budget = 2, 20, 3.0
	best, spent := make([]sample, len(jobs)), 0.0
	for round := 0; t.err == nil && (round < minRounds || round < maxRounds && spent < budget); round++ {
		for i, j := range jobs {
			s := t.run(j)
			if spent += s.seconds; round == 0 || s.seconds < best[i].seconds {
				best[i] = s
			}
		}
	}
	return best
}

func (t *trial) best(j job) sample { return t.quickest(j)[0] }

func (t *trial) pair(a, b job) (sample, sample) {
	both := t.quickest(a, b)
	return both[0], both[1]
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

func timeRatio(a, b sample) figure {
	return figure{a.seconds / b.seconds, fmt.Sprintf("%.3f s / %.3f s", a.seconds, b.seconds)}
}

// versus gives the ratio of two jobs' times.
func (t *trial) versus(a, b job) figure { return timeRatio(t.pair(a, b)) }

// race is versus for two jobs that must print the same.
func (t *trial) race(a, b job) figure {
	x, y := t.pair(a, b)
	t.agree(x, y)
	return timeRatio(x, y)
}
