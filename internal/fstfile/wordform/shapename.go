package wordform

import "slices"

var shapeNames = [Shapes]string{
	Lower: "lower", Title: "title", Upper: "upper", Initial: "initial", Mixed: "mixed",
	LowerHyphen: "lower-hyphen", CapitalHyphen: "capital-hyphen", LowerDotted: "lower-dotted", CapitalDotted: "capital-dotted",
	Address: "address", Digits: "digits", Number: "number", DigitFirst: "digit-first", DigitLater: "digit-later",
	Punctuation: "punctuation", Symbols: "symbols", Caseless: "caseless",
}

// String returns the name that model files and explanations use.
func (s Shape) String() string { return shapeNames[s] }

// ShapeNames returns the names of all shapes, by shape.
func ShapeNames() []string { return slices.Clone(shapeNames[:]) }
