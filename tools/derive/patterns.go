package main

// optionalOneIn is how seldom an optional item appears.
const optionalOneIn = 5

// patterns is a context-free grammar. Each name has a list of choices, which are equally
// likely, so one may be listed several times. A choice is a run of items:
//
//   - form|UPOS|XPOS or form|lemma|UPOS|XPOS is that word.
//   - The name of a pattern stands for one of its choices.
//   - Any other name stands for a phrase of the treebank. thing and things are noun phrases,
//     him is a pronoun as an object, place is a prepositional phrase, and a Penn tag is a word.
//     NN/verb is a noun that can be a verb too, and VB/other is such a word as a verb.
//   - An item that ends in ? is optional.
//
// Each place where a pattern has a verb is matched by one that looks alike and has a noun.
// Without those, a tagger only trades one error for the other.
var patterns = map[string][]string{
	"sentence": {
		"question", "question", "question", "question", "question", "question", "question", "question", "copular-question",
		"command", "command", "command", "command", "statement", "statement", "statement", "statement", "noun-first", "noun-first", "headline",
	},

	"question": {
		"wh? inverted verb place? ask", "wh inverted verb ask", "inverted verb ask", "inverted verb adverb? ask", "inverted verb adverb ask",
		"wh? inverted verb object place? ask", "inverted common-verb nouny-object ask", "inverted common-verb nouny-object ask", "what inverted verb ask",
	},
	"inverted": {
		"does not? one", "does not? one", "do not? many", "did not? subject", "did not? subject",
		"modal subject", "modal subject", "modal subject",
	},
	"copular-question": {
		"where-is nouny-object ask", "is|be|AUX|VBZ this|PRON|DT nouny-object ask", "was|be|AUX|VBD it|PRON|PRP nouny-object ask",
		"have|AUX|VBP you|PRON|PRP VBN nouny-object ask", "is|be|AUX|VBZ one JJ ask",
	},
	"where-is": {"where|ADV|WRB is|be|AUX|VBZ", "when|ADV|WRB is|be|AUX|VBZ", "what|PRON|WP is|be|AUX|VBZ", "how|ADV|WRB was|be|AUX|VBD", "who|PRON|WP VBD"},
	"wh":       {"why|ADV|WRB", "when|ADV|WRB", "where|ADV|WRB", "how|ADV|WRB", "how|ADV|WRB degree"},
	"degree":   {"long|ADV|RB", "often|ADV|RB", "much|ADV|RB", "far|ADV|RB"},
	"what":     {"what|PRON|WP", "what|PRON|WP", "who|PRON|WP", "what|DET|WDT NN", "which|DET|WDT NN", "how|ADV|WRB much|ADJ|JJ"},
	"ask":      {"?|PUNCT|."},

	"command": {
		"verb object place? end", "verb object place? end", "verb object place? end", "verb the noun place? end",
		"opener verb object place? end", "verb him place? end", "verb particle object end", "verb place end", "verb a|DET|DT noun place? end",
	},
	"particle": {"up|ADP|RP", "off|ADP|RP", "out|ADP|RP", "down|ADP|RP"},
	"adverb":   {"RB", "RB", "here|ADV|RB", "again|ADV|RB", "well|ADV|RB", "today|NOUN|NN"},
	"opener":   {"please|INTJ|UH", "do|AUX|VB n't|not|PART|RB", "then|ADV|RB", "now|ADV|RB", "never|ADV|RB", "first|ADV|RB ,|PUNCT|,"},

	"statement": {
		"pronoun modal verb end", "pronoun modal VB/other", "pronoun modal VB/other end", "subject modal verb place? end", "subject modal verb object end", "subject negated verb object? end",
		"the NNS VBD stop", "one VBD place? stop", "one third place? stop", "demonstrative object? place? stop", "pronoun VBD nouny-object stop",
		"contraction stop", "contraction stop",
	},
	"demonstrative": {"this|PRON|DT third", "that|PRON|DT third", "these|this|PRON|DT VBP", "that|PRON|DT VBD"},
	"negated":       {"ca|can|AUX|MD n't|not|PART|RB", "wo|will|AUX|MD n't|not|PART|RB", "sha|shall|AUX|MD n't|not|PART|RB", "did n't|not|PART|RB"},
	"contraction": {
		"pronoun 'd|have|AUX|VBD VBN anything?", "pronoun 'd|would|AUX|MD verb anything?",
		"it 's|have|AUX|VBZ VBN anything", "it 's|be|AUX|VBZ VBN place?", "it 's|be|AUX|VBZ VBG anything?",
	},
	"it":       {"it|PRON|PRP", "she|PRON|PRP", "he|PRON|PRP"},
	"anything": {"object", "him"},
	"noun-first": {
		"NN/verb is|be|AUX|VBZ JJ stop", "NN/verb was|be|AUX|VBD VBN place? stop", "NN/verb VBZ object? place? stop", "NN/verb VBD object? place? stop",
		"NN/verb NNS are|be|AUX|VBP JJ stop", "NN/verb NNS VBD object? place? stop", "NN/verb NNS VBP object? place? stop", "NN/verb NNS modal VB object? stop",
		"NN/verb of|ADP|IN thing VBD place? stop", "NN/verb place is|be|AUX|VBZ JJ stop",
	},

	"headline": {
		"bare-one third bare place?", "bare-one third bare place", "NNS present bare place?", "NNS present as|SCONJ|IN NNS present bare",
		"how|ADV|WRB to|PART|TO verb a|DET|DT VBG? JJ? NN", "how|ADV|WRB to|PART|TO verb the VBG noun", "bare-one to|PART|TO verb bare",
	},
	"bare":     {"NNS", "NNS", "NN", "JJ NNS", "NN NNS"},
	"bare-one": {"NN", "NN", "JJ NN", "NN NN"},

	"verb":        {"VB/other", "VB/other", "VB"},
	"common-verb": {"VB", "VB", "VB/other"},
	"third":       {"VBZ/other", "VBZ"},
	"present":     {"VBP"},
	"does":        {"does|do|AUX|VBZ"},
	"do":          {"do|AUX|VBP"},
	"did":         {"did|do|AUX|VBD"},
	"not":         {"n't|not|PART|RB"},
	"modal": {
		"will|AUX|MD", "will|AUX|MD", "will|AUX|MD", "can|AUX|MD", "can|AUX|MD", "can|AUX|MD", "could|AUX|MD", "would|AUX|MD",
		"should|AUX|MD", "might|AUX|MD", "must|AUX|MD", "may|AUX|MD",
	},

	"subject":      {"one", "one", "one", "many", "pronoun"},
	"one":          {"thing", "the noun", "the noun", "the JJ noun", "the NN noun"},
	"many":         {"things", "the|DET|DT NNS", "NNS"},
	"pronoun":      {"I|PRON|PRP", "you|PRON|PRP", "we|PRON|PRP", "they|PRON|PRP", "she|PRON|PRP", "he|PRON|PRP"},
	"object":       {"thing", "things", "the noun", "the|DET|DT NNS"},
	"nouny-object": {"the NN NN/verb", "the NN NN/verb", "the NN/verb", "the JJ NN/verb", "the NN NN/verb"},
	"noun":         {"NN", "NN/verb"},
	"the":          {"the|DET|DT", "the|DET|DT", "the|DET|DT", "the|DET|DT", "a|DET|DT", "this|DET|DT", "that|DET|DT", "your|PRON|PRP$", "my|PRON|PRP$"},
	"stop":         {".|PUNCT|."},
	"end":          {"stop", "stop", "stop", "stop", "!|PUNCT|.", ""},
}
