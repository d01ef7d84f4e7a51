package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strconv"
)

// An algorithm is written in ID, Pascal and Lua.
type algorithm struct {
	name     string
	n        int
	tenfold  int  // the n that makes about ten times the work
	parallel bool // in ID
}

var algorithms = []algorithm{
	{"fib", 34, 39, true},
	{"matmul", 220, 474, true},
	{"sort", 150_000, 1_500_000, false},
	{"sieve", 2_500_000, 25_000_000, false},
}

// pictures are the PascalPL workloads.
var pictures = []string{"edges", "life"}

const oneCore = "GOMAXPROCS=1"

func (t *trial) idJob(name string, n int, flags ...string) job {
	return command(append([]string{t.irons, "run", t.workload(name + ".id"), "--set", fmt.Sprint("n=", n)}, flags...)...)
}

func (t *trial) pascalJob(name string, n int) job {
	return command(t.irons, "run", t.resized(name+".pas", "n", n))
}

func (t *trial) luaJob(name string, n int) job {
	return command(t.lua(), t.path("src", "peers", "lua", name+".lua"), strconv.Itoa(n))
}

// pictureJob runs a PascalPL workload on a square with this side.
func (t *trial) pictureJob(name string, side int) job {
	return command(t.irons, "run", t.resized(name+".ppl", "last", side-1))
}

func programRows() []row {
	rows := []row{
		{"start-id", "irons run of a small ID program: ms", atMost(20), func(t *trial) figure {
			return figure{value: 1000 * t.best(t.idJob("sieve", 10)).seconds}
		}},
		{"start-pascal", "irons run of a small Pascal program: ms", atMost(20), func(t *trial) figure {
			return figure{value: 1000 * t.best(t.pascalJob("fib", 5)).seconds}
		}},
		{"start-5000-lines", "irons run of 5,000 lines of Pascal: ms", atMost(500), func(t *trial) figure {
			return figure{value: 1000 * t.best(command(t.irons, "run", t.input("lines.pas", 5000))).seconds}
		}},
	}
	for _, a := range algorithms {
		rows = append(rows, a.rows()...)
	}
	for _, name := range pictures {
		rows = append(rows,
			row{name + "-c", "PascalPL: time over one-thread C's", atMost(2), func(t *trial) figure {
				return t.race(t.pictureJob(name, 1024), command(t.compiled(name, "gcc")))
			}},
			row{name + "-fpc", "PascalPL: times fpc's speed", atLeast(1), func(t *trial) figure {
				return t.race(command(t.compiled(name, "fpc")), t.pictureJob(name, 1024))
			}})
	}
	const what = "nfi: million activities a second on one core"
	return append(rows,
		row{"nfi-fib", what, atLeast(10), activityRate("fib", 26)},
		row{"nfi-matmul", what, atLeast(10), activityRate("matmul", 50)})
}

func (a algorithm) rows() []row {
	rows := []row{
		{"id-" + a.name, "ID: times gopher-lua's speed", atLeast(3), func(t *trial) figure {
			return t.race(t.luaJob(a.name, a.n), t.idJob(a.name, a.n))
		}},
		{"pascal-" + a.name, "Pascal: times gopher-lua's speed", atLeast(3), func(t *trial) figure {
			return t.race(t.luaJob(a.name, a.n), t.pascalJob(a.name, a.n))
		}},
	}
	if a.parallel {
		rows = append(rows, row{"cores-" + a.name, "ID: speed on two cores over one", atLeast(1.5), func(t *trial) figure {
			return t.race(t.idJob(a.name, a.n).with(oneCore), t.idJob(a.name, a.n).with("GOMAXPROCS=2"))
		}})
	}
	return rows
}

// activityRate counts activities with irons profile, and times irons run.
func activityRate(name string, n int) func(*trial) figure {
	return func(t *trial) figure {
		t.run(command(t.irons, "profile", t.workload(name+".id"), "--set", fmt.Sprint("n=", n), "--json"))
		text, err := os.ReadFile(t.path("output"))
		t.check(err)
		var profile struct{ Activities float64 }
		t.check(json.Unmarshal(text, &profile))
		seconds := t.best(t.idJob(name, n, "--machine", "nfi").with(oneCore)).seconds
		return figure{profile.Activities / 1e6 / seconds, fmt.Sprintf("%.0f / %.3f s", profile.Activities, seconds)}
	}
}
