package ready

import (
	"strings"
	"testing"
)

func TestFind(t *testing.T) {
	for name, want := range map[string]string{
		"de": "de", "DE": "de", "German": "de", "german": "de", "deu": "de", "de_AT.UTF-8": "de", "pt-BR": "pt", "PT_br": "pt",
		"es-419": "es", "zh-Hans-CN": "zh", "no": "nb", "nb_NO": "nb", "English": "en", "en-GB": "en", "EN-PENN": "en-penn",
		"": "", "xx": "", "cs": "", "nn": "", "de.fst": "", "./de": "", "de/": "", "en-pen": "", "en-pnen": "", "und-DE": "", "de-x-mine": "",
	} {
		if m, ok := Find(name); m.Code != want || ok != (want != "") {
			t.Errorf("%q gives %q, want %q", name, m.Code, want)
		}
	}
}

func TestSuggest(t *testing.T) {
	for name, want := range map[string]string{"Germna": "; did you mean German?", "en-pen": "; did you mean en-penn?", "mine.fst": ""} {
		if got := Suggest(name); got != want {
			t.Errorf("%q gives %q", name, got)
		}
	}
}

func TestTheTableDescribesTheFiles(t *testing.T) {
	if len(All()) != len(loaders) || len(All()) != len(described()) {
		t.Errorf("the table has %d models, and %d can be loaded", len(described()), len(loaders))
	}
	for _, m := range All() {
		tagger, err := m.Tagger()
		if err != nil {
			t.Fatal(err)
		}
		info := tagger.Info()
		has := func(column string) bool { return strings.Contains(m.Columns, column) }
		if info.Name != m.Code || !strings.HasPrefix(m.Columns, info.Column) || has("feats") != info.HasFeats ||
			has("xpos") != (info.HasXPOS || info.Column == "xpos") || has("confidence") != info.HasConfidence {
			t.Errorf("%s is listed with %s, and is %+v", m.Code, m.Columns, info)
		}
		if !strings.Contains(info.Licence, m.Language+" model") || !strings.Contains(info.Licence, "/by-sa/4.0/") {
			t.Errorf("%s has the licence %q", m.Code, info.Licence)
		}
	}
}
