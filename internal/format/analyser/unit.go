package analyser

import (
	"bytes"
	"errors"
	"slices"

	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Unit is a word with the readings that the analyser offers. Parsing into a
// unit reuses its memory.
type Unit struct {
	// Raw is the unit as it stands in the stream.
	Raw []byte
	// Surface is the word as written, without escapes.
	Surface  []byte
	Readings []Reading

	// Head is where the first reading may start, after an Apertium surface.
	Head  int
	parts []Part
	text  []byte
}

// Reading is one analysis of a unit.
type Reading struct {
	// Start and End locate it in the unit's Raw bytes.
	Start, End int
	// Parts are the words that it joins, in the order of the text. There is at
	// least one.
	Parts []Part
}

// Part is a lemma with its tags, in the same form for either format.
type Part struct {
	// Lemma is in lower case, without escapes. A multiword's has its tail, as
	// in "take# care".
	Lemma []byte
	// Tags is spelt as in "<n><pl>".
	Tags []byte
}

// Parse reads raw, which a scanner has found, or says what is wrong with it.
func (u *Unit) Parse(f Format, raw []byte) (fault string) {
	u.Raw, u.Surface, u.Readings, u.parts, u.text = raw, nil, u.Readings[:0], u.parts[:0], u.text[:0]
	if fault = f.check(raw); fault == "" && f == CG {
		u.parseCG()
	} else if fault == "" {
		u.parseApertium()
	}
	return fault
}

// check says what is wrong with the bytes of a unit, if anything.
func (f Format) check(raw []byte) (fault string) {
	switch {
	case len(raw) > maxUnit:
		return tooLong
	case f == Apertium && (indexUnescaped(raw, '$') == len(raw) || indexUnescaped(raw[1:], '^') < len(raw[1:])):
		// It lacks its $, or the start of another interrupts it.
		return cutOff
	}
	return ""
}

// With returns a copy of u, which has readings, with others in their place. They are as Text gives them.
func (u *Unit) With(f Format, readings ...string) (*Unit, error) {
	raw := slices.Clone(u.Raw[:u.Readings[0].Start])
	for i, text := range readings {
		if i > 0 && f == Apertium {
			raw = append(raw, '/')
		}
		if raw = append(raw, text...); f == CG && raw[len(raw)-1] != '\n' {
			raw = append(raw, '\n')
		}
	}
	if f == Apertium {
		raw = append(raw, '$')
	}
	other := new(Unit)
	if fault := other.Parse(f, raw); fault != "" {
		return nil, errors.New(fault)
	}
	return other, nil
}

// The faults of a unit.
const (
	cutOff  = "the unit that starts here is cut off"
	tooLong = "a unit is longer than the limit of 256 KiB"
)

// Text returns reading i as it stands in the stream.
func (u *Unit) Text(i int) []byte { return u.Raw[u.Readings[i].Start:u.Readings[i].End] }

// Ambiguous reports whether the readings leave a choice.
func (u *Unit) Ambiguous() bool {
	for i := 1; i < len(u.Readings); i++ {
		if !bytes.Equal(u.Text(i), u.Text(0)) {
			return true
		}
	}
	return false
}

// Unknown reports whether the analyser has no reading with tags for the word.
func (u *Unit) Unknown() bool {
	return !slices.ContainsFunc(u.Readings, func(r Reading) bool { return len(r.Parts[0].Tags) > 0 })
}

// addPart adds a part whose lemma and tags are in the scratch text.
func (u *Unit) addPart(lemma, tags []byte) {
	start := len(u.text)
	u.text = wordform.AppendFold(u.text, lemma)
	u.parts = append(u.parts, Part{Lemma: u.text[start:], Tags: tags})
}

// EndsSentence reports whether a sentence may end with the unit. Ending it
// even where another reading wins keeps sentences independent of the choice.
func (u *Unit) EndsSentence(f Format) bool {
	if f == CG {
		return isFullStop(u.Surface) || hasSentTag(u.Raw)
	}
	for _, p := range u.parts {
		if bytes.Contains(p.Tags, []byte("<sent>")) {
			return true
		}
	}
	return false
}

// Head returns the lemma without a multiword's tail.
func (p Part) Head() []byte {
	if i := bytes.IndexByte(p.Lemma, '#'); i > 0 && i < len(p.Lemma)-1 {
		return p.Lemma[:i]
	}
	return p.Lemma
}

// Equal reports whether two readings differ at most in the case of their lemmas
// and in how they are written.
func (r Reading) Equal(other Reading) bool {
	return slices.EqualFunc(r.Parts, other.Parts, func(a, b Part) bool {
		return bytes.Equal(a.Lemma, b.Lemma) && bytes.Equal(a.Tags, b.Tags)
	})
}

// AppendTags appends the tags of all the parts, as in "<vaux><pres>+<adv>". It
// appends nothing for an unknown word.
func (r Reading) AppendTags(dst []byte) []byte {
	for i, p := range r.Parts {
		if i > 0 {
			dst = append(dst, '+')
		}
		dst = append(dst, p.Tags...)
	}
	return dst
}

// AppendName appends the lemmas and tags, as in "can<vaux><pres>+not<adv>".
func (r Reading) AppendName(dst []byte) []byte {
	for i, p := range r.Parts {
		if i > 0 {
			dst = append(dst, '+')
		}
		dst = append(append(dst, p.Lemma...), p.Tags...)
	}
	return dst
}

// NextTag splits the first tag, without its brackets, from tags spelt as in
// Part.Tags or by AppendTags.
func NextTag(tags []byte) (tag, rest []byte) {
	tag, rest, _ = bytes.Cut(tags, []byte(">"))
	return tag[bytes.IndexByte(tag, '<')+1:], rest
}

// SplitTags returns each tag that NextTag would.
func SplitTags(tags []byte) (all [][]byte) {
	for len(tags) > 0 {
		var tag []byte
		tag, tags = NextTag(tags)
		all = append(all, tag)
	}
	return all
}
