package prose

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// window is how much HTML is tokenized at once.
const window = 64 << 10

// htmlReader is the syntax of an HTML document.
type htmlReader struct {
	src    io.Reader
	parser htmlParser
}

func (r *htmlReader) reset(src io.Reader, start int64) {
	r.src = src
	r.parser.reset(start)
}

func (r *htmlReader) step() error {
	p := &r.parser
	held := len(p.pending)
	p.pending = slices.Grow(p.pending, window-held)
	n, err := io.ReadFull(r.src, p.pending[held:window])
	p.pending = p.pending[:held+n]
	if p.parse(err != nil); errors.Is(err, io.ErrUnexpectedEOF) {
		return io.EOF
	}
	return err
}

// htmlParser finds the prose in HTML that comes in pieces.
//
// It gives html.Tokenizer one window at a time, since that would hold a script or an embedded
// image whole. It calls none of the tokenizer's methods that decode text: they would link a
// table of entities that is built at every start of the program.
type htmlParser struct {
	elements
	// pending has yet to be parsed, and start is its source offset.
	pending []byte
	start   int64
	// raw is the start tag, such as <script>, of an element whose raw text pending starts within.
	raw string
}

func (p *htmlParser) reset(start int64) {
	*p = htmlParser{elements: elements{out: p.out}, pending: p.pending[:0], start: start}
}

// write adds to the source, and parses each window as it fills.
func (p *htmlParser) write(data []byte) {
	for len(p.pending)+len(data) >= window {
		n := window - len(p.pending)
		p.pending, data = append(p.pending, data[:n]...), data[n:]
		p.parse(false)
	}
	p.pending = append(p.pending, data...)
}

// parse takes the tokens of pending. Unless the source has ended, it leaves the last, which
// may be incomplete.
func (p *htmlParser) parse(ended bool) {
	data := p.pending
	p.out.begin(data, p.start)
	z := html.NewTokenizer(io.MultiReader(strings.NewReader(p.raw), bytes.NewReader(data)))
	if p.raw != "" {
		z.Next()
	}
	at, resumption := 0, ""
	for at < len(data) {
		kind := z.Next()
		end := at + len(z.Raw())
		if kind == html.ErrorToken {
			end = len(data)
		}
		if end == len(data) && !ended {
			if at == 0 {
				at, resumption = p.shorten(kind, data)
			}
			break
		}
		p.token(z, kind, at, end)
		at = end
	}
	p.start = p.out.locator.Start(at) - int64(len(resumption))
	p.pending = slices.Replace(data, 0, at, []byte(resumption)...)
}

func (p *htmlParser) token(z *html.Tokenizer, kind html.TokenType, from, to int) {
	p.raw = ""
	switch kind {
	case html.TextToken:
		p.text(from, to)
	case html.StartTagToken, html.EndTagToken, html.SelfClosingTagToken:
		written, _ := z.TagName()
		name := atom.Lookup(written)
		p.tag(name, kind != html.EndTagToken, kind != html.StartTagToken)
		if kind == html.StartTagToken && hasRawText(name) {
			p.raw = "<" + name.String() + ">"
		} else {
			// In XHTML, <script/> has no text.
			z.NextIsNotRawText()
		}
	}
}

// hasRawText reports whether nothing but its own end tag is markup within an element.
func hasRawText(name atom.Atom) bool {
	switch name {
	case atom.Iframe, atom.Noembed, atom.Noframes, atom.Noscript, atom.Script, atom.Style, atom.Textarea, atom.Title, atom.Xmp:
		return true
	}
	return false
}

func (p *htmlParser) text(from, to int) {
	if p.skipped == 0 {
		p.out.decode(from, to, false)
	}
}

// shorten deals with a token that fills the window. It returns how much of it is done with,
// and a short beginning that leaves a tokenizer in the same state as that part does.
func (p *htmlParser) shorten(kind html.TokenType, token []byte) (done int, resumption string) {
	switch {
	case kind == html.TextToken:
		// The tail may hold the start of an end tag or of a character reference.
		done = len(token) - maxEntity
		if i := bytes.LastIndexByte(token[done-maxEntity:done], '&'); i >= 0 {
			done += i - maxEntity
		}
		p.text(0, done)
		return done, ""
	case bytes.HasPrefix(token, []byte("<!--")):
		return len(token) - len("--!>"), "<!-- "
	case kind == html.CommentToken || kind == html.DoctypeToken:
		return len(token) - len(">"), "<?"
	}
	done = len(token) - len("/>")
	const longestName = 32
	name := token[:longestName]
	if i := bytes.IndexFunc(name[2:], func(r rune) bool { return r > 'z' || !isLetter(byte(r)) && !isDigit(byte(r)) }); i >= 0 {
		name = name[:2+i]
	}
	return done, string(name) + " " + openAttribute(token[:done])
}

// openAttribute returns the start of an attribute that is as far along as a tag's last one.
func openAttribute(tag []byte) string {
	for {
		_, value, found := bytes.Cut(tag, []byte("="))
		if !found {
			return ""
		}
		if tag = bytes.TrimLeft(value, " \t\r\n\f"); len(tag) == 0 {
			return "a="
		}
		if quote := tag[0]; quote == '"' || quote == '\'' {
			if _, tag, found = bytes.Cut(tag[1:], []byte{quote}); !found {
				return "a=" + string(quote)
			}
		}
	}
}

// DeclaredEncoding returns the encoding that the head of a page names in a meta tag or an
// XML declaration, or "".
func DeclaredEncoding(head []byte) string {
	for z := html.NewTokenizer(bytes.NewReader(head)); z.Next() != html.ErrorToken; {
		tag := bytes.ToLower(z.Raw())
		key := "charset"
		if bytes.HasPrefix(tag, []byte("<?xml")) {
			key = "encoding"
		} else if !bytes.HasPrefix(tag, []byte("<meta")) {
			continue
		}
		_, value, _ := bytes.Cut(tag, []byte(key))
		if value, ok := bytes.CutPrefix(bytes.TrimSpace(value), []byte("=")); ok {
			value = bytes.TrimLeft(value, " \"'")
			if end := bytes.IndexAny(value, " \"';/>?"); end > 0 {
				return string(value[:end])
			}
		}
	}
	return ""
}
