package main

import "fmt"

// linear allows ten times the work to take half as long again as it should.
var linear = atMost(15)

// growth is a row that compares a job at two sizes, the second ten times the work.
func growth(name, unit string, small, large int, sized func(t *trial, size int) job) row {
	what := fmt.Sprintf("time, %d to %d %s", small, large, unit)
	return row{"growth-" + name, what, linear, func(t *trial) figure {
		a, b := t.pair(sized(t, small), sized(t, large))
		return figure{b.seconds / a.seconds, fmt.Sprintf("%.3f s to %.3f s; memory %.1f times, %.0f MB to %.0f MB",
			a.seconds, b.seconds, b.peak/a.peak, a.peak, b.peak)}
	}}
}

func growthRows() []row {
	var rows []row
	for _, w := range []struct {
		name, input, unit string
		size              int
	}{
		{"json", "json", "MB", megabytes},
		{"postfix", "postfix", "MB", megabytes},
		{"giveback", "giveback", "MB", megabytes / 2},
		{"registers", "postfix", "MB", megabytes / 5},
		{"nested", "nested", "levels", 10_000},
		{"scopes", "scopes", "declarations", 10_000},
	} {
		rows = append(rows,
			growth(w.name, w.unit, w.size, 10*w.size, func(t *trial, size int) job {
				return t.compiledJob(w.name, t.input(w.input, size))
			}),
			growth(w.name+"-translate", w.unit, w.size, 10*w.size, func(t *trial, size int) job {
				return t.translateJob(w.name, t.input(w.input, size))
			}))
	}
	rows = append(rows, growth("lines", "lines of Pascal", 5000, 50_000, func(t *trial, size int) job {
		return command(t.irons, "run", t.input("lines.pas", size))
	}))
	for _, a := range algorithms {
		rows = append(rows,
			growth("id-"+a.name, "as n", a.n, a.tenfold, func(t *trial, n int) job { return t.idJob(a.name, n) }),
			growth("pascal-"+a.name, "as n", a.n, a.tenfold, func(t *trial, n int) job { return t.pascalJob(a.name, n) }))
	}
	for _, name := range pictures {
		rows = append(rows, growth(name, "cells a side", 1024, 3238, func(t *trial, side int) job {
			return t.pictureJob(name, side)
		}))
	}
	return rows
}
