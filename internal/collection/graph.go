package collection

// Components returns the strongly connected components of the graph on nodes,
// each after all those that it needs. Ties keep the order of nodes. needs may name nodes outside the graph.
func Components[T comparable](nodes []T, needs func(T) []T) [][]T {
	const unvisited, finished = 0, -1
	order := make(map[T]int, len(nodes))
	for _, node := range nodes {
		order[node] = unvisited
	}
	var components [][]T
	var stack []T
	var visit func(T) int
	visit = func(node T) int {
		stack = append(stack, node)
		own := len(stack)
		lowest := own
		order[node] = own
		for _, next := range needs(node) {
			switch position, known := order[next]; {
			case !known || position == finished:
			case position == unvisited:
				lowest = min(lowest, visit(next))
			default:
				lowest = min(lowest, position)
			}
		}
		if lowest == own {
			component := append([]T(nil), stack[own-1:]...)
			for _, member := range component {
				order[member] = finished
			}
			components, stack = append(components, component), stack[:own-1]
		}
		return lowest
	}
	for _, node := range nodes {
		if order[node] == unvisited {
			visit(node)
		}
	}
	return components
}

// Reaches reports whether to is from, or is needed by it, however indirectly.
func Reaches[T comparable](from, to T, needs func(T) []T) bool {
	seen := map[T]bool{from: true}
	for queue := []T{from}; len(queue) > 0; queue = queue[1:] {
		for _, next := range needs(queue[0]) {
			if !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	return seen[to]
}

// Sets is a partition of things into groups that can be joined. Each thing starts in a group of its own.
type Sets[T comparable] map[T]T

// Find returns the member that stands for a thing's group.
func (s Sets[T]) Find(thing T) T {
	for {
		next, joined := s[thing]
		if !joined {
			return thing
		}
		thing = next
	}
}

// Join puts things in one group.
func (s Sets[T]) Join(things ...T) {
	for _, thing := range things {
		if first, other := s.Find(things[0]), s.Find(thing); first != other {
			s[other] = first
		}
	}
}
