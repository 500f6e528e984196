package wordtable

import (
	"math"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/memory"
)

// Edits keeps a text, such as a lemma, for each word of a table under each tag. It holds only what
// differs from the word, so that the frequent words' texts take few cache lines.
type Edits struct {
	// Endings holds the edits' bytes, and has room for EditSlack more.
	Endings []byte
	// byID has each word's edits under the first two tags that it took. Any other has one place in others.
	byID   [][2]Edit
	others *[otherEdits]otherEdit
	// evictions is the table's count when the edits were made.
	evictions int
}

const (
	// EditSlack is how many bytes may be read from the start of any ending.
	EditSlack = 32
	// NoEdit is the Length of an edit that stands for a text which is not kept.
	NoEdit = math.MaxUint8

	otherEdits, maxEndings = 1 << 12, 2 << 20
)

// Edit keeps so many bytes of a word, and adds so many from a place in Edits.Endings.
type Edit struct {
	Start uint32
	// tag has its bits inverted, so that the zero Edit is no tag's.
	tag          fstfile.Tag
	Keep, Length uint8
}

type otherEdit struct {
	id ID
	Edit
}

// Start must be called before each batch.
func (c *Edits) Start(t *Table, ids []ID) {
	if c.others == nil || c.evictions != t.Evictions || len(c.Endings) > maxEndings {
		c.Endings, c.byID, c.others, c.evictions = slices.Grow(c.Endings[:0], EditSlack), c.byID[:0], new([otherEdits]otherEdit), t.Evictions
	}
	c.byID = append(c.byID, make([][2]Edit, len(t.Entries)-len(c.byID))...)
	memory.Prefetch(c.byID, 1, ids)
}

// Find returns the edit of a word under a tag, or nil if it has not been set.
func (c *Edits) Find(id ID, tag fstfile.Tag) *Edit {
	both := &c.byID[id]
	if e := &both[min(both[0].tag^^tag, 1)]; e.tag == ^tag {
		return e
	}
	if e := c.other(id, tag); e.id == id && e.tag == ^tag {
		return &e.Edit
	}
	return nil
}

func (c *Edits) other(id ID, tag fstfile.Tag) *otherEdit {
	const spread = 1237
	return &c.others[(uint32(id)+spread*uint32(tag))%otherEdits]
}

// Set keeps the text of a word under a tag, unless keep is false or either is long.
func (c *Edits) Set(id ID, tag fstfile.Tag, word, text []byte, keep bool) *Edit {
	e := &c.byID[id][min(c.byID[id][0].tag, 1)]
	if e.tag != 0 {
		other := c.other(id, tag)
		other.id, e = id, &other.Edit
	}
	if *e = (Edit{tag: ^tag, Length: NoEdit}); !keep || max(len(word), len(text)) >= NoEdit {
		return e
	}
	for int(e.Keep) < min(len(word), len(text)) && word[e.Keep] == text[e.Keep] {
		e.Keep++
	}
	if e.Length = uint8(len(text)) - e.Keep; e.Length > 0 {
		e.Start, c.Endings = uint32(len(c.Endings)), slices.Grow(append(c.Endings, text[e.Keep:]...), EditSlack)
	}
	return e
}
