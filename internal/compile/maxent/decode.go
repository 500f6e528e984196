package maxent

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/compile/jsonfile"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

const (
	// maxClasses bounds the classes of one read, at ten times what MaxSize makes.
	maxClasses = 1 << 14
	// maxFileTriggers bounds the triggers of a bit, and with them the kinds of word.
	maxFileTriggers = 1000
)

// decoder checks a file while it fills in a model. It stops at the first fault, which Decode returns.
type decoder struct {
	*Model
	file
	outputOf map[string]output
}

// fault is what stops a decoder.
type fault struct{ error }

// path names a part of the file, as a message starts.
type path string

func (p path) in(format string, args ...any) path {
	return p + ": " + path(fmt.Sprintf(format, args...))
}

// require stops the decoder unless ok is set.
func (p path) require(ok bool, format string, args ...any) {
	if !ok {
		panic(fault{errors.New(string(p.in(format, args...)))})
	}
}

// between requires a number to be from least up to, but short of, limit.
func between[N ~int | ~int32 | ~uint16](at path, what string, n N, least, limit int) N {
	if int(n) < least || int(n) >= limit {
		at.require(false, "%s is %d, and must be from %d to %d", what, n, least, limit-1)
	}
	return n
}

// Decode reads and checks the JSON form of a model.
func Decode(data []byte, tags *model.Tagset) (m *Model, err error) {
	d := decoder{Model: &Model{tags: tags, outputs: newOutputs(tags.Names(), nil)}, outputOf: map[string]output{}}
	if err := jsonfile.Unmarshal(data, &d.file); err != nil {
		return nil, err
	}
	for out, name := range d.outputs.names[1:] {
		d.outputOf[name] = output(out + 1)
	}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case fault:
			err = r.error
		default:
			panic(r)
		}
	}()
	d.decodeGroups("groups")
	copy(d.guess[:], d.decodeReads("guess", d.Guess, len(d.guess)))
	d.decodeSides("sides")
	// There is a read for each side, and one for the previous tag.
	d.window = d.decodeReads("window", d.Window, len(d.sides)+1)
	d.decodeWords("words")
	d.decodeBound("bound")
	d.seen = d.decodeTags("seen", d.Seen)
	d.decodeEndings("endings")
	d.folds = checkClasses("folds", d.Folds, 1, d.guess[0].classes)
	d.beginnings = checkClasses("beginnings", d.Beginnings, 0, d.guess[1].classes)
	d.decodeGuessed("guessed")
	d.decodeTagClasses("tagClasses")
	d.decodeMemory("memory")
	if d.Confidence != nil {
		d.decodeConfidence("confidence")
	}
	return d.Model, nil
}

func checkClasses(at path, classes map[string]fstfile.Symbol, least, limit int) map[string]fstfile.Symbol {
	for _, key := range sortedKeys(classes) {
		between(at.in("%q", key), "its class", classes[key], least, limit)
	}
	return classes
}

func (d *decoder) findTag(at path, name string) fstfile.Tag {
	tag, ok := d.tags.Find(name)
	at.require(ok && tag != fstfile.Boundary, "%q is not one of the model's tags", name)
	return tag
}

func (d *decoder) decodeGroups(at path) {
	between(at, "their number", len(d.Groups), 1, maxStates)
	for _, g := range d.Groups {
		d.groups, d.family = append(d.groups, g.Name), append(d.family, between(at, "a family", g.Family, 0, len(d.Groups)))
	}
}

func (d *decoder) decodeSides(at path) {
	// Version 1 does not list them.
	if d.sides = d.Sides; d.sides == nil {
		d.sides = fourSides
	}
	for i, offset := range d.sides {
		at.require(slices.Contains(fourSides, offset) && !slices.Contains(d.sides[:i], offset) && (offset%2 != 0 || slices.Contains(d.sides[:i], offset/2)),
			"they must be distinct offsets from -2 to 2 other than 0, with 1 before 2, and -1 before -2")
	}
	between(at, "their number", len(d.sides), 1, maxSides+1)
}

func (d *decoder) decodeReads(at path, files []fileRead, want int) (reads []read) {
	at.require(len(files) == want, "it has %d reads, not %d", len(files), want)
	for i, f := range files {
		at := at.in("read %d", i)
		between(at, "softness", f.Temperature, 1, maxScore)
		between(at, "classes", f.Classes, 1, maxClasses)
		states := make([]state, between(at, "the number of states", len(f.States), 0, maxStates-d.tags.Len()+1))
		for j, s := range f.States {
			states[j] = d.decodeState(at.in("state %d", d.tags.Len()+j), s)
		}
		votes, usual := d.decodeVoteTable(at, f.Votes, f.Classes)
		reads = append(reads, read{newCodebook(d.tags.Len(), f.Temperature, states), f.Classes, votes, usual})
	}
	return reads
}

func (d *decoder) decodeState(at path, f fileState) state {
	at.require(len(f.Belief) > 0, "its belief is empty")
	var b belief
	for _, name := range sortedKeys(f.Belief) {
		b = append(b, tagScore{d.findTag(at, name), between(at, "the score of "+name, f.Belief[name], -maxScore, 1)})
	}
	return state{between(at, "group", f.Group, 0, len(d.groups)), b.settle()}
}

func (d *decoder) decodeVoteTable(at path, all []fileVotes, classes int) (table voteTable, usual [][]int16) {
	table, usual = make(voteTable, len(d.groups)), make([][]int16, len(d.groups))
	for _, v := range all {
		at := at.in("votes of group %d", v.Group)
		between(at, "group", v.Group, 0, len(d.groups))
		table[v.Group], usual[v.Group] = make([][]int16, classes), d.decodeVotes(at, v.Usual)
		for _, name := range sortedKeys(v.ByClass) {
			class, err := strconv.Atoi(name)
			at.require(err == nil && 0 <= class && class < classes, "%q is not a class from 0 to %d", name, classes-1)
			table[v.Group][class] = d.decodeVotes(at.in("class %d", class), v.ByClass[name])
		}
	}
	return table, usual
}

func (d *decoder) decodeVotes(at path, named scores) []int16 {
	votes := make([]int16, d.outputs.count)
	for _, name := range sortedKeys(named) {
		out, ok := d.outputOf[name]
		at.require(ok, "%q is not one of the model's tags, nor a part of one", name)
		votes[out] = int16(between(at, name, named[name], -maxScore, maxScore+1))
	}
	return unlessZero(votes)
}

func (d *decoder) decodeContext(at path, classes []fstfile.Symbol, least int) (context [maxSides]fstfile.Symbol) {
	at.require(len(classes) == len(d.sides), "it has %d context classes, not %d", len(classes), len(d.sides))
	for side, class := range classes {
		context[side] = between(at, "a context class", class, least, d.window[side].classes)
	}
	return context
}

func (d *decoder) decodeWords(at path) {
	d.words = make(map[string]word, len(d.Words))
	for _, form := range sortedKeys(d.Words) {
		at, symbols := at.in("%q", form), d.Words[form]
		at.require(form != "" && len(symbols) > 0, "the word or its entry is empty")
		context := d.decodeContext(at, symbols[1:], 1)
		d.words[form] = word{between(at, "its centre", symbols[0], 1, len(d.centres().states)), context}
	}
}

func (d *decoder) decodeTags(at path, named map[string][]string) map[string][]fstfile.Tag {
	byForm := make(map[string][]fstfile.Tag, len(named))
	for _, form := range sortedKeys(named) {
		for _, name := range named[form] {
			byForm[form] = union(byForm[form], d.findTag(at.in("%q", form), name))
		}
	}
	return byForm
}

func (d *decoder) decodeBound(at path) {
	d.bound = d.decodeTags(at, d.Bound)
	for _, form := range sortedKeys(d.Bound) {
		// A form that is not in words has the boundary's centre, and fails too.
		for _, o := range d.centres().states[d.words[form].centre].belief {
			at.require(slices.Contains(d.bound[form], o.tag), "%q: its entry in words is missing, or allows other tags", form)
		}
	}
}

func (d *decoder) decodeEndings(at path) {
	d.endings = map[string]fstfile.Symbol{}
	for shape := range wordform.Shapes {
		endings := d.Endings[shape.String()]
		at.require(endings[""] != 0, "%s lacks the empty ending", shape)
		for ending, class := range checkClasses(at.in("%s", shape), endings, 1, len(d.guess[0].states.states)) {
			d.endings[model.SuffixKey(shape, ending)] = class
		}
	}
	between(at, "the number of shapes", len(d.Endings), int(wordform.Shapes), int(wordform.Shapes)+1)
}

func (d *decoder) decodeGuessed(at path) {
	centres := len(d.centres().states)
	at.require(len(d.Guessed) == centres, "it has %d entries for %d centres", len(d.Guessed), centres)
	for centre, classes := range d.Guessed {
		d.guessed = append(d.guessed, d.decodeContext(at.in("centre %d", centre), classes, min(centre, 1)))
	}
}

func (d *decoder) decodeTagClasses(at path) {
	d.tagClass = make([]fstfile.Symbol, d.tags.Len())
	for _, name := range sortedKeys(d.TagClasses) {
		d.tagClass[d.findTag(at, name)] = between(at.in("%q", name), "its class", d.TagClasses[name], 0, d.lastRead().classes)
	}
}

func (d *decoder) decodeMemory(at path) {
	d.bits = make([]bit, between(at, "the number of bits", len(d.Memory), 0, maxBits+1))
	for i, f := range d.Memory {
		at, b := at.in("bit %d", i), &d.bits[i]
		between(at, "the number of triggers", len(f.Triggers), 0, maxFileTriggers+1)
		for j, named := range f.Triggers {
			b.triggers = append(b.triggers, d.decodeTrigger(at.in("trigger %d", j), named))
		}
		at.require(!slices.ContainsFunc(f.Votes, func(v fileVotes) bool { return len(v.Usual) > 0 }), "its usual votes belong in the window's last read")
		b.votes, _ = d.decodeVoteTable(at, f.Votes, d.lastRead().classes+1)
	}
}

func (d *decoder) decodeTrigger(at path, f fileTrigger) (t trigger) {
	find := func(what, name string, names []string) int {
		at.require(slices.Contains(names, name), "its %s is %q, and must be one of %s", what, name, strings.TrimPrefix(strings.Join(names, ", "), ", "))
		return slices.Index(names, name)
	}
	if t.pattern.word = f.Word; f.Tag != "" {
		t.pattern.tag = d.findTag(at, f.Tag)
	}
	t.action = action(find("action", f.Action, actionNames))
	t.pattern.letterCase = letterCase(find("case", f.Case, letterCaseNames))
	t.pattern.position = position(find("position", f.Position, positionNames))
	return t
}

func (d *decoder) decodeConfidence(at path) {
	for _, name := range sortedKeys(d.Confidence) {
		d.findTag(at, name)
	}
	d.calibration = [][]fstfile.Symbol{make([]fstfile.Symbol, levels)}
	for _, name := range d.tags.Names()[1:] {
		row := d.Confidence[name]
		at.require(len(row) == levels && slices.Max(row) <= sections.Certain, "%q needs %d numbers from 0 to %d", name, levels, sections.Certain)
		d.calibration = append(d.calibration, row)
	}
}
