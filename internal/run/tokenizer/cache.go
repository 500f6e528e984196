package tokenizer

import (
	"slices"

	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/wordtable"
)

const (
	// maxCachedChunk leaves out long chunks, which hardly ever recur.
	maxCachedChunk = 64
	// maxCachedWords keeps the cache's lists within 2 MB.
	maxCachedWords = 160_000
	// Past fewCachedWords, the lists get all their room at once. Growing them step by step
	// would touch several times as much memory.
	fewCachedWords = 2 << 10
	// maxCachedClitics is for a language in which many words have lists. It takes 5 MB.
	maxCachedClitics = 400_000
	// copyWidth is how many fragments copySimple moves at a time.
	copyWidth = 16
)

// cache is the fast twin of Splitter.splitPlainly. It looks up the fragments of a step's
// text in the word table, and runs the tokenizer only on those that are new. Most
// fragments are simple words, whose spans and IDs it just copies.
type cache struct {
	*Splitter
	prover prover
	// lists holds the words of the fragments and chunks that are not simple. The table's
	// Details has the index of the first word of each.
	lists []word

	// The present step's fragments are the splitter's spans, with these IDs and flags.
	ids   []wordtable.ID
	flags []wordtable.Flags
	// stops lists the fragments that cannot just be copied.
	stops []uint32
	// unnumbered has the spans of the last words of lists, which have no IDs yet.
	unnumbered scan.Spans

	scratch struct {
		ids     []wordtable.ID
		flags   []wordtable.Flags
		indexes []uint32
	}
}

func newCache(s *Splitter) *cache {
	// A newline touches the fragment before it, which may always be cut from it.
	s.table.Entries[wordtable.Boundary].Flags |= examined | isStop | isMarks | isWord
	return &cache{Splitter: s, prover: newProver(s.tokenizer), lists: make([]word, 1)}
}

// forget drops the cached words that hold IDs, if the table has evicted words since the last call.
func (s *Splitter) forget() {
	if s.evictions == s.table.Evictions || s.cache == nil {
		return
	}
	s.evictions = s.table.Evictions
	s.cache.forget()
	if s.joiner != nil {
		s.joiner.forget()
	}
}

func (c *cache) forget() {
	c.lists = c.lists[:1]
	for id := 1; id < len(c.table.Entries); id++ {
		if e := &c.table.Entries[id]; e.Flags&simple == 0 {
			e.Flags &^= wordtable.TokenizerFlags
		}
	}
}

func (c *cache) split(from, to int) {
	if len(c.lists) > maxCachedWords && (c.tokenizer.affixes == nil || len(c.lists) > maxCachedClitics) {
		c.forget()
	}
	if len(c.lists) > fewCachedWords && cap(c.lists) < maxCachedWords {
		c.lists = append(make([]word, 0, maxCachedWords+MaxChunk), c.lists...)
	}
	n := c.findFragments(from, to)
	c.examineNewFragments(n)
	c.findStops(n)
	i := 0
	for _, stop := range c.stops {
		// The first token after one that may end a sentence needs a decision too.
		for i < int(stop) && c.tokenizer.MayEnd(c.last) {
			if c.flags[i]&isWord != 0 && c.spans.Ends[i] != c.spans.Starts[i+1] {
				c.endBefore(Kind(headOfFragment(c.flags[i])), int(c.spans.Starts[i]))
				break
			}
			i = c.addChunk(i)
		}
		if i > int(stop) {
			continue
		}
		switch c.copySimple(i, int(stop)); {
		case int(stop) == n:
		case c.ids[stop] == wordtable.Boundary:
			c.addNewline(int(c.spans.Starts[stop]))
			i = int(stop) + 1
		default:
			i = c.addChunk(int(stop))
		}
	}
	c.at = max(c.at, to)
}

// findFragments finds the spans, IDs and flags of the fragments of some text, and counts
// them. One more follows them, which is not simple and touches nothing.
func (c *cache) findFragments(from, to int) (n int) {
	c.spans.Resize(0)
	c.spans.SplitPunctuation(c.text, from, to)
	n = c.spans.Len()
	c.ids, c.flags = slices.Grow(c.ids[:0], n+2*copyWidth)[:n+1], slices.Grow(c.flags[:0], n+2*copyWidth)[:n+1]
	c.table.FindAll(c.ids, c.flags, c.text, c.spans)
	c.spans.Grow(2 * copyWidth)
	c.spans.Add(to+1, to+1)
	c.ids[n], c.flags[n] = wordtable.Boundary, 0
	return n
}

func (c *cache) examineNewFragments(n int) {
	c.scratch.indexes = wordtable.AppendLacking(c.scratch.indexes[:0], c.flags[:n], examined)
	for _, i := range c.scratch.indexes {
		c.flags[i] = c.examine(c.ids[i], int(c.spans.Starts[i]), int(c.spans.Ends[i]))
	}
	c.numberWords()
}

// examine returns the flags of a fragment or chunk, which it tokenizes if it is new.
// numberWords must follow.
func (c *cache) examine(id wordtable.ID, start, end int) wordtable.Flags {
	if flags := c.table.Entries[id].Flags; flags&examined != 0 {
		return flags
	}
	text := c.text[start:end]
	if flags := c.prover.flagsOfLetters(text, c.table.Short(id)); flags != 0 {
		c.table.Entries[id].Flags |= flags
		return flags
	}
	c.tokens = c.matcher.appendTokens(c.tokens[:0], text)
	flags := c.prover.flags(text, c.tokens, &c.matcher)
	c.table.Entries[id].Flags |= flags
	if flags&simple != 0 {
		return flags
	}
	first := len(c.lists)
	if flags&inContext != 0 || slices.ContainsFunc(c.tokens, func(t Token) bool { return t.Words != nil }) {
		c.numberWords()
		c.lists = append(c.lists, c.spellTokens(text)...)
	} else {
		for i := range c.tokens {
			// Filling the word in place is faster than copying one that has just been written.
			c.lists = append(c.lists, word{})
			t, w := &c.tokens[i], &c.lists[first+i]
			w.start, w.end, w.kind, w.role = uint16(t.Start), uint16(t.End), t.Kind, t.role
			c.unnumbered.Add(start+t.Start, start+t.End)
		}
	}
	if c.table.Details[id] = 0; len(c.lists) > first {
		c.table.Details[id], c.lists[len(c.lists)-1].final = uint32(first), true
	}
	return flags
}

// numberWords finds the IDs of the unnumbered words, all together.
func (c *cache) numberWords() {
	s, n := &c.scratch, c.unnumbered.Len()
	s.ids, s.flags = slices.Grow(s.ids[:0], n)[:n], slices.Grow(s.flags[:0], n)[:n]
	c.table.FindAll(s.ids, s.flags, c.text, c.unnumbered)
	for i, id := range s.ids {
		c.lists[len(c.lists)-n+i].id = id
	}
	c.unnumbered.Resize(0)
}

// findStops lists the fragments that are not simple, or may not be cut from the next.
func (c *cache) findStops(n int) {
	s := &c.scratch
	s.flags = slices.Grow(s.flags[:0], n+2*copyWidth)[:n+1]
	markCopyable(s.flags[:n], c.flags, c.spans.Starts, c.spans.Ends)
	s.flags[n] = 0
	c.stops = wordtable.AppendLacking(c.stops[:0], s.flags, simple)
}

// markCopyablePortable copies the flags of each fragment, but clears them if it touches the
// next and may not be cut from it. The other lists have one item more than marked.
func markCopyablePortable(marked, flags []wordtable.Flags, starts, ends []uint32) {
	for i := range marked {
		if marked[i] = flags[i]; ends[i] == starts[i+1] && !mayCut(flags[i], flags[i+1]) {
			marked[i] = 0
		}
	}
}

// copySimple adds the fragments from first up to end, which are simple words.
func (c *cache) copySimple(first, end int) {
	if first == end {
		return
	}
	w, at := c.words, c.words.Len()
	n := at + end - first
	if min(cap(w.Starts), cap(w.Ends), cap(w.IDs)) < n+copyWidth {
		w.Grow(2*n + copyWidth)
		w.IDs = slices.Grow(w.IDs, 2*n+copyWidth)
	}
	// Copying too many is cheaper than a branch on how many.
	for ; first < end; first, at = first+copyWidth, at+copyWidth {
		move(w.Starts[at:at+copyWidth], c.spans.Starts[first:first+copyWidth])
		move(w.Ends[at:at+copyWidth], c.spans.Ends[first:first+copyWidth])
		move(w.IDs[at:at+copyWidth], c.ids[first:first+copyWidth])
	}
	w.Starts, w.Ends, w.IDs = w.Starts[:n], w.Ends[:n], w.IDs[:n]
	c.open, c.last, c.afterNewline = true, goesOn, false
}

// move copies copyWidth values in line, which Go does only for 16 bytes at a time.
func move[T ~uint32](to, from []T) {
	dst, src := (*[copyWidth]T)(to), (*[copyWidth]T)(from)
	*(*[4]T)(dst[:]) = *(*[4]T)(src[:])
	*(*[4]T)(dst[4:]) = *(*[4]T)(src[4:])
	*(*[4]T)(dst[8:]) = *(*[4]T)(src[8:])
	*(*[4]T)(dst[12:]) = *(*[4]T)(src[12:])
}

// touchesNext reports whether fragment i and the next are parts of one chunk.
func (c *cache) touchesNext(i int) bool {
	return c.spans.Ends[i] == c.spans.Starts[i+1] && c.ids[i+1] != wordtable.Boundary && c.ids[i] != wordtable.Boundary
}

// addChunk adds the rest of the chunk that holds fragment i, and returns the index after
// it. Any fragments of the chunk before the ith were simple, and are added already.
func (c *cache) addChunk(i int) int {
	// A bracket after a sentence may open a note mark.
	last, separable := i, c.flags[i]&inContext == 0 && (c.text[c.spans.Starts[i]] != '[' || !c.tokenizer.MayEnd(c.last))
	for ; c.touchesNext(last); last++ {
		separable = separable && mayCut(c.flags[last], c.flags[last+1])
	}
	if !separable {
		first := i
		for first > 0 && c.touchesNext(first-1) {
			first--
		}
		c.words.Truncate(c.words.Len() - (i - first))
		c.addWhole(int(c.spans.Starts[first]), int(c.spans.Ends[last]))
		for last++; last < len(c.ids)-1 && int(c.spans.Starts[last]) < c.at; {
			last++
		}
		return last
	}
	if i < last && isBracket(headOfFragment(c.flags[i])) {
		c.endBefore(Kind(headOfFragment(c.flags[i+1])), int(c.spans.Starts[i]))
		c.last = goesOn
	}
	for ; i <= last; i++ {
		c.addExamined(int(c.spans.Starts[i]), int(c.spans.Ends[i]), c.ids[i], c.flags[i])
	}
	return i
}

// addWhole adds a chunk that cannot be cut into fragments.
func (c *cache) addWhole(start, end int) {
	if c.at = c.extend(start, end); c.at > end || end-start > maxCachedChunk {
		c.addWords(start, c.spell(c.text[start:c.at]))
		return
	}
	id := c.table.Find(c.text[start:end])
	flags := c.examine(id, start, end)
	c.numberWords()
	c.addExamined(start, end, id, flags)
}

// addExamined adds the words of a fragment or chunk that has been examined.
func (c *cache) addExamined(start, end int, id wordtable.ID, flags wordtable.Flags) {
	if flags&simple != 0 {
		head := headOfFragment(flags)
		c.endBefore(Kind(head), start)
		c.words.add(start, end, id)
		c.open, c.last, c.afterNewline = true, c.tokenizer.Following(c.last, kindOf(head, head)), false
		if head != tokenfile.CloseToken {
			c.last = goesOn
		}
		return
	}
	first, n := c.table.Details[id], 0
	if first > 0 {
		for n = 1; !c.lists[int(first)+n-1].final; {
			n++
		}
	}
	c.addWords(start, c.lists[first:][:n])
}
