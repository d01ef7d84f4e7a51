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

// Method is Call for method(receiver, argument). Unlike a closure, that allocates nothing.
func Method[T, A, R any](s *Stack, method func(T, A) R, receiver T, argument A) (result R) {
	if s.depth++; s.depth%levels != 0 {
		result = method(receiver, argument)
	} else {
		var far R
		onNewStack(func() { far = method(receiver, argument) })
		result = far
	}
	s.depth--
	return result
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
