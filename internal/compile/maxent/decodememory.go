package maxent

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// maxFileTriggers bounds the triggers of a bit, and with them the kinds of word.
const maxFileTriggers = 1000

func (d *decoder) decodeMemory() error {
	if err := between("the number of bits", len(d.Memory), 0, maxBits+1); err != nil {
		return err
	}
	for i, f := range d.Memory {
		b, err := d.decodeBit(f)
		if err != nil {
			return fmt.Errorf("bit %d: %w", i, err)
		}
		d.bits = append(d.bits, b)
	}
	return nil
}

func (d *decoder) decodeBit(f fileBit) (b bit, err error) {
	if err := between("the number of triggers", len(f.Triggers), 0, maxFileTriggers+1); err != nil {
		return b, err
	}
	for i, named := range f.Triggers {
		t, err := d.decodeTrigger(named)
		if err != nil {
			return b, fmt.Errorf("trigger %d: %w", i, err)
		}
		b.triggers = append(b.triggers, t)
	}
	if slices.ContainsFunc(f.Votes, func(v fileVotes) bool { return len(v.Usual) > 0 }) {
		return b, errors.New("its usual votes belong in the window's last read")
	}
	r := read{classes: d.lastRead().classes + 1}
	err = d.decodeVoteTable(&r, f.Votes)
	b.votes = r.votes
	return b, err
}

func (d *decoder) decodeTrigger(f fileTrigger) (t trigger, err error) {
	if t.pattern.word = f.Word; f.Tag != "" {
		t.pattern.tag, err = d.findTag(f.Tag)
	}
	err = cmp.Or(err,
		findName(&t.action, "action", f.Action, actionNames),
		findName(&t.pattern.letterCase, "case", f.Case, letterCaseNames),
		findName(&t.pattern.position, "position", f.Position, positionNames))
	return t, err
}

// findName sets a value to the index of its name.
func findName[V ~uint8](value *V, what, name string, names []string) error {
	i := slices.Index(names, name)
	if i < 0 {
		return fmt.Errorf("its %s is %q, and must be one of %s", what, name, strings.TrimPrefix(strings.Join(names, ", "), ", "))
	}
	*value = V(i)
	return nil
}
