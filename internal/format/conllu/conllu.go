// Package conllu holds what all readers and writers of CoNLL-U agree on: where
// the columns are, and how a tag maps to them.
package conllu

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// The columns that tags can come from, as sections.Info.Column names them.
const (
	UPOS      = "upos"
	XPOS      = fstfile.XPOSColumn
	UPOSFeats = sections.JointColumn
)

// Empty stands in a field that has no value.
const Empty = "_"

// Layout gives the number of fields in a row, and the index of each that we
// use, or -1 if it is absent.
type Layout struct {
	Count                                    int
	ID, Form, Lemma, UPOS, XPOS, Feats, Misc int
}

// Standard is the layout of a file that declares no other.
var Standard = Layout{Count: 10, ID: 0, Form: 1, Lemma: 2, UPOS: 3, XPOS: 4, Feats: 5, Misc: 9}

// Comment splits a line such as "# text = Hello" into its key and value.
func Comment(line string) (key, value string) {
	key, value, _ = strings.Cut(strings.TrimPrefix(line, "#"), "=")
	return strings.TrimSpace(key), strings.TrimSpace(value)
}

// ParseColumns reads a "# global.columns" line. It reports whether line is one.
func ParseColumns(line string) (l Layout, found bool, err error) {
	key, value := Comment(line)
	if !strings.HasPrefix(line, "#") || key != "global.columns" {
		return l, false, nil
	}
	names := strings.Fields(strings.ToUpper(value))
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			return l, true, fmt.Errorf("global.columns names %s twice", name)
		}
	}
	at := func(name string) int { return slices.Index(names, name) }
	l = Layout{len(names), at("ID"), at("FORM"), at("LEMMA"), at("UPOS"), at("XPOS"), at("FEATS"), at("MISC")}
	if l.Form < 0 {
		return l, true, errors.New("global.columns names no FORM column")
	}
	return l, true, nil
}

// JoinTag returns the upos+feats tag of two fields, such as NOUN|Case=Nom.
func JoinTag(upos, feats string) string {
	if feats == Empty || feats == "" {
		return upos
	}
	return upos + "|" + feats
}

// SplitTag undoes JoinTag.
func SplitTag(tag string) (upos, feats string) {
	if upos, feats, _ = strings.Cut(tag, "|"); feats == "" {
		feats = Empty
	}
	return upos, feats
}
