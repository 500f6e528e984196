package inspect

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

const (
	// sentenceEnd is what pictures call the boundary.
	sentenceEnd = "(sentence end)"
	// labelWidth and captionWidth are the letters of a line.
	labelWidth, captionWidth = 22, 120
	// maxBeliefTags tags name a belief, if each has at least minBeliefShare.
	maxBeliefTags, minBeliefShare = 3, 0.025
	// maxSetTags keeps the name of a large set short.
	maxSetTags = 4
)

// clip cuts text to a number of letters.
func clip(text string, letters int) string {
	if runes := []rune(text); len(runes) > letters {
		return string(runes[:letters-1]) + "…"
	}
	return text
}

// fill packs names into lines, separated by spaces.
func fill(names []string, width int) (lines []string) {
	for _, name := range names {
		if last := len(lines) - 1; last >= 0 && len([]rune(lines[last]+name)) < width {
			lines[last] += " " + name
		} else {
			lines = append(lines, name)
		}
	}
	return lines
}

// wrap breaks each line of text at spaces, and keeps at most maxLines in all.
func wrap(text string, width, maxLines int) string {
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		lines = append(lines, fill(each(strings.Fields(line), func(word string) string { return clip(word, 2*width) }), width)...)
	}
	if len(lines) > maxLines {
		lines = lines[:maxLines]
		lines[maxLines-1] += " …"
	}
	return strings.Join(lines, "\n")
}

// wordName names the boundary, and takes a word of an analyser's model, such as
// "n.sg|vblex.inf book", down to the word itself.
func wordName(f *sections.File, word string) string {
	if word == "" {
		return sentenceEnd
	}
	if set, clue, _ := strings.Cut(word, " "); f.Readings != nil {
		// A clue that is one capital is a shape.
		if word = clue; len(clue) == 0 || len(clue) == 1 && unicode.IsUpper(rune(clue[0])) {
			return "{" + strings.ReplaceAll(set, "|", " ") + "}"
		}
	}
	return word
}

func quoted(text string) string { return "“" + clip(text, labelWidth) + "”" }

// tagName shortens a tag such as NOUN|Case=Nom|Poss=Yes to NOUN Nom Poss.
func tagName(tag string) string {
	parts := strings.Split(tag, "|")
	for i, feature := range parts[1:] {
		name, value, ok := strings.Cut(feature, "=")
		if !ok {
			return tag
		}
		if _, layer, layered := strings.Cut(name, "["); layered {
			value += "[" + layer
		} else if value == "Yes" {
			value = name
		}
		parts[i+1] = value
	}
	return strings.Join(parts, " ")
}

func tagNames(f *sections.File, tags []fstfile.Tag) []string {
	return each(tags, func(tag fstfile.Tag) string { return f.Tags[tag] })
}

// setName names the first few of a word's possible tags.
func setName(f *sections.File, tags []fstfile.Tag) string {
	return "{" + few(each(tags, func(tag fstfile.Tag) string { return strings.ReplaceAll(tagName(f.Tags[tag]), " ", ".") }), maxSetTags) + "}"
}

func tagLabel(tag string) string { return wrap(tagName(tag), labelWidth, 4) }

// beliefLines names a belief by its likeliest tags, such as "VERB 70%" and "NOUN 25%".
func beliefLines(shares []TagShare) (lines []string) {
	for i, s := range shares[:min(len(shares), maxBeliefTags)] {
		if i == 0 || s.Share >= minBeliefShare {
			lines = append(lines, tagName(s.Tag)+" "+percent(s.Share))
		}
	}
	return lines
}

func beliefLabel(shares []TagShare) string {
	return wrap(strings.Join(beliefLines(shares), "\n"), labelWidth, 9)
}

// place names a word by its distance from the one being tagged.
func place(offset int) string {
	if offset == 0 {
		return "word"
	}
	return fmt.Sprintf("word %+d", offset)
}

func percent(share float64) string {
	if text := fmt.Sprintf("%.0f%%", 100*share); text != "0%" {
		return text
	}
	return "<1%"
}

// maxExampleWidth is the letters that the examples on an edge may take.
const maxExampleWidth = 18

// examples joins as many of the first items as fit a short line.
func examples(items []string) string {
	separator := " "
	if slices.ContainsFunc(items[:min(len(items), maxEdgeNames)], func(item string) bool { return strings.Contains(item, " ") }) {
		separator = ", "
	}
	line := clip(items[0], maxExampleWidth)
	for _, item := range items[1:] {
		if len([]rune(line+separator+item)) > maxExampleWidth {
			return strings.TrimSuffix(line, "…") + " …"
		}
		line += separator + item
	}
	return line
}
