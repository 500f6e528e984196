package main

import (
	"github.com/spf13/pflag"

	"github.com/fstag/fstag/compile"
)

var windowFlags = methodFlags{[]string{"window", "light"}, func(set *pflag.FlagSet, o *compile.TrainOptions) {
	set.IntVar(&o.Window.Left, "left", o.Window.Left, "look at `N` words before, from 0 to 2")
	set.IntVar(&o.Window.Right, "right", o.Window.Right, "look at `N` words after, from 0 to 2")
}}

var hmmFlags = methodFlags{[]string{"hmm"}, func(set *pflag.FlagSet, o *compile.TrainOptions) {
	set.IntVar(&o.HMM.Order, "order", o.HMM.Order, "count runs of `N` tags: 2 or 3")
	set.Float64SliceVar(&o.HMM.Weights, "weights", nil, "interpolate with this `LIST`, longest context first (default: estimated)")
	set.Lookup("weights").DefValue = ""
	set.StringVar(&o.HMM.Init, "init", "", "start unsupervised training from `MODEL`")
}}

var classFlags = methodFlags{[]string{"window", "hmm"}, func(set *pflag.FlagSet, o *compile.TrainOptions) {
	autoFlag(set, &o.OwnWords, "own-words", "give `N` frequent words a class each")
}}

var roundFlags = methodFlags{[]string{"window", "light", "hmm"}, func(set *pflag.FlagSet, o *compile.TrainOptions) {
	autoFlag(set, &o.Rounds, "rounds", "re-estimate `N` times, with --unsupervised")
}}

var wordFlags = methodFlags{[]string{"window", "light", "hmm", "brill", "frequent"}, func(set *pflag.FlagSet, o *compile.TrainOptions) {
	addWordFlags(set, &o.Words, "")
}}

func addWordFlags(set *pflag.FlagSet, o *compile.WordOptions, when string) {
	set.StringSliceVar(&o.OpenTags, "open-tags", nil, when+"give unknown words only the tags in this `LIST` (default: found)")
	set.Float64Var(&o.DropRare, "drop-rare", 0, when+"drop lexicon readings with under this `SHARE` of their word's count")
}

// autoFlag adds a number that the method chooses unless it is given.
func autoFlag(set *pflag.FlagSet, value *int, name, usage string) {
	set.IntVar(value, name, compile.Auto, usage+" (default: chosen)")
	set.Lookup(name).DefValue = "0" // The help shows no default of 0.
}
