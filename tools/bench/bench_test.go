package main

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestThePageHasAPlaceForEachTable(t *testing.T) {
	page := read("../../docs/reference/benchmarks.md")
	var marked []string
	for _, match := range regexp.MustCompile(`<!-- bench:(\w+) -->`).FindAllStringSubmatch(page, -1) {
		marked = append(marked, match[1])
	}
	if slices.Sort(marked); !slices.Equal(marked, slices.Sorted(maps.Keys(tables))) {
		t.Errorf("the page marks %v", marked)
	}
	b := bench{work: t.TempDir()}
	path := b.write("page.md", page).path
	rewrite(path, "sizes", "table\n")
	want := regexp.MustCompile(`(?s)(<!-- bench:sizes -->\n).*(<!-- /bench:sizes)`).ReplaceAllString(page, "${1}table\n$2")
	if got := read(path); got != want {
		t.Errorf("the page became\n%s", got)
	}
}

func TestPeersGetTheWordsOfATreebank(t *testing.T) {
	row := func(id, form, tag string) string {
		return id + "\t" + form + "\t_\t" + tag + strings.Repeat("\t_", 6) + "\n"
	}
	treebank := "# text = don't\n" + row("1-2", "don't", "_") + row("1", "do", "AUX") + row("2", "n't", "PART") + "\n" + row("1", "1 000", "NUM") + "\n"
	tagged, tokens, tags := forPeers(treebank)
	if tagged != "do AUX\nn't PART\n<utt>\n1_000 NUM\n<utt>\n" || tokens != "do n't \n1_000 \n" {
		t.Errorf("got %q and %q", tagged, tokens)
	}
	if got := accuracy("do/AUX n't/ADV <utt>\n1_000/NUM", tags); got != 2.0/3 {
		t.Errorf("the accuracy is %v", got)
	}
}

func TestUnitsSkipEscapes(t *testing.T) {
	if got := units(`\^ ^a/a<n>$ ^\$/\$<sym>$`); !slices.Equal(got, []string{`^a/a<n>$`, `^\$/\$<sym>$`}) {
		t.Errorf("got %q", got)
	}
}
