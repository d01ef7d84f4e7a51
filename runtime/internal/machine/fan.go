package machine

import (
	"slices"

	"github.com/irons/irons/runtime/internal/graph"
)

// A Fan is where an arc leads.
type Fan struct {
	Ports []graph.Port // in the order in which to send
	// Copies says that a value gets several holders, and so must be Shared.
	Copies bool
}

// Fans gives each arc's.
func (c *Config) Fans(p *graph.Procedure) []Fan {
	fans := make([]Fan, len(p.Arcs))
	for arc, ports := range p.Destinations() {
		if fans[arc] = (Fan{ports, len(ports) > 1 && !isSwitch(p, ports)}); !c.inSteps() {
			slices.Reverse(ports) // the newest activity fires first, and should be the first in the text
		}
	}
	return fans
}

// isSwitch reports whether ports are two gates of which exactly one passes each token.
func isSwitch(p *graph.Procedure, ports []graph.Port) bool {
	if len(ports) != 2 || int(ports[1].Statement) == len(p.Statements) {
		return false
	}
	a, b := p.Statements[ports[0].Statement], p.Statements[ports[1].Statement]
	return min(a.Kind, b.Kind) == graph.GateTrue && max(a.Kind, b.Kind) == graph.GateFalse && a.In[0].Arc == b.In[0].Arc
}
