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
		row{"flat", "generated, by precedence: time per byte over postfix's", atMost(1.2), warmCost("flat", "postfix")},
		row{"flat-translate", "the same in irons translate", atMost(1.2), translateCost("flat", "postfix")},
		row{"giveback", "generated: time per byte over postfix's", atMost(3), warmCost("giveback", "giveback")},
		row{"giveback-translate", "the same in irons translate", atMost(3), translateCost("giveback", "giveback")},
		row{"giveback-error", "generated: an error at the end, over a clean run", atMost(5), lateError("giveback", (*trial).compiledJob)},
		row{"giveback-error-translate", "the same in irons translate", atMost(5), lateError("giveback", (*trial).translateJob)},
		row{"registers", "generated, substituting: time per byte over postfix's", target{}, warmCost("registers", "postfix")},
		row{"registers-translate", "the same in irons translate", target{}, translateCost("registers", "postfix")},
		row{"scopes", "generated: seconds for 100,000 declarations in 50,000 scopes", atMost(2), scopes((*trial).compiledJob)},
		row{"scopes-translate", "the same in irons translate", atMost(2), scopes((*trial).translateJob)},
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

// warm is a translation timed inside its process, into a warm buffer. The whole
// process's time would be mostly page faults.
func warm(binary, input string) job { return command(binary, input).with("REPEAT=9") }

// reported gives what a warm job says of itself.
func (t *trial) reported(s sample) (megabytesPerSecond, allocations float64) {
	_, err := fmt.Sscan(s.stderr, &megabytesPerSecond, &allocations)
	t.check(err)
	return megabytesPerSecond, allocations
}

// rates gives the ratio of two warm jobs' speeds.
func (t *trial) rates(a, b sample) figure {
	x, _ := t.reported(a)
	y, _ := t.reported(b)
	return figure{x / y, fmt.Sprintf("%.1f MB/s / %.1f MB/s", x, y)}
}

func againstPeer(workload, tool string) func(*trial) figure {
	return func(t *trial) figure {
		input := t.input(workload, megabytes)
		ours, theirs := t.pair(warm(t.framed(workload), input), warm(t.peer(workload, tool), input))
		t.agree(ours, theirs)
		return t.rates(ours, theirs)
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
		_, n := t.reported(t.run(warm(t.framed(workload), t.input(workload, megabytes))))
		return figure{n / (megabytes * 1000), fmt.Sprintf("%.0f in %d MB", n, megabytes)}
	}
}

func memory(workload string) func(*trial) figure {
	return func(t *trial) figure {
		peak := t.run(t.compiledJob(workload, t.input(workload, megabytes))).peak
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
		return t.rates(t.pair(
			warm(t.framed("postfix"), t.input("postfix", megabytes)),
			warm(t.framed(workload), t.input(input, megabytes))))
	}
}

func translateCost(workload, input string) func(*trial) figure {
	return func(t *trial) figure {
		return t.versus(
			t.translateJob(workload, t.input(input, megabytes)),
			t.translateJob("postfix", t.input("postfix", megabytes)))
	}
}

func scopes(translate translator) func(*trial) figure {
	return func(t *trial) figure {
		return figure{value: t.best(translate(t, "scopes", t.input("scopes", 100_000))).seconds}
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
