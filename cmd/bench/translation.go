package main

import (
	"fmt"
	"os"
	"time"
)

// megabytes is the size of a translation's input.
const megabytes = 10

func translationRows() []row {
	var rows []row
	for _, w := range []string{"json", "postfix"} {
		rows = append(rows,
			row{w + "-goyacc", "generated: times goyacc's speed", atLeast(1.5), againstPeer(w, "goyacc")},
			row{w + "-hand", "generated: times hand-written Go's speed", target{}, againstPeer(w, "hand")},
			row{w + "-allocations", "generated: allocations per kB of input", atMost(1), allocations(w)},
			row{w + "-memory", "generated: peak memory over input size", atMost(3), memory(w)},
			row{w + "-antlr", "irons translate: times ANTLR's speed", atLeast(5), againstANTLR(w)},
			row{w + "-error", "generated: an error at the end, over a clean run", atMost(5), lateError(w, (*trial).compiledJob)},
			row{w + "-error-translate", "the same in irons translate", atMost(5), lateError(w, (*trial).translateJob)},
		)
	}
	return append(rows,
		row{"giveback", "generated: time per byte over postfix's", atMost(3), warmCost("giveback", "giveback")},
		row{"giveback-translate", "the same in irons translate", atMost(3), translateCost("giveback", "giveback")},
		row{"registers", "generated, substituting: time per byte over postfix's", target{}, warmCost("registers", "postfix")},
		row{"registers-translate", "the same in irons translate", target{}, translateCost("registers", "postfix")},
		row{"gen-pascalpl", "irons gen pascalpl: seconds", atMost(2), generatePascal},
		row{"gen-compile", "compiling that: seconds", atMost(30), compilePascal},
	)
}

// A translator gives the job that translates a file by a workload's spec.
type translator func(t *trial, workload, input string) job

func (t *trial) compiledJob(workload, input string) job {
	return command(t.generated(workload), input)
}

func (t *trial) translateJob(workload, input string) job {
	return command(t.irons, "translate", t.workload(workload+".irons"), input)
}

// A warmRun is a translation timed inside its process, into a warm buffer.
// The whole process's time would be mostly page faults.
type warmRun struct {
	sample
	rate        float64 // MB/s
	allocations float64
}

func (t *trial) warm(binary, input string) warmRun {
	run := warmRun{sample: t.best(command(binary, input).with("REPEAT=9"))}
	_, err := fmt.Sscan(run.stderr, &run.rate, &run.allocations)
	t.check(err)
	return run
}

func rates(a, b float64) figure {
	return figure{a / b, fmt.Sprintf("%.1f MB/s / %.1f MB/s", a, b)}
}

func againstPeer(workload, tool string) func(*trial) figure {
	return func(t *trial) figure {
		input := t.input(workload, megabytes)
		ours, theirs := t.warm(t.framed(workload), input), t.warm(t.peer(workload, tool), input)
		t.agree(ours.sample, theirs.sample)
		return rates(ours.rate, theirs.rate)
	}
}

func againstANTLR(workload string) func(*trial) figure {
	return func(t *trial) figure {
		input := t.input(workload, megabytes)
		return t.race(command(t.peer(workload, "antlr"), input), t.translateJob(workload, input))
	}
}

func allocations(workload string) func(*trial) figure {
	return func(t *trial) figure {
		n := t.warm(t.framed(workload), t.input(workload, megabytes)).allocations
		return figure{n / (megabytes * 1000), fmt.Sprintf("%.0f in %d MB", n, megabytes)}
	}
}

func memory(workload string) func(*trial) figure {
	return func(t *trial) figure {
		peak := t.best(t.compiledJob(workload, t.input(workload, megabytes))).peak
		return figure{peak / megabytes, fmt.Sprintf("%.1f MB / %d MB", peak, megabytes)}
	}
}

func lateError(workload string, translate translator) func(*trial) figure {
	return func(t *trial) figure {
		faulty := translate(t, workload, t.input(workload+"-faulty", megabytes))
		faulty.fails = true
		return t.versus(faulty, translate(t, workload, t.input(workload, megabytes)))
	}
}

func warmCost(workload, input string) func(*trial) figure {
	return func(t *trial) figure {
		plain := t.warm(t.framed("postfix"), t.input("postfix", megabytes))
		return rates(plain.rate, t.warm(t.framed(workload), t.input(input, megabytes)).rate)
	}
}

func translateCost(workload, input string) func(*trial) figure {
	return func(t *trial) figure {
		return t.versus(
			t.translateJob(workload, t.input(input, megabytes)),
			t.translateJob("postfix", t.input("postfix", megabytes)))
	}
}

func generatePascal(t *trial) figure {
	return figure{value: t.generate("pascalpl", "pascalpl", "pascalpl").seconds}
}

// compilePascal builds in a folder with a new name, which Go's cache has not seen.
func compilePascal(t *trial) figure {
	dir := fmt.Sprintf("pascalpl%d", time.Now().UnixNano())
	t.generate("pascalpl", dir, "main")
	return figure{value: t.do(dir, "go", "build", "-o", os.DevNull, ".").seconds, from: "standalone, linked"}
}
