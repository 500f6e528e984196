// Package sections defines a whole .fst file: what package fstfile defines, and the
// sections that a reader of plain words does without. It also writes files.
package sections

import (
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// File is a compiled tagger. Each field is a section, which is left out if it is empty.
type File struct {
	Info Info `msgpack:"info" section:"skippable"`
	fstfile.Tagger
	Tokenizer  tokenfile.Tokenizer `msgpack:"tokenizer" section:"skippable"`
	Lemmas     *Lemmas             `msgpack:"lemmas" section:"skippable"`
	Confidence *Confidence         `msgpack:"confidence" section:"skippable"`
	Vocabulary *Vocabulary         `msgpack:"vocabulary" section:"skippable"`
	Readings   *cgfile.Readings    `msgpack:"readings"`
	CG         *cgfile.Grammar     `msgpack:"cg"`
}

// NeedsReadings reports whether the file tags only an analyser's output.
func (f *File) NeedsReadings() bool { return f.Readings != nil || f.CG != nil }

// Decode reads and checks a file. Its tables point into data, which must not
// change afterwards.
func Decode(data []byte) (*File, error) {
	if err := fstfile.CheckHeader(data); err != nil {
		return nil, err
	}
	f, err := DecodeTrusted(data)
	if err == nil {
		err = f.Validate()
	}
	if err != nil {
		return nil, err
	}
	return f, nil
}

// DecodeTrusted is Decode without its checks, which read every byte. It is only for a file
// that is built into the program, and that a test gives to Decode.
func DecodeTrusted(data []byte) (*File, error) {
	f := new(File)
	return f, fstfile.Read(data, f)
}

// Validate checks every section as fstfile.Tagger.Validate does its own.
func (f *File) Validate() error {
	if err := f.Tagger.Validate(f.confidenceStages()); err != nil {
		return err
	}
	for _, section := range []struct {
		name     string
		present  bool
		validate func() error
	}{
		{"bigrams", f.Info.Bigrams != nil, func() error { return f.Info.Bigrams.Check(len(f.Info.CommonWords()), len(f.Tags)) }},
		{"tokenizer", true, f.Tokenizer.Validate},
		{"lemmas", f.Lemmas != nil, f.Lemmas.validate},
		{"confidence", f.Confidence != nil, func() error { return f.Confidence.validate(f) }},
		{"vocabulary", f.Vocabulary != nil, func() error { return f.Vocabulary.validate(f) }},
		{"readings", f.Readings != nil, func() error { return f.Readings.Check(f.Tags) }},
		{"cg", f.CG != nil, f.CG.Check},
	} {
		if !section.present {
			continue
		}
		if err := section.validate(); err != nil {
			return fstfile.Invalid(section.name, err)
		}
	}
	return nil
}
