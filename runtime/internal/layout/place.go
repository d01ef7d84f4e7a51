package layout

import (
	"context"
	"math"
	"slices"
)

// gap is the least distance between neighbours in a layer.
const gap = 14

// place gives the vertices their x, pulling linked ones into line, and
// returns the width.
func (g *layered) place(ctx context.Context) float64 {
	for _, layer := range g.layers {
		settle(layer, func(*vertex) pull { return pull{0, 1} })
	}
	for round, rounds := 0, g.rounds(300); round < rounds && ctx.Err() == nil; round++ {
		slack := 20 * math.Pow(0.01, float64(round)/float64(rounds))
		layers := slices.All(g.layers)
		if round%2 == 1 {
			layers = slices.Backward(g.layers)
		}
		for _, layer := range layers {
			settle(layer, func(v *vertex) pull { return v.pull(slack) })
		}
	}
	left, right := math.Inf(1), 0.0
	all := slices.Concat(g.layers...)
	for _, v := range all {
		left = min(left, v.x-v.width/2)
	}
	for _, v := range all {
		v.x -= left
		right = max(right, v.x+v.width/2)
	}
	return right
}

// A pull draws toward x with some strength.
type pull struct{ x, strength float64 }

func (p pull) with(q pull) pull {
	strength := p.strength + q.strength
	return pull{(p.x*p.strength + q.x*q.strength) / strength, strength}
}

// pull is stronger for links that are straight already, give or take the slack.
// That makes many straight and a few bent, rather than all a little crooked.
func (v *vertex) pull(slack float64) pull {
	total := pull{v.x, 1e-6}
	for _, links := range [][]link{v.above, v.below} {
		for _, l := range links {
			x := l.to.x + l.there - l.here
			p := pull{x, 1 / (math.Abs(x-v.x) + slack)}
			if !v.node && !l.to.node && !v.turn && !l.to.turn {
				p.strength *= 4
			}
			total = total.with(p)
		}
	}
	return total
}

// settle moves a layer's vertices as near to where they are pulled as their
// order and widths allow: those that would collide move as one block.
func settle(layer []*vertex, pulled func(*vertex) pull) {
	type block struct {
		pull
		count int
	}
	var blocks []block
	packed, edge := make([]float64, len(layer)), 0.0
	for i, v := range layer {
		packed[i], edge = edge+v.width/2, edge+v.width+gap
		b := block{pulled(v), 1}
		for b.x -= packed[i]; len(blocks) > 0 && blocks[len(blocks)-1].x > b.x; blocks = blocks[:len(blocks)-1] {
			last := blocks[len(blocks)-1]
			b = block{last.with(b.pull), last.count + b.count}
		}
		blocks = append(blocks, b)
	}
	i := 0
	for _, b := range blocks {
		for end := i + b.count; i < end; i++ {
			layer[i].x = b.x + packed[i]
		}
	}
}
