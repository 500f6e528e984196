package conllu

import "testing"

func TestParseColumns(t *testing.T) {
	l, found, err := ParseColumns("# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC")
	if l != Standard || !found || err != nil {
		t.Errorf("got %+v, %v, %v", l, found, err)
	}
	if _, found, _ := ParseColumns("# text = global.columns"); found {
		t.Error("took a comment for columns")
	}
	for _, line := range []string{"# global.columns = ID UPOS", "#global.columns=FORM FORM"} {
		if _, _, err := ParseColumns(line); err == nil {
			t.Errorf("accepted %q", line)
		}
	}
}

func TestSplitTagUndoesJoinTag(t *testing.T) {
	for _, feats := range []string{Empty, "Case=Nom", "Case=Nom|Number=Sing"} {
		if upos, got := SplitTag(JoinTag("NOUN", feats)); upos != "NOUN" || got != feats {
			t.Errorf("%s came back as %s and %s", feats, upos, got)
		}
	}
}
