package grammar

// The built-in functions. Generated code holds their numbers, so new ones go last.
const (
	FnLength = iota
	FnLabel
	FnRecall
	FnSource
	FnUpper
	FnLower
	FnIndent
	FnIf
	FnQuote
	FnEscape
	FnError
	FnLocal
	FnPosition
	FnCase
	FnCalc
	FnBefore
	FnAfter
	FnSlice
	FnBytes
	FnScope
	FnBind
	FnAssign
	FnLookup
	FnOwn
	FnJoin
	FnDo
)

// Any is the Max of a function that takes any number of arguments.
const Any = 1<<31 - 1

// A Signature describes a built-in function.
type Signature struct {
	Name     string
	Min, Max int    // how many arguments; Max is -1 for any even number
	Place    int    // which argument, from 1, must be a plain ρ; or 0
	Usage    string // for hints
}

// Builtins has the signatures of the built-in functions.
var Builtins = [...]Signature{
	FnLength:   {"length", 1, 1, 0, "φlength[s]"},
	FnLabel:    {"label", 0, 0, 0, "φlabel"},
	FnRecall:   {"recall", 1, 1, 0, "φrecall[n]"},
	FnSource:   {"source", 0, 1, 1, "φsource or φsource[ρn]"},
	FnUpper:    {"upper", 1, 1, 0, "φupper[s]"},
	FnLower:    {"lower", 1, 1, 0, "φlower[s]"},
	FnIndent:   {"indent", 2, 2, 0, "φindent[prefix; s]"},
	FnIf:       {"if", 4, 4, 0, "φif[a; b; yes; no]"},
	FnQuote:    {"quote", 1, 1, 0, "φquote[s]"},
	FnEscape:   {"escape", 1, 1, 0, "φescape[s]"},
	FnError:    {"error", 0, 2, 2, "φerror[message] or φerror[message; ρn]"},
	FnLocal:    {"local", 1, 1, 0, "φlocal[sentences]"},
	FnPosition: {"position", 0, 1, 1, "φposition or φposition[ρn]"},
	FnCase:     {"case", 2, -1, 0, "φcase[s; a; x; b; y; other]"},
	FnCalc:     {"calc", 1, 1, 0, "φcalc[expression]"},
	FnBefore:   {"before", 2, 2, 0, "φbefore[s; t]"},
	FnAfter:    {"after", 2, 2, 0, "φafter[s; t]"},
	FnSlice:    {"slice", 3, 3, 0, "φslice[s; from; to]"},
	FnBytes:    {"bytes", 1, 1, 0, "φbytes[s]"},
	FnScope:    {"scope", 1, 1, 0, "φscope[s]"},
	FnBind:     {"bind", 2, 2, 0, "φbind[key; value]"},
	FnAssign:   {"assign", 2, 2, 0, "φassign[key; value]"},
	FnLookup:   {"lookup", 1, 1, 0, "φlookup[key]"},
	FnOwn:      {"own", 1, 1, 0, "φown[key]"},
	FnJoin:     {"join", 0, Any, 0, "φjoin[a; b]"},
	FnDo:       {"do", 1, 1, 0, "φdo[s]"},
}
