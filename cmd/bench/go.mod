module github.com/irons/irons/cmd/bench

go 1.26.0

tool golang.org/x/tools/cmd/goyacc

require (
	github.com/antlr4-go/antlr/v4 v4.13.1
	github.com/yuin/gopher-lua v1.1.2
)

require (
	golang.org/x/exp v0.0.0-20240506185415-9bf2ced13842 // indirect
	golang.org/x/tools v0.53.0 // indirect
)
