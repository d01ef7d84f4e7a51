package pattern

import "encoding/binary"

// Minimal gives the automaton with the fewest states that matches the same, by
// Moore's method. Fewer states make longer loops in generated code.
func (a *Automaton) Minimal() *Automaton {
	group := make([]int, len(a.States))
	var members []int // one of each group
	for count := -1; count != len(members); {
		count, members = len(members), nil
		known, refined := map[string]int{}, make([]int, len(group))
		for i := range a.States {
			key := string(a.signature(i, group))
			if _, ok := known[key]; !ok {
				known[key], members = len(members), append(members, i)
			}
			refined[i] = known[key]
		}
		group = refined
	}
	minimal := &Automaton{Bounds: a.Bounds, Classes: a.Classes}
	for _, i := range members {
		state := State{Accepts: a.States[i].Accepts}
		for _, next := range a.States[i].Next {
			state.Next = append(state.Next, groupOf(next, group))
		}
		minimal.States = append(minimal.States, state)
	}
	minimal.tabulate()
	return minimal
}

func (a *Automaton) signature(state int, group []int) []byte {
	key := []byte{0}
	if a.States[state].Accepts {
		key[0] = 1
	}
	for _, next := range a.States[state].Next {
		key = binary.AppendVarint(key, int64(groupOf(next, group)))
	}
	return key
}

func groupOf(state int, group []int) int {
	if state == Dead {
		return Dead
	}
	return group[state]
}
