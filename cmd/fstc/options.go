package main

import "regexp"

// flagOf gives the flag that sets each option of the libraries. Their messages name an
// option by its field, between backquotes.
var flagOf = map[string]string{
	"Against":         "against",
	"All":             "all",
	"Ambiguous":       "ambiguous",
	"Beam.Ratio":      "beam",
	"Beam.States":     "beam-states",
	"Blocks":          "blocks",
	"Brill.First":     "first",
	"Brill.FirstTag":  "first-tag",
	"Brill.HeldOut":   "held-out",
	"Brill.MaxRules":  "max-rules",
	"Brill.Penalty":   "penalty",
	"Brill.Threshold": "threshold",
	"Budget":          "budget",
	"CG":              "cg",
	"Synthetic":       "synthetic",
	"Column":          "tags",
	"Columns":         "columns",
	"TagMap":          "tag-map",
	"Published":       "published",
	"Words.Unknown":   "unknown",
	"Depth":           "depth",
	"Encoding":        "encoding",
	"Folds":           "folds",
	"Format":          "from",
	"HMM.Init":        "init",
	"HMM.Order":       "order",
	"HMM.Weights":     "weights",
	"Hints":           "hints",
	"Lexicon":         "lexicon",
	"MaxStates":       "max-states",
	"Maxent.Size":     "size",
	"Method":          "method",
	"OwnWords":        "own-words",
	"Part":            "part",
	"Prefix":          "prefix",
	"Raw":             "raw",
	"Repeats":         "repeats",
	"Rounds":          "rounds",
	"Rule":            "rule",
	"RuleStates":      "rule-states",
	"Rules":           "rules",
	"Sentence":        "sentence",
	"Stage":           "stage",
	"State":           "state",
	"TSX":             "tsx",
	"TestShare":       "test-share",
	"Text":            "text",
	"Tokenizer":       "tokenizer",
	"Unsupervised":    "unsupervised",
	"Window.Left":     "left",
	"Window.Right":    "right",
	"Word":            "word",
	"Words.DropRare":  "drop-rare",
	"Words.OpenTags":  "open-tags",
}

var optionName = regexp.MustCompile("`[A-Z][A-Za-z.]*`")

// withFlags rewrites a library's message so that it names flags in place of options.
func withFlags(message string) string {
	return optionName.ReplaceAllStringFunc(message, func(quoted string) string {
		if flag, ok := flagOf[quoted[1:len(quoted)-1]]; ok {
			return "--" + flag
		}
		return quoted
	})
}
