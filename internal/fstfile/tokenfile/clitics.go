package tokenfile

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/fstag/fstag/internal/fstfile"
)

// Clitics decides which words of a multiword token are written onto its stem. It scores each
// pair of a prefix and a suffix that fit the token, either of which may be none.
type Clitics struct {
	// Prefixes and Suffixes each start with the empty affix.
	Prefixes []Affix `msgpack:"prefixes"`
	Suffixes []Affix `msgpack:"suffixes"`
	// Stems maps a lower-case word to its Stem.
	Stems fstfile.Letters `msgpack:"stems"`
	// Weights maps a feature, as segment/clitics.go spells it, to its weight plus ZeroWeight.
	Weights fstfile.Letters `msgpack:"weights"`
}

// Affix is one way to read the beginning or the end of a token.
type Affix struct {
	// Text is how it is written, in lower case.
	Text string `msgpack:"text" json:"text"`
	// Restore is what the stem has in its place, as Spanish "ándo" is "ando" without its clitic.
	Restore string `msgpack:"restore" json:"restore,omitempty"`
	// Words are the clitics.
	Words []string  `msgpack:"words" json:"words,omitempty"`
	Rule  AffixRule `msgpack:"rule" json:"-"`
}

// AffixRule says when an affix comes off a token.
type AffixRule uint8

// The rules. Only the first applies to a token that the treebank has as one word.
const (
	// Weighed leaves it to the weights.
	Weighed AffixRule = iota
	// Always takes it off.
	Always
	// IfStressed takes it off a stem that loses an acute accent, and is then commoner than the token.
	IfStressed
)

const (
	// MaxAffixes bounds the prefixes, and the suffixes, so that each has a number of two bytes in a key.
	MaxAffixes = 1 << 14
	// MaxAffixWords leaves room in one token for a stem and two affixes.
	MaxAffixWords = (MaxMultiword - 1) / 2
	// ZeroWeight stands for a weight of 0 in Clitics.Weights.
	ZeroWeight = math.MaxInt16 + 1
)

// Stem is what is known of a word that may bear clitics. Its zero value is for an unknown word.
type Stem struct {
	// Class stands for its usual tag. Corpus and Text grow with the logarithm of its count in each.
	Class, Corpus, Text uint8
	// Listed is set if a word list has it, and Whole if it must never be cut.
	Listed, Whole bool
}

// Check reports a stem that does not fit in a value of Clitics.Stems.
func (s Stem) Check() error {
	if s.Class >= 1<<7 || s.Corpus >= 1<<4 || s.Text >= 1<<4 {
		return errors.New("a class must be below 128, and a count's logarithm below 16")
	}
	return nil
}

// Value packs a stem for Clitics.Stems: its fields in order from the lowest bit, in 7, 4, 4, 1 and 1.
func (s Stem) Value() uint32 {
	value := uint32(s.Class) | uint32(s.Corpus)<<7 | uint32(s.Text)<<11
	if s.Listed {
		value |= 1 << 15
	}
	if s.Whole {
		value |= 1 << 16
	}
	return value
}

// StemOf undoes Stem.Value.
func StemOf(value uint32) Stem {
	return Stem{uint8(value & 127), uint8(value >> 7 & 15), uint8(value >> 11 & 15), value>>15&1 != 0, value>>16&1 != 0}
}

// CheckAffixes reports a list of prefixes or suffixes that is not fit to run.
func CheckAffixes(affixes []Affix) error {
	if len(affixes) == 0 || len(affixes) > MaxAffixes || affixes[0].Text+affixes[0].Restore != "" || len(affixes[0].Words) > 0 {
		return fmt.Errorf("there must be from 1 to %d affixes, and the first must be empty", MaxAffixes)
	}
	for i, a := range affixes[1:] {
		fits := a.Rule <= IfStressed && a.Text != "" && max(len(a.Text), len(a.Restore)) <= MaxListed && len(a.Words) > 0 && len(a.Words) <= MaxAffixWords
		if !fits || hasControl(a.Restore+strings.Join(a.Words, "")) || !fitListed(a.Words) {
			return fmt.Errorf("affix %d must have a text and from 1 to %d words, each of 1 to %d printing bytes", i+1, MaxAffixWords, MaxListed)
		}
	}
	return nil
}

func hasControl(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r < ' ' })
}

func (c *Clitics) validate() error {
	if !c.Weights.Below(2 * ZeroWeight) {
		return errors.New("a weight is out of range")
	}
	return errors.Join(CheckAffixes(c.Prefixes), CheckAffixes(c.Suffixes))
}
