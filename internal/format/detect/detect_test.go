package detect

import "testing"

func TestFormat(t *testing.T) {
	const row = "1\tHi\t_\t_\t_\t_\t_\t_\t_\t_\r\n"
	for _, c := range []struct{ path, head, want string }{
		{"a.CoNLLU.gz", "", "conllu"},
		{"a.vrt.zst", "", "vertical"},
		{"a.txt", "\n# text = Hi\n" + row, "conllu"},
		{"-", "# sent_id = 1\n", "conllu"},
		{"-", "# global.columns = FORM UPOS\n", "conllu"},
		{"-", "<doc>\n\"<Hi>\"\n\t\"hi\" ij\n", "cg"},
		{"-", "\"<Hi>\" <cap>\n", "cg"},
		{"-", ": \n:\\n\n\"<Hi>\"\n", "cg"},
		{"-", "\"<Hi>\", she typed.\n", ""},
		{"-", "[<p>]^Hi/hi<ij>$\n", "apertium"},
		{"-", "^Blorf/*Blorf$", "apertium"},
		{"-", "# A heading\n\nSome text.\n" + row, ""},
		{"-", "So ^a<b>$ is a pattern.\n", ""},
		{"-", "^_^ costs 5$\n", ""},
		{"-", "1\tHi\n", ""},
	} {
		if got := Format(c.path, []byte(c.head)); got != c.want {
			t.Errorf("Format(%q, %q) = %q, want %q", c.path, c.head, got, c.want)
		}
	}
}
