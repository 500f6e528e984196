package tokenizer_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/test/testenv"
)

// informed has the habits that English teaches, more lines, and word lists.
func informed(t *testing.T, more string) *tokenizer.Tokenizer {
	t.Helper()
	habits := strings.NewReplacer("\ndefine JOIN [-", "\n#define JOIN [-", "\ntoken word {NUMBER}{JOIN}", "\n#").Replace(compile.DefaultTokenizer())
	return withWordLists(t, habits+"token word pre-{WORD}?\n"+more,
		"customers doctors young vitamin detail ask in thanks singing nothing thin thing thousand well known email улица", "bob berlin")
}

func TestEndsAroundAbbreviations(t *testing.T) {
	checkSplits(t, []*tokenizer.Tokenizer{informed(t, "")}, map[string]string{
		"At 9 a.m. Customers wait at 5 p.m. Monday": "At 9 a.m. | Customers wait at 5 p.m. Monday |",
		"The U.S. Young Guard and UK-\nBob":         "The U.S. Young Guard and UK - Bob |",
		"Take vitamin C. Doctors and J. Young do":   "Take vitamin C. | Doctors and J. Young do |",
		"Ask Det. Halden, Msgr. Li or Bob. Ann did": "Ask Det. Halden , Msgr. Li or Bob . | Ann did |",
		"Ask Zorb. Ann met Msgr. Doctors did":       "Ask Zorb . | Ann met Msgr . | Doctors did |",
		"Ask Ann Det. Li did. In Rome? yes, it is":  "Ask Ann Det . | Li did . | In Rome ? | yes , it is |",
		"See ch. IV, or ch. Ivy":                    "See ch. IV , or ch . | Ivy |",
		"Er kaufte u. a. 2 kg, z. B. Obst":          "Er kaufte u. a. 2 kg , z. B. Obst |",
		"Она на ул. Садовой":                        "Она на ул. Садовой |",
		"He paused . . . and left . . . Ann came":   "He paused . . . and left . . . | Ann came |",
		"They saw Mamma Mia! twice. Thanks! see it": "They saw Mamma Mia ! twice . | Thanks ! | see it |",
	})
	checkSplits(t, []*tokenizer.Tokenizer{informed(t, "heuristics split-stops\nlist title m.in.\n")}, map[string]string{
		"Ask J. Young, m.in. Ann, Msgr. Li etc. The end": "Ask J . Young , m . in . Ann , Msgr . Li etc . | The end |",
	})
}

func TestAParagraphMarkEndsWhatTrails(t *testing.T) {
	checkSplits(t, []*tokenizer.Tokenizer{informed(t, "")}, map[string]string{"Go</p>\u2029. Ann did": "Go </p> | . | Ann did |"})
}

func TestSpacedClosingMarks(t *testing.T) {
	checkSplits(t, tokenizers(t)[1:], map[string]string{
		"Il crie : « Halte ! » Personne ne bouge":     "Il crie : « Halte ! » | Personne ne bouge |",
		"Oui. «\u00a0Je reste.\u202f» Nous partons":   "Oui . | « Je reste . » | Nous partons |",
		"« Qui ? » dit Li ( enfin ! ) et « non » Bob": "« Qui ? » dit Li ( enfin ! ) et « non » Bob |",
	})
}

func TestMarksAtTheEdgesOfWords(t *testing.T) {
	checkSplits(t, []*tokenizer.Tokenizer{informed(t, "")}, map[string]string{
		"3D 2FA 3fa9c2b 0xFF 1e-6 1½ 9x13 5kg 9AM 14C.":  "3D 2FA 3fa9c2b 0xFF 1e-6 1½ 9x13 5 kg 9 AM 14C . |",
		"(p<.05) $.99 .csv \".NET\" p.05 x||y>=2":        "( p < .05 ) $ .99 .csv \" .NET \" p . 05 x || y >= 2 |",
		"/etc/hosts ./run.sh and/or/both":                "/etc/hosts ./run.sh and / or / both |",
		"'69 ’90s 5'10 singin', Nothin’ 'thin' 'Berlin'": "'69 ’90s 5 ' 10 singin' , Nothin’ ' thin ' ' Berlin ' |",
	})
}

func TestWrappingChangesNoWord(t *testing.T) {
	checkSplits(t, []*tokenizer.Tokenizer{informed(t, "")}, map[string]string{
		"pre-\nand post, thous-\nand, e-\nmail": "pre- and post , thousand , e - mail |",
		"He said that I-\nAnd then":             "He said that I - And then |",
	})
	const text = "老師喜歡北京的大學。他說：「我們學習中文！」學生喜歡2024年的大學，我們學習《中文！北京》。"
	tok, runes := segmenting(t)[0], []rune(text)
	want := newRun(tok, false).split(text, 0, false, false)
	if ends := strings.Count(strings.Join(want, ""), "|"); ends != 3 {
		t.Errorf("%q has %d sentences", want, ends)
	}
	checkWords(t, tok, map[string]string{"他使用Lin\nux和Big\nBen": "他/使用/Linux/和/Big Ben/|"})
	isEnd := func(word string) bool { return word == "|" }
	for width := 1; width < len(runes); width++ {
		wrapped := ""
		for line := range slices.Chunk(runes, width) {
			wrapped += string(line) + "\r\n"
		}
		got := newRun(tok, false).split(wrapped, 0, false, false)
		if !slices.Equal(slices.DeleteFunc(got, isEnd), slices.DeleteFunc(slices.Clone(want), isEnd)) {
			t.Errorf("%q gives %q", wrapped, got)
		}
		checkText(t, tok, newRun(tok, false), wrapped)
	}
}

func TestListedWordsAreOneToken(t *testing.T) {
	terms := []string{"IL-2", "CD4+", "wild-type", "c/o", "machine learning", "hepatitis B", "Hospital.", "pueblo"}
	checkWords(t, informed(t, "suffix lo\n").WithWords(slices.Values(terms)), map[string]string{
		"IL-2, il-2 (CD4+) c/o Wild-Type IL-22":   "IL-2/,/il/-/2/(/CD4+/)/c/o/Wild-Type/IL/-/22/|",
		"Machine Learning cures hepatitis B. The": "Machine Learning/cures/hepatitis B/./|/The/|",
		"Hospital. Ann dilo Pueblo":               "Hospital./Ann/di/lo/Pueblo/|",
	})
}

func TestWordListsKeepTheTwinsEqual(t *testing.T) {
	parts := slices.Concat(englishParts, strings.Fields("Customers Det Msgr — – ? 12 1970 vitamin singin ’ ' » a.m. u . . . IV ch and pre- 05 IL - 2 B hepatitis"))
	terms := slices.Values([]string{"IL-2", "hepatitis B", "cat."})
	for _, tok := range []*tokenizer.Tokenizer{informed(t, ""), informed(t, `token abbreviation \d\d?\.`), informed(t, "heuristics split-stops\n").WithWords(terms)} {
		r, fast := rand.New(rand.NewPCG(6, 0)), newRun(tok, false)
		for range testenv.Trials(3000) {
			text := randomText(r, parts)
			checkText(t, tok, fast, text)
			checkCover(t, fast, text)
		}
	}
}
