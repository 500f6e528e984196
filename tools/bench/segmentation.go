package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"unicode"
)

// segmentationTable scores the languages whose spaces do not show their words, and times two of them.
func (b *bench) segmentationTable() (string, error) {
	t := newTable("Treebank", "Scored on", "Word F1", "Sentence F1", "Tagged-word F1", "Text, MB", "MB a second")
	for _, row := range []struct {
		name, prefix string
		hasTrain     bool
		text         func(prefix string) (string, error)
	}{
		{"Thai TUD", "th_tud", true, b.treebankText}, {"Vietnamese VTB", "vi_vtb", true, nil},
		{"Chinese GSD", "zh_gsd", false, b.chineseManuals}, {"Hebrew HTB", "he_htb", false, nil},
	} {
		dev := b.corpus(row.prefix + "-ud-dev.conllu")
		model, train, scored := b.path("segmenting.fst"), dev, "dev, ten-fold"
		scoring := b.fstc("crossval", "--raw", "--json", dev)
		if row.hasTrain {
			train, scored, scoring = b.corpus(row.prefix+"-ud-train.conllu"), "dev", b.fstc("eval", "--raw", "--json", model, dev)
		}
		if err := do(b.fstc("train", "-o", model, train)); err != nil {
			return "", err
		}
		var s score
		report, err := scoring.output()
		if err == nil {
			err = json.Unmarshal([]byte(report), &s)
		}
		size, speed := "", ""
		if err == nil && row.text != nil {
			size, speed, err = b.timeText(model, row.prefix, row.text)
		}
		if err != nil {
			return "", err
		}
		t.add(row.name, scored, percent(s.Raw.Words.F1), percent(s.Raw.Sentences.F1), percent(s.Raw.Tags.F1), size, speed)
	}
	return b.setting("The default method and flags, from raw text. Speed is on one core, on text that is read once: all the Thai treebank's "+
		"sentences, and the distinct paragraphs of `debian-handbook` and `libreoffice-help-zh-*` that are mostly in Chinese.") + t.String(), nil
}

// timeText returns the megabytes of a text, and how many of them a model tags in a second.
func (b *bench) timeText(model, prefix string, read func(prefix string) (string, error)) (size, speed string, err error) {
	path := b.path("segmenting.txt")
	text, err := read(prefix)
	if err == nil {
		err = os.WriteFile(path, []byte(text), 0o600)
	}
	if err != nil {
		return "", "", err
	}
	seconds, err := race(b.runs, b.fstrun("-j", "1", "-m", model, "--from", "text", path))
	if err != nil {
		return "", "", err
	}
	megabytes := float64(len(text)) / 1e6
	return fmt.Sprintf("%.1f", megabytes), fmt.Sprintf("%.0f", megabytes/seconds[0]), nil
}

// treebankText returns each sentence of a treebank as a paragraph.
func (b *bench) treebankText(prefix string) (string, error) {
	var text strings.Builder
	for _, split := range []string{"train", "dev"} {
		sentences, err := readTreebank(b.corpus(prefix + "-ud-" + split + ".conllu"))
		if err != nil {
			return "", err
		}
		for _, s := range sentences {
			text.WriteString(s.text + "\n\n")
		}
	}
	return text.String(), nil
}

// chineseManuals leaves out the paragraphs that are not yet translated, and those that came before.
func (b *bench) chineseManuals(string) (string, error) {
	path := b.path("handbook.txt")
	if err := writeHandbook(path, "zh-*"); err != nil {
		return "", err
	}
	all, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	for _, language := range []string{"zh-tw", "zh-cn"} {
		pages, err := b.helpPages(language)
		if err != nil {
			return "", err
		}
		all = append(all, pages...)
	}
	var text strings.Builder
	seen := map[string]bool{}
	for paragraph := range strings.Lines(string(all)) {
		han := strings.Join(strings.FieldsFunc(paragraph, func(r rune) bool { return !unicode.Is(unicode.Han, r) }), "")
		if 2*len(han) > len(paragraph) && !seen[han] {
			text.WriteString(paragraph + "\n")
			seen[han] = true
		}
	}
	return text.String(), nil
}
