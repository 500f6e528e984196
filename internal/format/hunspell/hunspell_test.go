package hunspell

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fstag/fstag/internal/format/textio"
)

// expand returns the first forms as word|lemma|parts.
func expand(aff, dic string) (forms []string, err error) {
	files := fstest.MapFS{"x.aff": {Data: []byte(aff)}, "x.dic": {Data: []byte(dic)}}
	all, err := Read("x.dic", "x.aff", textio.Options{FS: files})
	if err != nil {
		return nil, err
	}
	for f := range all {
		if forms = append(forms, f.Word+"|"+f.Lemma+"|"+strings.Join(f.Parts, ",")); len(forms) > 1000 {
			break
		}
	}
	return forms, nil
}

var examples = map[string]struct{ aff, dic, want string }{
	"conditions": {
		"SFX S Y 2\nSFX S y ies [^aeiou]y\nSFX S 0 s [aeiou]y\nPFX U Y 1\nPFX U 0 un .\nPFX R N 1\nPFX R 0 re t.\n",
		"2\ntry/SUR\tpo:v\nday/SR po:n po:x\n",
		"try|try|v untry|try|v retry|try|v tries|try|v untries|try|v day|day|n,x days|day|n,x",
	},
	"two suffixes": {
		"FLAG long\nSFX Aa Y 1\nSFX Aa 0 er/Bb . ds:er po:n\nSFX Bb Y 1\nSFX Bb 0 s .\nSFX Cc Y 1\nSFX Cc 0 ed . po:pp po:a\n",
		"1\nwalk/AaCc po:v\n",
		"walk|walk|v walker|walk|n walkers|walk|n walked|walk|v",
	},
	"an affix with a part of speech": {"SFX N Y 1\nSFX N 0 ness . po:n\n", "1\nkind/N po:a\n", "kind|kind|a kindness|kind|n"},
	"aliases": {
		"FLAG num\nAF 2\nAF 10,20\nAF 20\nAM 2\nAM po:v st:go\nAM po:n\nSFX 10 Y 1\nSFX 10 0 a .\nSFX 20 Y 1\nSFX 20 0 b .\n",
		"2\nwent/1\t1\nx/2\t2\n",
		"went|go|v wenta|go|v wentb|go|v x|x|n xb|x|n",
	},
	"special flags": {
		"NEEDAFFIX N\nFORBIDDENWORD F\nONLYINCOMPOUND C\nFULLSTRIP\nSFX S Y 3\nSFX S 0 s .\nSFX S 0 x/N .\nSFX S be am be\n",
		"4\nbe/NS po:v\nfoot/S po:n\nfoots/F\nen/C po:x\n",
		"bes|be|v am|be|v foot|foot|n",
	},
	"a circumfix": {
		"CIRCUMFIX X\nPFX G Y 1\nPFX G 0 ge/X .\nSFX T Y 2\nSFX T 0 t/GX .\nSFX T 0 e .\n",
		"1\nsag/T po:v\n",
		"sag|sag|v gesagt|sag|v sage|sag|v",
	},
	"a prefix that allows a suffix": {
		"PFX U Y 1\nPFX U 0 un/A .\nSFX A Y 1\nSFX A 0 able .\n",
		"1\ndo/U po:v\n",
		"do|do|v undo|do|v undoable|do|v",
	},
	"a prefix with an apostrophe": {"SET UTF-8\nPFX P Y 1\nPFX P 0 з' .\n", "1\nїсти/P po:v\n", "їсти|їсти|v з'їсти|їсти|v"},
	"an inner suffix that takes no prefix": {
		"PFX P Y 1\nPFX P 0 re .\nSFX A N 1\nSFX A 0 s/B .\nSFX B Y 1\nSFX B 0 u .\n",
		"1\nfoo/AP\n",
		"foo|foo| refoo|foo| foos|foo| foosu|foo|",
	},
	"long flags are bytes":    {"SET UTF-8\nFLAG long\nSFX é Y 1\nSFX é 0 s .\nSFX Bb Y 1\nSFX Bb 0 x .\n", "1\ncat/éBb\n", "cat|cat| cats|cat| catx|cat|"},
	"a number with zeros":     {"NEEDAFFIX 02\nFLAG num\nSFX 01 Y 1\nSFX 01 0 s .\n", "1\ncat/1,2\n", "cats|cat|"},
	"a flag that is no UTF-8": {"SET UTF-8\nSFX \xff Y 1\nSFX \xff 0 ő .\n", "1\nkéz/\xff\n", "kéz|kéz| kéző|kéz|"},
	"forbidden homonyms": {
		"FORBIDDENWORD X\nSFX A Y 1\nSFX A 0 s .\n",
		"6\nfoo/AX po:n\nfoos po:v\nbar/A po:n\nbar/X po:v\nzed/X\nzed po:n\n",
		"foos|foos|v bar|bar|n bars|bar|n",
	},
	"a hash":           {"", "1\n# See a/b.\n#tag po:n\n", "#tag|#tag|n"},
	"conversions":      {"SET UTF-8\nICONV 2\nICONV ş ș\nICONV ﬁ fi\n", "2\nfișș\nşa\n", "fișș|fișș| fişș|fișș| fişş|fișș| fișş|fișș|"},
	"ignored brackets": {"IGNORE ()\nSFX A Y 1\nSFX A 0 (s) t\n", "1\nca(t)/A\n", "cat|cat| cats|cat|"},
	"odd stems": {
		"SET UTF-8\nFLAG UTF-8\nPFX É Y 1\nPFX É 0 l' . dp:le+\n",
		"3\n\ta comment\nkm\\/h po:n\nété/É po:n\na priori po:adv\n",
		"km/h|km/h|n été|été|n a priori|a priori|adv",
	},
}

func TestForms(t *testing.T) {
	for name, c := range examples {
		if forms, err := expand(c.aff, c.dic); err != nil || strings.Join(forms, " ") != c.want {
			t.Errorf("%s: got %v, %v", name, forms, err)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct{ aff, dic, want string }{
		{"\nSET KLINGON\n", "", "x.aff:2: unknown encoding"},
		{"SET UTF-8\nIGNORE (\u064e\n", "", "x.aff:2: IGNORE is not supported for U+064E"},
		{"ICONV 1\nICONV _a b\n", "", "x.aff:2: ICONV is not supported"},
		{"SET UTF-8\n", "1\ncaf\xe9\n", `x.dic:2: "caf\xe9" is not UTF-8`},
		{"FLAG wide\n", "", "x.aff:1: FLAG is long"},
		{"SFX A Y\n", "", "x.aff:1: expected SFX"},
		{"SFX A Y 1\nSFX A 0 s [ab\n", "", "x.aff:2: the condition"},
		{"AF 1\nAF A\n", "1\na/2\n", `x.dic:2: "2" is not the number`},
	} {
		if _, err := expand(c.aff, c.dic); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestTooManyFormsAreRefusedBeforeAnyIsGiven(t *testing.T) {
	// Each stem makes 1,001 forms, with 1,000 parts of speech each.
	aff, stem := "SFX A Y 1000\n"+strings.Repeat("SFX A 0 s .\n", 1000), "a/A"+strings.Repeat(" po:n", 1000)+"\n"
	if _, err := expand(aff, "4\n"+strings.Repeat(stem, 4)); err != nil {
		t.Error(err)
	}
	if _, err := expand(aff, "9\n"+strings.Repeat(stem, 9)); err == nil || !strings.HasPrefix(err.Error(), "x.dic:6: the stems up to here make more than 5 million") {
		t.Errorf("got %v", err)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range examples {
		f.Add(c.aff, c.dic)
	}
	f.Fuzz(func(t *testing.T, aff, dic string) {
		if forms, _ := expand(aff, dic); slices.ContainsFunc(forms, func(form string) bool { return form[0] == '|' }) && !strings.Contains(aff+dic, "|") {
			t.Errorf("a form is empty in %q", forms)
		}
	})
}
