package inspect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/rulecheck"
)

// Trial says what one rule makes of a sentence.
type Trial struct {
	Name string `json:"name"`
	Text string `json:"text"`
	// Changed lists the words whose tags it overruled, by their numbers from 1.
	Changed []int `json:"changed"`
	// Reasons leaves out the words that fail a test of the word itself, unless all do.
	Reasons []Reason `json:"reasons"`
}

// Reason says why a rule acts at a word, or does not.
type Reason struct {
	// Word counts from 1.
	Word int    `json:"word"`
	Text string `json:"text"`
}

// hearing tries a rule on a sentence to which all the rules have been applied.
type hearing struct {
	*Sentence
	rule    *fstfile.Rule
	matcher *rulecheck.Matcher
	words   []rulecheck.Word
	// proposed is the path before the rules, and chosen that after them.
	proposed, chosen []int
}

func (h hearing) trial() *Trial {
	t := &Trial{Name: h.rule.Name, Text: h.rule.Text, Changed: []int{}, Reasons: []Reason{}}
	var passedOver []Reason
	for i, w := range h.Words {
		if slices.Contains(w.Overruled, h.rule.Name) {
			t.Changed = append(t.Changed, i+1)
		}
		if len(h.rule.Clauses) == 0 {
			continue
		}
		if text, concerned := h.reason(i); concerned {
			t.Reasons = append(t.Reasons, Reason{i + 1, text})
		} else {
			passedOver = append(passedOver, Reason{i + 1, text})
		}
	}
	if len(t.Reasons) == 0 {
		t.Reasons = append(t.Reasons, passedOver...)
	}
	return t
}

// reason also reports whether word i passes the rule's tests of the word itself.
func (h hearing) reason(i int) (text string, concerned bool) {
	w := h.Words[i]
	failure, concerned := h.failure(h.chosen, i)
	earlier, _ := h.failure(h.proposed, i)
	if h.rule.Then == nil {
		switch {
		case failure == "":
			return "the pattern matches from here", true
		case earlier == "":
			return "the pattern matched the model's tags from here; after the rules, " + failure, true
		}
		return failure, concerned
	}
	wanted := h.matcher.Passing(h.rule.Then, h.words[i])
	defied := earlier == "" && !wanted[h.proposed[i]] && slices.Contains(wanted, true)
	switch obeys := wanted[h.chosen[i]]; {
	case obeys && !wanted[h.proposed[i]] && (earlier == "" || failure == ""):
		return fmt.Sprintf("the conditions hold, so %s becomes %s", w.Proposed, w.Tag), true
	case failure != "" && defied:
		return "the conditions held for the model's tags; after the best repair that all the rules allow, " + failure, true
	case failure != "":
		return failure, concerned
	case obeys:
		return "the conditions hold, and it is " + w.Tag + " already", true
	case slices.Contains(wanted, true):
		return "the conditions hold, but obeying would break another rule", true
	}
	return "the conditions hold, but it cannot take the rule's tag: it can only be " + strings.Join(w.Possible, " or "), true
}

// failure names the condition of each clause that fails at word i of a path, or is empty if a clause
// holds. It also reports whether the word itself passes one.
func (h hearing) failure(path []int, i int) (text string, concerned bool) {
	var failures []string
	for _, clause := range h.rule.Clauses {
		failure, passes := "", true
		for _, c := range clause {
			// A test of the word itself is the first thing to know.
			if holds, last := h.matcher.Test(&c, h.words, path, i, len(path)); !holds && (failure == "" || passes && last == i) {
				failure, passes = h.describe(c, path, last), last != i && (h.rule.Then != nil || c.Side == 0)
			}
		}
		if failure == "" {
			return "", true
		}
		failures, concerned = append(failures, failure), concerned || passes
	}
	return strings.Join(slices.Compact(failures), "; "), concerned
}

// describe says that a condition fails at a place of a path.
func (h hearing) describe(c fstfile.Condition, path []int, at int) string {
	if h.rule.Then == nil {
		c.Text = "the pattern"
	}
	switch {
	case at < 0:
		return c.Text + " fails at the sentence's start"
	case at == len(path):
		return c.Text + " fails at the sentence's end"
	}
	w := h.Words[at]
	text := fmt.Sprintf("%s fails at %s/%s", c.Text, w.Text, w.Possible[path[at]])
	if len(w.Possible) > 1 {
		text += ", which can be " + strings.Join(w.Possible, " or ")
	}
	return text
}

func (t *Trial) describe(b *strings.Builder, words []Word) {
	fmt.Fprintf(b, "\n%s: %s\n", t.Name, t.Text)
	for _, r := range t.Reasons {
		fmt.Fprintf(b, "  word %d, %s: %s\n", r.Word, words[r.Word-1].Text, r.Text)
	}
	if len(t.Reasons) == 0 {
		b.WriteString("  This file does not hold the rule's conditions. Compile it again to see them.\n")
	}
	changes := each(t.Changed, func(n int) string {
		return fmt.Sprintf("%s from %s to %s", words[n-1].Text, words[n-1].Proposed, words[n-1].Tag)
	})
	if len(changes) == 0 {
		changes = []string{"no tag"}
	}
	fmt.Fprintf(b, "The rule changes %s.\n", strings.Join(changes, ", and "))
}
