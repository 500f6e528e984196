package tokenizer

import (
	"path/filepath"
	"testing"

	"github.com/fstag/fstag/internal/compile/segmenter"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// TestLanguageFiles gives each file only the general lines and a few starters to include.
func TestLanguageFiles(t *testing.T) {
	learned := append(linesOf(general), "list starter Das Он")
	for code, cases := range map[string][][2]string{
		"ca": {{"Cal portar-los-hi a l'av. Diagonal", "Cal portar los hi a l' av. Diagonal"}},
		"de": {
			{"Zum 100. Geburtstag kam z. B. Dr. Ott. Sie ist 17. Das war am 3.10. so", "Zu dem 100. Geburtstag kam z. B. Dr. Ott . | Sie ist 17 . | Das war an dem 3.10. so"},
			{"Er ist 17.", "Er ist 17 ."},
		},
		"es": {
			{"Voy a enviártelo, Sr. Ruiz. Sigo DICIÉNDOSELO", "Voy a enviar te lo , Sr. Ruiz . | Sigo DICIENDO SE LO"},
			{"—¿Vienes? —preguntó Ana. —No.", "— ¿ Vienes ? — preguntó Ana . | — No ."},
		},
		"fi": {{"EU:n 5:nnen 6. päivä", ""}},
		"fr": {{"— Pourquoi ferme-t-on ce centre-ville ? demanda-t-elle.", "— Pourquoi ferme -t-on ce centre-ville ? demanda -t-elle ."}},
		"hr": {{"Rođen je 5. svibnja 1990. godine", ""}},
		"it": {{"Può mandarglielo a Carmelo", "Può mandar glie lo a Carmelo"}},
		"nb": {{"– Kommer du 17. mai? spurte hun.", "– Kommer du 17. mai ? spurte hun ."}},
		"nl": {{",,Wij gaan 's avonds", ",, Wij gaan 's avonds"}},
		"pl": {{"Pisaliśmy, spałaś, zrobiłbym z zespołem", "Pisali śmy , spała ś , zrobił by m z zespołem"}},
		"pt": {{"Vou dizer-lhes na segunda-feira", "Vou dizer lhes na segunda-feira"}},
		"ro": {{"Dă-mi-l într-o zi", "Dă -mi -l într- o zi"}},
		"ru": {{"«Куда?» — спросил я на ул. Ленина в 1990 г. Он ушёл. — Нет!\n—\nответил", "« Куда ? » — спросил я на ул. Ленина в 1990 г. | Он ушёл . | — Нет ! — ответил"}},
		"sl": {{"Od 1970. let do Klemena VIII. je", ""}},
		"sv": {{"SVT:s 3:e bok om t.ex. Ikea", ""}},
	} {
		t.Run(code, func(t *testing.T) {
			file, err := Read(filepath.Join("../../../scripts/languages", code+".tok"), textio.Options{})
			if err != nil {
				t.Fatal(err)
			}
			part, _, err := Build(Include(file, learned), nil, nil)
			if err != nil {
				t.Fatal(err)
			}
			checkCuts(t, &part, cases)
		})
	}
}

func TestAFileAddsToWhatIsLearned(t *testing.T) {
	in := Input{Corpus: fromTemplate("dell'=di=l'+ % e l'+ %+ .", "acqua anno uomo isola"), Lines: []string{"include  learned", "list title avv."}}
	part := mustBuild(t, in)
	checkCuts(t, part, [][2]string{{"Dell'avv. Neri", "Di l' avv. Neri"}})

	rebuilt, err := Rebuild(*part, []string{includeLine, "enclitics ar + ne"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	checkCuts(t, &rebuilt, [][2]string{{"Parlarne dell'avv. Neri", "Parlar ne di l' avv. Neri"}})
}

func TestStressedEncliticsNeedAKnownStem(t *testing.T) {
	tables := &segmenter.Model{Clitics: &segmenter.Clitics{
		Prefixes: []tokenfile.Affix{{}}, Suffixes: []tokenfile.Affix{{}},
		Stems: map[string][4]uint8{"compra": {0, 0, 3}, "da": {0, 1}, "orga": {0, 0, 1}, "órganos": {0, 0, 4}},
	}}
	part, _, err := Build(append(Default(), "enclitics stressed a á + me nos + lo", "enclitics stressed a + lo nos"), tables, nil)
	if err != nil {
		t.Fatal(err)
	}
	checkCuts(t, &part, [][2]string{{"Cómpralo dámelo compralo pétalo órganos", "Compra lo da me lo compralo pétalo órganos"}})
}
