package compile

import (
	"fmt"
	"slices"

	"github.com/irons/irons/meta/internal/grammar"
	"github.com/irons/irons/meta/internal/plan"
)

type compiler struct {
	*Pass
	plan       *plan.Plan
	changeable []bool
	goals      map[int]*Goal
	queue      []*Goal
	goal       *Goal // at hand
	states     map[*plan.State]*State
	steps      map[*plan.Choice]*Step
}

// New works out the code for a pass.
func New(pass *grammar.Pass) *Pass {
	p := plan.New(pass, plan.Options{Compiled: true})
	c := &compiler{Pass: &Pass{Grammar: pass, Class: p.Class}, plan: p, changeable: p.Changeable(), goals: map[int]*Goal{}}
	c.describeTerminals()
	c.describeSkipping()
	c.need(grammar.Root)
	for _, t := range p.Bare() {
		c.needToken(t)
	}
	for len(c.queue) > 0 {
		next := c.queue[0]
		c.queue = c.queue[1:]
		c.compile(next)
	}
	slices.SortFunc(c.Goals, func(a, b *Goal) int { return a.Subject - b.Subject })
	return c.Pass
}

func (c *compiler) need(subject int) *Goal {
	if c.goals[subject] == nil {
		s := &c.Grammar.Subjects[subject]
		g := &Goal{Subject: subject, Name: s.Name, Lexical: s.Lexical, Empty: c.plan.Nullable(grammar.Component{Index: subject})}
		c.goals[subject], c.queue = g, append(c.queue, g)
	}
	return c.goals[subject]
}

func (c *compiler) needToken(terminal int) {
	if t := &c.Grammar.Terminals[terminal]; t.Kind == grammar.Token {
		c.need(t.Subject)
	}
}

// compile also goes through the goals that get no code, for those that they call.
func (c *compiler) compile(g *Goal) {
	c.goal, c.states, c.steps = g, map[*plan.State]*State{}, map[*plan.Choice]*Step{}
	planned := c.plan.Goal(g.Subject)
	start := c.state(planned.Start)
	if !planned.Searched && !c.changeable[g.Subject] {
		slices.Sort(g.Sentences)
		g.Start, g.Size, g.Sentences = start, len(c.states), slices.Compact(g.Sentences)
		c.Goals = append(c.Goals, g)
	}
}

func (c *compiler) state(s *plan.State) *State {
	if known := c.states[s]; known != nil {
		return known
	}
	state := &State{}
	c.states[s] = state
	state.Sentence, state.Matched = s.Place()
	if s.Ready(); s.Only != nil {
		state.Branches = []Branch{{Options: c.options(s, s.Only)}}
		return state
	}
	// Classes with the same options share a branch.
	branchOf, known := map[uint16]int{}, map[string]int{}
	for next, class := range c.Class {
		if _, ok := branchOf[class]; !ok {
			branchOf[class] = c.branch(s, state, s.Junction(class), known)
		}
		if i := branchOf[class]; i >= 0 {
			state.Branches[i].Next = append(state.Branches[i].Next, next)
		}
	}
	return state
}

// branch finds or makes the branch for a junction's options, and gives its index.
func (c *compiler) branch(s *plan.State, state *State, options []plan.Option, known map[string]int) int {
	if len(options) == 0 {
		return -1
	}
	var rivals []plan.Option
	if s == s.Goal.Start {
		rivals, options = c.opening(options)
	}
	var key []byte
	for i, o := range slices.Concat(rivals, options) {
		if key = fmt.Appendf(key, "%p", o.Choice); i > 0 || len(options) > 1 && o.Choice.Kind != plan.Match {
			key = fmt.Append(key, o.Sure, o.Tests) // the first is tried whatever they say
		}
	}
	if _, ok := known[string(key)]; !ok {
		b := Branch{Options: c.options(s, options)}
		for _, o := range rivals {
			taken := o.Choice
			if taken.Via != nil {
				taken = taken.Via
			}
			b.Rivals = append(b.Rivals, Option{Step: c.step(s, taken), Terminal: c.terminal(o.Choice.Component.Index)})
		}
		known[string(key)], state.Branches = len(state.Branches), append(state.Branches, b)
	}
	return known[string(key)]
}

// opening settles the order of a goal's first terminals, as far as it is known
// before they are matched.
func (c *compiler) opening(options []plan.Option) (rivals, rest []plan.Option) {
	via, late := plan.Lead(options)
	if via != nil {
		return nil, slices.Concat([]plan.Option{{Choice: via, Sure: true}}, late)
	}
	first := slices.Clone(options[:len(options)-len(late)])
	length := func(o plan.Option) int { return len(c.Terminals[o.Choice.Component.Index].Literal) }
	if len(first) > 1 && slices.ContainsFunc(first, func(o plan.Option) bool { return o.Choice.Via != nil || length(o) == 0 }) {
		return first, late
	}
	slices.SortStableFunc(first, func(a, b plan.Option) int { return length(b) - length(a) })
	return nil, append(first, late...)
}

func (c *compiler) options(s *plan.State, planned []plan.Option) []Option {
	var options []Option
	for _, o := range planned {
		option := Option{Step: c.step(s, o.Choice), Sure: o.Sure}
		for _, t := range o.Tests {
			option.Tests = append(option.Tests, c.Terminals[t])
		}
		for at, choice := s, o.Choice; choice.Kind == plan.Ahead; at, choice = choice.To, choice.To.Only[0].Choice {
			option.Aheads = append(option.Aheads, c.step(at, choice))
			if choice.To.Ready(); choice.To.Only == nil {
				break
			}
		}
		options = append(options, option)
	}
	for i, taken := range planned {
		for k := i + 1; k < len(planned); k++ {
			if !c.plan.Excludes(taken.Choice, planned[k].Choice) {
				options[i].Others = append(options[i].Others, options[k])
			}
		}
	}
	return options
}

func (c *compiler) terminal(index int) *Terminal {
	c.needToken(index)
	return c.Terminals[index]
}

func (c *compiler) step(from *plan.State, choice *plan.Choice) *Step {
	if known := c.steps[choice]; known != nil {
		return known
	}
	step := &Step{}
	c.steps[choice] = step
	switch choice.Kind {
	case plan.Accept:
		return step
	case plan.Close:
		step.Closes = c.closing(choice.Sentence)
	default:
		c.describeMatch(step, from, choice)
	}
	step.To = c.state(choice.To)
	return step
}

func (c *compiler) describeMatch(step *Step, from *plan.State, choice *plan.Choice) {
	if choice.Component.Terminal {
		step.Terminal = c.terminal(choice.Component.Index)
	} else {
		step.Goal = c.need(choice.Component.Index)
	}
	_, step.Component = from.Place()
	step.Ahead, step.Writes = choice.Component.Ahead, !choice.Span
	step.Some = choice.Kind == plan.Match && from == from.Goal.Start && step.Terminal.Empty
	step.None = choice.Kind == plan.MatchEmpty
	if a := choice.Action; a != nil {
		step.Before, step.Drop = c.output(choice.Sentence, a.Before), a.Drop
	}
}

func (c *compiler) closing(sentence int) *Closing {
	c.goal.Sentences = append(c.goal.Sentences, sentence)
	planned := c.plan.Closing(sentence)
	closing := &Closing{Sentence: sentence, Empty: true, Streamed: planned.Style == plan.Streamed}
	if closing.Streamed {
		closing.Output = c.output(sentence, planned.Parts)
	}
	for _, component := range c.Grammar.Sentences[sentence].Components {
		closing.Writes = append(closing.Writes, !c.plan.Span(component))
		closing.Empty = closing.Empty && c.plan.Nullable(component)
	}
	return closing
}

// output writes literals as text, since it knows what they matched.
func (c *compiler) output(sentence int, parts []grammar.Part) []Output {
	var output []Output
	for _, p := range parts {
		text := p.Text
		if p.Op == grammar.Rho {
			component := c.Grammar.Sentences[sentence].Components[p.Index]
			if !component.Terminal || c.Terminals[component.Index].Literal == "" {
				output = append(output, Output{Component: p.Index})
				continue
			}
			text = c.Terminals[component.Index].Literal
		}
		if n := len(output) - 1; n >= 0 && output[n].Text != "" {
			output[n].Text += text
		} else if text != "" {
			output = append(output, Output{Text: text})
		}
	}
	return output
}
