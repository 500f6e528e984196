package engine

// Keys sets each ids[i] to the number of the key text[starts[i]:ends[i]], or to
// Boundary if that is empty. It calls added for each fresh number, which must be
// defined then. Text has intern.LongSlack bytes of spare capacity. A worker that takes
// keys so takes no words.
func (w *Worker) Keys(ids []ID, text []byte, starts, ends []uint32, added func(i int, id ID)) {
	w.keys.InternLong(ids, text, starts, ends, added)
}
