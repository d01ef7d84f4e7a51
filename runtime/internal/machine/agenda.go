package machine

import "math/rand/v2"

// An Agenda holds the enabled activities, and picks the next to fire.
//
// A plain run takes the newest, which keeps few calls open at once. A profile
// or trace goes in steps: each fires those that were enabled before it began,
// the oldest first. The results do not depend on the order.
type Agenda[T any] struct {
	Step int64 // the current one, from 1

	enabled []T
	config  *Config
	random  *rand.Rand
	inSteps bool
	oldest  int // the index in enabled, when going in steps
	left    int // activities of the current step
}

// NewAgenda makes an empty agenda.
func NewAgenda[T any](c *Config) Agenda[T] {
	a := Agenda[T]{config: c, inSteps: c.inSteps()}
	if c.Shuffle != 0 {
		a.random = rand.New(rand.NewPCG(c.Shuffle, 0))
	}
	return a
}

func (c *Config) inSteps() bool { return c.Profile != nil || c.Trace != nil && c.Shuffle == 0 }

// Add notes an enabled activity.
func (a *Agenda[T]) Add(activity T) { a.enabled = append(a.enabled, activity) }

// Empty reports whether nothing can fire.
func (a *Agenda[T]) Empty() bool { return len(a.enabled) == a.oldest }

// Next removes an activity from an agenda that is not empty.
func (a *Agenda[T]) Next() T {
	if a.inSteps {
		return a.nextInStep()
	}
	last := len(a.enabled) - 1
	if a.random != nil {
		i := a.random.IntN(last + 1)
		a.enabled[i], a.enabled[last] = a.enabled[last], a.enabled[i]
	}
	activity := a.enabled[last]
	a.enabled = a.enabled[:last]
	a.Step++
	return activity
}

func (a *Agenda[T]) nextInStep() T {
	if a.left == 0 {
		if a.oldest > len(a.enabled)/2 {
			a.enabled, a.oldest = a.enabled[:copy(a.enabled, a.enabled[a.oldest:])], 0
		}
		if a.left = len(a.enabled) - a.oldest; a.config.Processors > 0 {
			a.left = min(a.left, a.config.Processors)
		}
		if a.Step++; a.config.Profile != nil {
			a.config.Profile.record(int64(a.left))
		}
	}
	a.left--
	a.oldest++
	return a.enabled[a.oldest-1]
}

// A Profile counts the activities of each step.
type Profile struct {
	Activities, Steps, Peak int64
	Stride                  int64   // a power of two
	Counts                  []int64 // the activities of each Stride steps
}

// maxCounts bounds a profile's size; when it is reached, the stride doubles.
const maxCounts = 4096

func (p *Profile) record(activities int64) {
	p.Stride = max(p.Stride, 1)
	if p.Steps == maxCounts*p.Stride {
		for i := range maxCounts / 2 {
			p.Counts[i] = p.Counts[2*i] + p.Counts[2*i+1]
		}
		p.Counts, p.Stride = p.Counts[:maxCounts/2], 2*p.Stride
	}
	if p.Steps&(p.Stride-1) == 0 {
		p.Counts = append(p.Counts, 0)
	}
	p.Counts[len(p.Counts)-1] += activities
	p.Activities, p.Steps, p.Peak = p.Activities+activities, p.Steps+1, max(p.Peak, activities)
}
