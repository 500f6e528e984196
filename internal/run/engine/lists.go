package engine

// lists keeps a list for some of the numbers in a cache, all in one buffer.
// Numbers are set in rising order.
type lists[T any] struct {
	items []T
	// ends[id] is where the list of id ends, and that of the next number starts.
	ends []uint32
}

func (l *lists[T]) set(id ID, items []T) {
	for len(l.ends) < int(id) {
		l.ends = append(l.ends, uint32(len(l.items)))
	}
	l.items = append(l.items, items...)
	l.ends = append(l.ends, uint32(len(l.items)))
}

func (l *lists[T]) get(id ID) []T {
	if id == Boundary || int(id) >= len(l.ends) {
		return nil
	}
	return l.items[l.ends[id-1]:l.ends[id]]
}

func (l *lists[T]) empty() bool { return len(l.ends) == 0 }

func (l *lists[T]) clear() { l.items, l.ends = l.items[:0], l.ends[:0] }
