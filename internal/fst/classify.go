package fst

// mix folds one more number into a hash.
func mix[T ~int32 | ~uint32](hash uint64, v T) uint64 {
	hash = (hash + uint64(uint32(v)) + 1) * 0x9E3779B97F4A7C15
	return hash ^ hash>>29
}

// classify groups items that are equal, given hashes that agree where they are.
// It returns each item's class and each class's first item. Classes are numbered
// in the order of their first items.
func classify(hashes []uint64, equal func(i, j int) bool) (classOf []int32, firsts []int) {
	classOf = make([]int32, len(hashes))
	byHash := map[uint64]int32{}
	for i, hash := range hashes {
		class, ok := byHash[hash]
		for ok && !equal(firsts[class], i) {
			hash++
			class, ok = byHash[hash]
		}
		if !ok {
			class = int32(len(firsts))
			byHash[hash] = class
			firsts = append(firsts, i)
		}
		classOf[i] = class
	}
	return classOf, firsts
}
