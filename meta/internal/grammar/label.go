package grammar

import "strings"

// InGroup tells whether a typed sentence is an alternative in a group, and so
// has no arrow and subject at its end.
func (s *Sentence) InGroup() bool {
	rest := s.Text[:max(strings.LastIndexByte(s.Text, ' '), 0)]
	rest = strings.TrimSuffix(rest, "?")
	return !strings.HasSuffix(rest, "→") && !strings.HasSuffix(rest, "->") || strings.ContainsAny(s.Text[len(rest):], `"/)`)
}

// Label gives a typed sentence on one line, without its definition.
func (s *Sentence) Label() string {
	lines := strings.Split(s.Text, "\n")
	for i := range lines {
		lines[i] = strings.TrimSpace(lines[i])
	}
	if s.InGroup() {
		return "(" + strings.Join(lines, " ") + ")"
	}
	return strings.Join(lines, " ")
}
