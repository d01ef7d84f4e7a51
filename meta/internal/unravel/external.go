package unravel

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/irons/irons/meta/internal/grammar"
)

// firstStandIn starts Unicode's last private-use plane. A Go function sees each
// private symbol as a character from there that its arguments do not hold.
const firstStandIn = 0x100000

func (e *evaluator) external(f int32, p *grammar.Part) {
	bounds := []int{len(e.out.text)}
	for _, a := range p.Arguments {
		bounds = append(bounds, e.value(f, a))
	}
	all, next := e.out.text[bounds[0]:], rune(firstStandIn)
	standIns := map[int]rune{}
	standIn := func(dst []byte, symbol int) []byte {
		for ; standIns[symbol] == 0; next++ {
			if next >= utf8.MaxRune || !bytes.ContainsRune(all, next) {
				standIns[symbol] = next
			}
		}
		return utf8.AppendRune(dst, standIns[symbol])
	}
	arguments := make([]string, len(p.Arguments))
	for i := range arguments {
		arguments[i] = string(decode(nil, e.out.text[bounds[i]:bounds[i+1]], standIn))
	}
	name := e.Pass.Externals[p.Index]
	result, err := e.External(name, arguments)
	if err != nil {
		e.fail(e.frames[f].node, fmt.Sprintf("φ%s: %v", name, err))
	}
	e.scratch.cut(0)
	e.scratch.text = grammar.AppendPlain(e.scratch.text, []byte(result))
	for symbol, r := range standIns {
		e.scratch.text = bytes.ReplaceAll(e.scratch.text, utf8.AppendRune(nil, r), grammar.AppendMark(nil, symbol))
	}
	e.yield(f, bounds[0])
}
