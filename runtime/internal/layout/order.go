package layout

import (
	"cmp"
	"context"
	"slices"
)

// rounds gives large graphs fewer of a step that is repeated.
func (g *layered) rounds(most int) int {
	return max(min(most, most*50_000/(g.points+1)), 2)
}

// order sorts each layer by its vertices' neighbours, down and up in turn, and
// keeps the orders in which the fewest links cross.
func (g *layered) order(ctx context.Context) {
	var best [][]*vertex
	fewest := -1
	for round := 0; round < g.rounds(24) && fewest != 0 && ctx.Err() == nil; round++ {
		layers, links := slices.All(g.layers), func(v *vertex) []link { return v.above }
		if round%2 == 1 {
			layers, links = slices.Backward(g.layers), func(v *vertex) []link { return v.below }
		}
		for _, layer := range layers {
			sortLayer(layer, links)
		}
		if n := g.crossings(); best == nil || n < fewest {
			best, fewest = nil, n
			for _, layer := range g.layers {
				best = append(best, slices.Clone(layer))
			}
		}
	}
	for i, layer := range best {
		g.layers[i] = layer
		number(layer)
	}
}

func number(layer []*vertex) {
	for i, v := range layer {
		v.order = i
	}
}

// key orders ports: by their vertices, then from left to right.
func (v *vertex) key(offset float64) float64 { return float64(v.order) + offset/(v.width+1) }

// sortLayer moves the vertices that have links to the mean of their other
// ends. The rest keep their places.
func sortLayer(layer []*vertex, links func(*vertex) []link) {
	var moving []*vertex
	for _, v := range layer {
		if len(links(v)) == 0 {
			continue
		}
		v.x = 0
		for _, l := range links(v) {
			v.x += l.to.key(l.there) / float64(len(links(v)))
		}
		moving = append(moving, v)
	}
	slices.SortStableFunc(moving, func(a, b *vertex) int { return cmp.Compare(a.x, b.x) })
	for i, v := range layer {
		if len(links(v)) > 0 {
			layer[i], moving = moving[0], moving[1:]
		}
	}
	number(layer)
}

func (g *layered) crossings() (n int) {
	for _, layer := range g.layers {
		var ends [][2]float64
		for _, v := range layer {
			for _, l := range v.below {
				ends = append(ends, [2]float64{v.key(l.here), l.to.key(l.there)})
			}
		}
		slices.SortFunc(ends, func(a, b [2]float64) int { return slices.Compare(a[:], b[:]) })
		// Taken from left to right, a link crosses the earlier ones that end to its right.
		var seen []float64
		for _, e := range ends {
			i, _ := slices.BinarySearch(seen, e[1]+1e-9)
			n += len(seen) - i
			seen = slices.Insert(seen, i, e[1])
		}
	}
	return n
}
