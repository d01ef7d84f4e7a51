package pattern

import (
	"encoding/binary"
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"
)

// Beyond these sizes, building an automaton costs more than it saves.
const (
	maxStates       = 1000
	maxInstructions = 4000
	maxCells        = 1 << 16
)

// Dead is the state in which no match can go on.
const Dead = -1

// An Automaton reads characters from state 0 until it is Dead. The match ends
// where it last was in an accepting state.
type Automaton struct {
	States []State
	// The characters from Bounds[i] up to the next bound have class Classes[i].
	Bounds  []rune
	Classes []int
}

// A State has a next state for each class of characters.
type State struct {
	Accepts bool
	Next    []int
	ascii   [utf8.RuneSelf]int16
}

// Step gives the state after a character.
func (a *Automaton) Step(state int, r rune) int {
	i, exact := slices.BinarySearch(a.Bounds, r)
	if !exact {
		i--
	}
	return a.States[state].Next[a.Classes[i]]
}

func (a *Automaton) match(src []byte, pos int) int {
	end := -1
	for at := 0; at != Dead; {
		state := &a.States[at]
		for pos < len(src) && src[pos] < utf8.RuneSelf && int(state.ascii[src[pos]&0x7f]) == at {
			pos++
		}
		if state.Accepts {
			end = pos
		}
		if pos == len(src) {
			break
		}
		if b := src[pos]; b < utf8.RuneSelf {
			at = int(state.ascii[b])
			pos++
		} else {
			r, size := utf8.DecodeRune(src[pos:])
			at = a.Step(at, r)
			pos += size
		}
	}
	return end
}

// A subsets builds states as lists of threads in order of priority. Threads
// behind a match are cut, which gives Go's leftmost-first result.
type subsets struct {
	prog    *syntax.Prog
	longest bool // cut only the yielding ones
	lazy    bool // some may be
	threads [][]uint32
	known   map[string]int
	seen    []bool
}

// A thread is an instruction's number, plus yielding once it has come to a lazy
// operator of a longest pattern.
const yielding = 1 << 12 // above maxInstructions

func determinise(prog *syntax.Prog, longest, lazy bool) *Automaton {
	asserts := func(inst syntax.Inst) bool { return inst.Op == syntax.InstEmptyWidth }
	if len(prog.Inst) > maxInstructions || slices.ContainsFunc(prog.Inst, asserts) {
		return nil
	}
	a := &Automaton{}
	takes := a.classify(prog)
	s := subsets{prog: prog, longest: longest, lazy: lazy, known: map[string]int{}, seen: make([]bool, yielding+len(prog.Inst))}
	if s.state([]uint32{uint32(prog.Start)}) == Dead {
		return nil
	}
	for len(a.States) < len(s.threads) {
		at := len(a.States)
		if at == maxStates || at*len(takes) > maxCells {
			return nil
		}
		threads := s.threads[at]
		state := State{Accepts: slices.ContainsFunc(threads, func(thread uint32) bool {
			return prog.Inst[thread%yielding].Op == syntax.InstMatch
		})}
		for _, taken := range takes {
			var next []uint32
			for _, thread := range threads {
				if pc := thread % yielding; taken[pc] != 0 {
					next = append(next, prog.Inst[pc].Out|thread&yielding)
				}
			}
			state.Next = append(state.Next, s.state(next))
		}
		a.States = append(a.States, state)
	}
	a.tabulate()
	return a
}

func (a *Automaton) tabulate() {
	for at := range a.States {
		for r := range rune(utf8.RuneSelf) {
			a.States[at].ascii[r] = int16(a.Step(at, r))
		}
	}
}

// classify groups the characters that all instructions treat alike, and tells
// for each class which instructions take it.
func (a *Automaton) classify(prog *syntax.Prog) (takes []string) {
	bounds := []rune{0, utf8.RuneSelf, unicode.MaxRune + 1}
	for pc := range prog.Inst {
		for i, r := range rangesOf(&prog.Inst[pc]) {
			bounds = append(bounds, r+rune(i%2))
		}
	}
	slices.Sort(bounds)
	bounds = slices.Compact(bounds)
	a.Bounds = bounds[:len(bounds)-1]
	size := len(prog.Inst)
	table := make([]byte, len(bounds)*size)
	for pc := range prog.Inst {
		for ranges := rangesOf(&prog.Inst[pc]); len(ranges) > 0; ranges = ranges[2:] {
			for i, _ := slices.BinarySearch(bounds, ranges[0]); bounds[i] <= ranges[1]; i++ {
				table[i*size+pc] = 1
			}
		}
	}
	classes := map[string]int{}
	for i := range a.Bounds {
		row := string(table[i*size : (i+1)*size])
		if _, ok := classes[row]; !ok {
			classes[row] = len(takes)
			takes = append(takes, row)
		}
		a.Classes = append(a.Classes, classes[row])
	}
	return takes
}

// state finds or makes the state for all that these instructions lead to.
func (s *subsets) state(from []uint32) int {
	if len(from) == 0 {
		return Dead
	}
	clear(s.seen)
	var threads []uint32
	matched := false
	for slices.Reverse(from); len(from) > 0; {
		thread := from[len(from)-1]
		from = from[:len(from)-1]
		yields := thread & yielding
		if s.seen[thread] || matched && (!s.longest || yields != 0) {
			continue
		}
		s.seen[thread] = true
		switch inst := &s.prog.Inst[thread%yielding]; {
		case inst.Op == syntax.InstFail:
		case inst.Op == syntax.InstAlt, inst.Op == syntax.InstAltMatch:
			from = append(from, inst.Arg|yields, inst.Out|yields)
		case inst.Op == syntax.InstCapture && s.lazy:
			from = append(from, inst.Out|yielding)
		case inst.Op == syntax.InstCapture, inst.Op == syntax.InstNop:
			from = append(from, inst.Out|yields)
		default:
			threads, matched = append(threads, thread), matched || inst.Op == syntax.InstMatch
		}
	}
	if len(threads) == 0 {
		return Dead
	}
	if s.longest && !s.lazy {
		slices.Sort(threads) // priority does not matter, so equal sets are one state
	}
	var key []byte
	for _, pc := range threads {
		key = binary.AppendUvarint(key, uint64(pc))
	}
	if _, ok := s.known[string(key)]; !ok {
		s.known[string(key)] = len(s.threads)
		s.threads = append(s.threads, threads)
	}
	return s.known[string(key)]
}
