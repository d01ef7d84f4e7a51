// Package deep lets a recursion go deeper than one goroutine's stack may grow.
package deep

// levels is how deep a recursion goes on one goroutine.
const levels = 10000

// A Stack counts the levels of one recursion. Its zero value is ready for use.
type Stack struct{ depth int }

// Call runs f one level deeper, now and then on a new goroutine. A panic in f
// reaches the caller either way.
func (s *Stack) Call(f func()) {
	if s.depth++; s.depth%levels != 0 {
		f()
	} else {
		onNewStack(f)
	}
	s.depth--
}

func onNewStack(f func()) {
	done := make(chan any)
	go func() {
		defer func() { done <- recover() }()
		f()
	}()
	if reason := <-done; reason != nil {
		panic(reason)
	}
}
