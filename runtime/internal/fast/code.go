// Package fast is the machine for daily use. It runs a graph's schedule as
// instructions on registers: no token is matched, numbers are not boxed, a
// structure with one holder is edited in place, and long independent work goes
// to other cores. Its results and its fault never depend on the cores.
//
// An instruction does only the common case of its operation. For all else, and
// so for every fault, the operation's own function runs, as on the other machines.
package fast

import (
	"github.com/irons/irons/runtime/internal/schedule"
	"github.com/irons/irons/runtime/internal/value"
)

// A Program is a compiled schedule. Nothing changes it, so runs may share it.
type Program struct {
	code      []instruction
	registers []register // by name
	lists     []register // of arguments and results
	constants []value.Value
	routines  []routine
	sections  []*section
	main      *routine
}

// A register indexes the frame of a call.
type register = int32

type routine struct {
	*schedule.Routine
	entry    int32
	size     int32 // of its frame
	sections []*section
}

// A section is the code between an opBegin and an opEnd.
type section struct {
	*schedule.Node
	routine     *routine
	begin, end  int32
	from, until int32 // a call among these instructions leaves time to start it
}

type instruction struct {
	op opcode
	// A test's outcome is inverted if inverse is set. It then goes to register a
	// or, for a branch, decides: the jump to a is taken if it equals when.
	inverse, branch, when bool
	loads                 bool // an index whose address the next instruction loads from
	a, b, c, d, e         int32
	at                    int32 // its index in the code
	k                     int64
	reciprocal            uint64 // 2⁶⁴/k, rounded up, if it divides by k

	next, target *instruction   // following pointers frees registers of the processor
	node         *schedule.Node // what it does the common case of
}

type opcode uint8

// Unless noted, a, b and c are registers, and the result goes to a. An opcode
// that ends in K has the integer k in place of c.
const (
	opGeneral  opcode = iota // has no common case
	opMove                   // b
	opConstant               // constants[b]
	opShare                  // gives a another holder

	opAdd
	opAddK
	opSub
	opMul
	opMulK
	opQuo
	opDiv
	opDivK // k > 1
	opMod
	opModK // k > 1
	opAbs
	opSqrt

	// On 32 bits:
	opIAdd
	opIAddK
	opISub
	opIMul
	opIMulK
	opIDiv
	opIDivK // k > 1
	opIMod
	opIModK // k > 1
	opIAbs

	opRAdd
	opRSub
	opRMul
	opOrd
	opFloat

	opSelect  // b[c]
	opSelect2 // b[c][d]
	opAppend  // b with d at [c]
	opAppend2 // b with e at [c][d]

	opCheck       // c, if it is in the range d…e
	opIndex       // b + (c-d)×k, if c is in the range d…e
	opIndexStatic // the same, with the number b
	opLoad        // from address b+k
	opLoadStatic  // from address k
	opLoadBool
	opLoadReal
	opStore // c, at address b+k
	opStoreStatic
	opStoreReal

	// Tests:
	opLess
	opLessK
	opGreaterK
	opILess
	opILessK
	opEqual
	opEqualK
	opWithin // whether b, going by d, has not passed c
	opTrue   // b
	opAnd
	opOr
	opOdd

	opJump       // to a
	opCall       // routines[k] from routines[e], with lists[c:d] in a frame at b; a takes a single result
	opReturn     // b
	opReturnList // lists[c:d], to the registers that follow the call's arguments in lists
	opBegin      // sections[k]
	opEnd        // sections[k]
)
