package main

import (
	"github.com/spf13/pflag"

	"github.com/fstag/fstag/compile"
)

var maxentFlags = methodFlags{[]string{"maxent"}, func(set *pflag.FlagSet, o *compile.TrainOptions) {
	set.IntVar(&o.Maxent.Size, "size", o.Maxent.Size, "trade size for accuracy, by a `STEP` from 1 to 8; each about doubles the tables")
	set.StringVar(&o.Synthetic, "synthetic", "", "learn contexts from the made-up, tagged sentences in `FILE`, without counting their words")
}}
