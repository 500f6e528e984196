package maxent

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/fstag/fstag/internal/compile/jsonfile"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// maxClasses bounds the classes of one read, at ten times what MaxSize makes.
const maxClasses = 1 << 14

// decoder checks a file while it fills in a model.
type decoder struct {
	*Model
	file
	outputOf map[string]output
}

// Decode reads and checks the JSON form of a model.
func Decode(data []byte, tags *model.Tagset) (*Model, error) {
	d := decoder{Model: &Model{tags: tags, outputs: newOutputs(tags.Names(), nil)}, outputOf: map[string]output{}}
	if err := jsonfile.Unmarshal(data, &d.file); err != nil {
		return nil, err
	}
	for out, name := range d.outputs.names[1:] {
		d.outputOf[name] = output(out + 1)
	}
	for _, field := range []struct {
		name   string
		decode func() error
	}{
		{"groups", d.decodeGroups},
		{"guess", func() error { return d.decodeReads(d.guess[:], d.Guess) }},
		{"sides", d.decodeSides},
		{"window", d.decodeWindow},
		{"words", d.decodeWords},
		{"bound", d.decodeBound},
		{"seen", func() (err error) { d.seen, err = d.decodeTags(d.Seen); return err }},
		{"endings", d.decodeEndings},
		{"folds", func() error { d.folds = d.Folds; return checkClasses(d.Folds, 1, d.guess[0].classes) }},
		{"beginnings", func() error { d.beginnings = d.Beginnings; return checkClasses(d.Beginnings, 0, d.guess[1].classes) }},
		{"guessed", d.decodeGuessed},
		{"tagClasses", d.decodeTagClasses},
		{"memory", d.decodeMemory},
		{"confidence", d.decodeConfidence},
	} {
		if err := field.decode(); err != nil {
			return nil, fmt.Errorf("%s: %w", field.name, err)
		}
	}
	return d.Model, nil
}

// between reports a number that is not from least up to, but short of, limit.
func between[N ~int | ~int32 | ~uint16](what string, n N, least, limit int) error {
	if int(n) < least || int(n) >= limit {
		return fmt.Errorf("%s is %d, and must be from %d to %d", what, n, least, limit-1)
	}
	return nil
}

func checkClasses(classes map[string]fstfile.Symbol, least, limit int) error {
	for _, key := range sortedKeys(classes) {
		if err := between("its class", classes[key], least, limit); err != nil {
			return fmt.Errorf("%q: %w", key, err)
		}
	}
	return nil
}

func (d *decoder) decodeGroups() error {
	for _, g := range d.Groups {
		if err := between("a family", g.Family, 0, len(d.Groups)); err != nil {
			return err
		}
		d.groups, d.family = append(d.groups, g.Name), append(d.family, g.Family)
	}
	return between("their number", len(d.Groups), 1, maxStates)
}

func (d *decoder) decodeSides() error {
	// Version 1 does not list them.
	if d.sides = d.Sides; d.sides == nil {
		d.sides = fourSides
	}
	for i, offset := range d.sides {
		if !slices.Contains(fourSides, offset) || slices.Contains(d.sides[:i], offset) || offset%2 == 0 && !slices.Contains(d.sides[:i], offset/2) {
			return errors.New("they must be distinct offsets from -2 to 2 other than 0, with 1 before 2, and -1 before -2")
		}
	}
	return between("their number", len(d.sides), 1, maxSides+1)
}

func (d *decoder) decodeWindow() error {
	// There is a read for each side, and one for the previous tag.
	if len(d.Window) != len(d.sides)+1 {
		return fmt.Errorf("it has %d reads, not %d", len(d.Window), len(d.sides)+1)
	}
	d.window = make([]read, len(d.Window))
	return d.decodeReads(d.window, d.Window)
}

func (d *decoder) decodeReads(reads []read, files []fileRead) error {
	if len(files) != len(reads) {
		return fmt.Errorf("it has %d reads, not %d", len(files), len(reads))
	}
	for i, f := range files {
		if err := d.decodeRead(&reads[i], f); err != nil {
			return fmt.Errorf("read %d: %w", i, err)
		}
	}
	return nil
}

func (d *decoder) decodeRead(r *read, f fileRead) error {
	if err := cmp.Or(
		between("softness", f.Temperature, 1, maxScore),
		between("classes", f.Classes, 1, maxClasses),
		between("the number of states", len(f.States), 0, maxStates-d.tags.Len()+1),
	); err != nil {
		return err
	}
	states := make([]state, len(f.States))
	for i, s := range f.States {
		b, err := d.decodeBelief(s.Belief)
		if err = cmp.Or(err, between("group", s.Group, 0, len(d.groups))); err != nil {
			return fmt.Errorf("state %d: %w", d.tags.Len()+i, err)
		}
		states[i] = state{s.Group, b}
	}
	*r = read{states: newCodebook(d.tags.Len(), f.Temperature, states), classes: f.Classes}
	return d.decodeVoteTable(r, f.Votes)
}

// decodeVoteTable sets the votes and the usual votes of a read that has its classes.
func (d *decoder) decodeVoteTable(r *read, all []fileVotes) error {
	r.votes, r.usual = make(voteTable, len(d.groups)), make([][]int16, len(d.groups))
	for _, v := range all {
		if err := d.decodeGroupVotes(r, v); err != nil {
			return fmt.Errorf("votes of group %d: %w", v.Group, err)
		}
	}
	return nil
}

func (d *decoder) decodeBelief(named scores) (belief, error) {
	var b belief
	for _, name := range sortedKeys(named) {
		tag, err := d.findTag(name)
		if err = cmp.Or(err, between("the score of "+name, named[name], -maxScore, 1)); err != nil {
			return nil, err
		}
		b = append(b, tagScore{tag, named[name]})
	}
	if b == nil {
		return nil, errors.New("its belief is empty")
	}
	return b.settle(), nil
}

func (d *decoder) findTag(name string) (fstfile.Tag, error) {
	tag, ok := d.tags.Find(name)
	if !ok || tag == fstfile.Boundary {
		return 0, fmt.Errorf("%q is not one of the model's tags", name)
	}
	return tag, nil
}

func (d *decoder) decodeGroupVotes(r *read, v fileVotes) (err error) {
	if err := between("group", v.Group, 0, len(d.groups)); err != nil {
		return err
	}
	if r.usual[v.Group], err = d.decodeVotes(v.Usual); err != nil {
		return err
	}
	r.votes[v.Group] = make([][]int16, r.classes)
	for _, name := range sortedKeys(v.ByClass) {
		class, err := strconv.Atoi(name)
		if err != nil || class < 0 || class >= r.classes {
			return fmt.Errorf("%q is not a class from 0 to %d", name, r.classes-1)
		}
		if r.votes[v.Group][class], err = d.decodeVotes(v.ByClass[name]); err != nil {
			return fmt.Errorf("class %d: %w", class, err)
		}
	}
	return nil
}

func (d *decoder) decodeVotes(named scores) ([]int16, error) {
	votes := make([]int16, d.outputs.count)
	for _, name := range sortedKeys(named) {
		out, ok := d.outputOf[name]
		if !ok {
			return nil, fmt.Errorf("%q is not one of the model's tags, nor a part of one", name)
		}
		if err := between(name, named[name], -maxScore, maxScore+1); err != nil {
			return nil, err
		}
		votes[out] = int16(named[name])
	}
	return unlessZero(votes), nil
}

func (d *decoder) decodeContext(classes []fstfile.Symbol, least int) (context [maxSides]fstfile.Symbol, err error) {
	if len(classes) != len(d.sides) {
		return context, fmt.Errorf("it has %d context classes, not %d", len(classes), len(d.sides))
	}
	for side, class := range classes {
		err = cmp.Or(err, between("a context class", class, least, d.window[side].classes))
	}
	copy(context[:], classes)
	return context, err
}

func (d *decoder) decodeWords() error {
	d.words = make(map[string]word, len(d.Words))
	for _, form := range sortedKeys(d.Words) {
		symbols := d.Words[form]
		if form == "" || len(symbols) == 0 {
			return fmt.Errorf("%q: the word or its entry is empty", form)
		}
		context, err := d.decodeContext(symbols[1:], 1)
		if err = cmp.Or(err, between("its centre", symbols[0], 1, len(d.centres().states))); err != nil {
			return fmt.Errorf("%q: %w", form, err)
		}
		d.words[form] = word{symbols[0], context}
	}
	return nil
}

func (d *decoder) decodeTags(named map[string][]string) (map[string][]fstfile.Tag, error) {
	byForm := make(map[string][]fstfile.Tag, len(named))
	for _, form := range sortedKeys(named) {
		for _, name := range named[form] {
			tag, err := d.findTag(name)
			if err != nil {
				return nil, fmt.Errorf("%q: %w", form, err)
			}
			byForm[form] = union(byForm[form], tag)
		}
	}
	return byForm, nil
}

func (d *decoder) decodeBound() (err error) {
	if d.bound, err = d.decodeTags(d.Bound); err != nil {
		return err
	}
	for _, form := range sortedKeys(d.Bound) {
		// A form that is not in words has the boundary's centre, and fails too.
		for _, o := range d.centres().states[d.words[form].centre].belief {
			if !slices.Contains(d.bound[form], o.tag) {
				return fmt.Errorf("%q: its entry in words is missing, or allows other tags", form)
			}
		}
	}
	return nil
}

func (d *decoder) decodeEndings() error {
	d.endings = map[string]fstfile.Symbol{}
	for shape := range wordform.Shapes {
		endings := d.Endings[shape.String()]
		if endings[""] == 0 {
			return fmt.Errorf("%s lacks the empty ending", shape)
		}
		if err := checkClasses(endings, 1, len(d.guess[0].states.states)); err != nil {
			return fmt.Errorf("%s: %w", shape, err)
		}
		for ending, class := range endings {
			d.endings[model.SuffixKey(shape, ending)] = class
		}
	}
	return between("the number of shapes", len(d.Endings), int(wordform.Shapes), int(wordform.Shapes)+1)
}

func (d *decoder) decodeGuessed() error {
	if centres := len(d.centres().states); len(d.Guessed) != centres {
		return fmt.Errorf("it has %d entries for %d centres", len(d.Guessed), centres)
	}
	for centre, classes := range d.Guessed {
		context, err := d.decodeContext(classes, min(centre, 1))
		if err != nil {
			return fmt.Errorf("centre %d: %w", centre, err)
		}
		d.guessed = append(d.guessed, context)
	}
	return nil
}

func (d *decoder) decodeTagClasses() error {
	d.tagClass = make([]fstfile.Symbol, d.tags.Len())
	for _, name := range sortedKeys(d.TagClasses) {
		tag, err := d.findTag(name)
		if err != nil {
			return err
		}
		d.tagClass[tag] = d.TagClasses[name]
	}
	return checkClasses(d.TagClasses, 0, d.lastRead().classes)
}

func (d *decoder) decodeConfidence() (err error) {
	if d.Confidence != nil {
		d.calibration, err = d.Confidence.Rows(d.tags, levels)
	}
	return err
}
