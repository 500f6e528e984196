package detect

import (
	"strings"
	"testing"
)

var inputs = []struct{ path, text, want string }{
	{"a.JSONL.zst", "", "jsonl"},
	{"a.csv.gz", "", "csv"},
	{"a.htm", "", "html"},
	{"a.xml", "<text id=\"a\">\n<p>\nShe sang.\n", "xml"},
	{"-", "<?xml version=\"1.0\"?>\n<TEI>", "xml"},
	{"a.md.gz", "", "markdown"},
	{"a.tsv", "1\tHi\t_\t_\t_\t_\t_\t_\t_\t_\n", "conllu"},
	{"-", "\n{ \"id\": 1, \"text\": \"a\"}\n", "jsonl"},
	{"-", `{"text": "` + strings.Repeat("long ", 100), "jsonl"},
	{"-", "{\"a\": 1} is an object.\n", "text"},
	{"-", "{\"text\": \"a\"}\x00more", "jsonl"},
	{"-", "{laughs} Yes.\n", "text"},
	{"-", "id,\"Text\"\r\n1,a\n", "csv"},
	{"-", "sep=;\n", "csv"},
	{"-", "id\ttext\n1\tA B\n", "csv"},
	{"a.tsv", "id\tbody\n1\tWe will book a room.\n", "csv"},
	{"a.tsv", "text\tlabel\nGreat\tPOS\nAwful\tNEG\nFine\tPOS\nBad\tNEG\n", "csv"},
	{"-", "id\ttext\tlang\nA1\tCats\tEN\nA2\tDogs\tEN\nA3\tGood\tEN\n", "csv"},
	{"-", "ID\tText\tName, in full\n", "csv"},
	{"a.tsv", "review\tlabel\nGreat movie\tPOS\nAwful acting\tNEG\nI liked it\tPOS\nBad\tNEG\n", "csv"},
	{"a.tsv", "ID\tBODY\tLANG\nA1\tCats slept\tEN\nA2\tDogs ran\tEN\n\n", "csv"},
	{"-", "New York\tPROPN\tNew York\tPROPN\nsleeps\tVERB\tsleep\tVERB NOUN\n", "vertical"},
	{"a.tsv", "# Exported today\nid\ttext\nA1\tCats slept\n", "csv"},
	{"-", "Call, text, or write.\n", "text"},
	{"-", "<?xml version=\"1.0\"?>\n<!-- a -->\n<!DOCTYPE HTML>\n", "html"},
	{"-", "<html lang=en><p>Hi.", "html"},
	{"-", "<p>The cat sat.</p>\n", "text"},
	{"-", "<header> is a tag.\n", "text"},
	{"-", "# Start\nWe will **book** it.\n", "markdown"},
	{"-", "---\ntitle: A\ndate: B\n---\nText\n", "markdown"},
	{"a.txt", "# Start\nWe will **book** it.\n", "text"},
	{"-", "# 1 fan\n\n", "text"},
	{"-", "---\nIt was late.\n", "text"},
	{"a.txt", "<doc title=\"x\">\n<p>\n<s>\nWe\n<g/>\n.\n</s>\n", "vertical"},
	{"-", "<text id=1>\nWe\nfish\n", "vertical"},
	{"-", "<doc id=\"1\">\nAnarchism\n\nIt is a view.\n", "text"},
	{"-", "We\tPRON\twe\nfish\tVERB\tfish\n.\t.\t.\n\n", "vertical"},
	{"a.tsv", "We\tprn\nfish\tvblex\n\n", "vertical"},
	{"-", "Ann\tHello there\nBob\tHi\n", "text"},
	{"-", "1\tOK\n2\tNO\n", "text"},
	{"-", "Roses\nare\nred\n", "text"},
}

func TestInput(t *testing.T) {
	for _, c := range inputs {
		head := []byte(c.text)
		if n := HeadLength(head); n > 0 {
			head = head[:n]
		}
		if got := Input(c.path, head, "text"); got != c.want {
			t.Errorf("%s, %.50q: got %s, want %s", c.path, c.text, got, c.want)
		}
	}
}

func TestTheHeadEndsWithARequest(t *testing.T) {
	for _, request := range []string{"We fish.\n", "#\n\n", "We\x00", "We\tPRON\n\n", "<s>\nWe\n</s>\n", "id,text\n", "{\"text\":\"a\"}\n", "---\n\n"} {
		if got := HeadLength([]byte(request + "more\n")); got != len(request) {
			t.Errorf("%q: the head has %d bytes", request, got)
		}
	}
}

// FuzzInput checks that the head is the same however much has been read after it.
func FuzzInput(f *testing.F) {
	for _, c := range inputs {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		Input("a.tsv", []byte(text), "text")
		Input("-", []byte(text), "text")
		if n := HeadLength([]byte(text)); HeadLength([]byte(text[:n])) != n {
			t.Errorf("the first %d bytes are not enough", n)
		}
	})
}

// Each of many small files is examined, so plain prose must cost next to nothing.
func TestProseIsToldCheaply(t *testing.T) {
	head := []byte("She wrote a book, and we read it.\n")
	if allocations := testing.AllocsPerRun(10, func() { Input("a", head[:HeadLength(head)], "text") }); allocations > 12 {
		t.Errorf("it takes %v allocations", allocations)
	}
}
