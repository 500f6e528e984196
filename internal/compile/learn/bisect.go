package learn

import "container/heap"

// Halves is a cluster, with the best way found to halve it: into Members[:Cut] and the rest.
type Halves struct {
	Members []int32
	Cut     int
	// Gain is what parting the halves is worth, or 0 if they should stay together.
	Gain float64
}

// Bisect halves whichever cluster gains most, starting from the given families, until there are
// k clusters or nothing is left to gain. halve may reorder the members that it is given.
func Bisect(families [][]int32, k int, halve func(members []int32) Halves) [][]int32 {
	var queue byGain
	for _, members := range families {
		if len(members) > 0 {
			heap.Push(&queue, halve(members))
		}
	}
	for len(queue) > 0 && len(queue) < k && queue[0].Gain > 0 {
		top := heap.Pop(&queue).(Halves)
		if top.Cut == 0 || top.Cut == len(top.Members) {
			heap.Push(&queue, Halves{Members: top.Members}) // Its gain was only rounding.
			continue
		}
		heap.Push(&queue, halve(top.Members[:top.Cut]))
		heap.Push(&queue, halve(top.Members[top.Cut:]))
	}
	clusters := make([][]int32, len(queue))
	for i, c := range queue {
		clusters[i] = c.Members
	}
	return clusters
}

// byGain is a heap with the greatest gain on top.
type byGain []Halves

func (q byGain) Len() int           { return len(q) }
func (q byGain) Less(i, j int) bool { return q[i].Gain > q[j].Gain }
func (q byGain) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *byGain) Push(c any)        { *q = append(*q, c.(Halves)) }
func (q *byGain) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
