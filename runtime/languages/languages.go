// Package languages has seventeen ready models built in. Each finds words and sentences,
// and gives Universal POS tags, features, lemmas and confidence. Package english has English.
//
// A program links only the models whose functions it names. A model is unpacked by the first
// call, and all calls share the result. The models come under CC BY-SA 4.0, and the Licence
// in a tagger's Info has the credits.
package languages

import (
	_ "embed"
	"sync"

	"github.com/klauspost/compress/zstd"

	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/memory"
	"github.com/fstag/fstag/runtime"
)

// The linker drops a variable that no linked function uses, so these must not be put in a table.
var (
	//go:embed ca.fst.zst
	ca []byte
	//go:embed de.fst.zst
	de []byte
	//go:embed es.fst.zst
	es []byte
	//go:embed fi.fst.zst
	fi []byte
	//go:embed fr.fst.zst
	fr []byte
	//go:embed hr.fst.zst
	hr []byte
	//go:embed it.fst.zst
	it []byte
	//go:embed ja.fst.zst
	ja []byte
	//go:embed nb.fst.zst
	nb []byte
	//go:embed nl.fst.zst
	nl []byte
	//go:embed pl.fst.zst
	pl []byte
	//go:embed pt.fst.zst
	pt []byte
	//go:embed ro.fst.zst
	ro []byte
	//go:embed ru.fst.zst
	ru []byte
	//go:embed sl.fst.zst
	sl []byte
	//go:embed sv.fst.zst
	sv []byte
	//go:embed zh.fst.zst
	zh []byte
)

// Catalan returns the model "ca".
func Catalan() (*runtime.Tagger, error) { return load("ca", ca) }

// German returns the model "de".
func German() (*runtime.Tagger, error) { return load("de", de) }

// Spanish returns the model "es".
func Spanish() (*runtime.Tagger, error) { return load("es", es) }

// Finnish returns the model "fi".
func Finnish() (*runtime.Tagger, error) { return load("fi", fi) }

// French returns the model "fr".
func French() (*runtime.Tagger, error) { return load("fr", fr) }

// Croatian returns the model "hr".
func Croatian() (*runtime.Tagger, error) { return load("hr", hr) }

// Italian returns the model "it".
func Italian() (*runtime.Tagger, error) { return load("it", it) }

// Japanese returns the model "ja".
func Japanese() (*runtime.Tagger, error) { return load("ja", ja) }

// Norwegian returns the model "nb", for Bokmål.
func Norwegian() (*runtime.Tagger, error) { return load("nb", nb) }

// Dutch returns the model "nl".
func Dutch() (*runtime.Tagger, error) { return load("nl", nl) }

// Polish returns the model "pl".
func Polish() (*runtime.Tagger, error) { return load("pl", pl) }

// Portuguese returns the model "pt".
func Portuguese() (*runtime.Tagger, error) { return load("pt", pt) }

// Romanian returns the model "ro".
func Romanian() (*runtime.Tagger, error) { return load("ro", ro) }

// Russian returns the model "ru".
func Russian() (*runtime.Tagger, error) { return load("ru", ru) }

// Slovenian returns the model "sl".
func Slovenian() (*runtime.Tagger, error) { return load("sl", sl) }

// Swedish returns the model "sv".
func Swedish() (*runtime.Tagger, error) { return load("sv", sv) }

// Chinese returns the model "zh", for simplified characters.
func Chinese() (*runtime.Tagger, error) { return load("zh", zh) }

var (
	loading sync.Mutex
	loaded  = map[string]*runtime.Tagger{}
)

func load(code string, packed []byte) (*runtime.Tagger, error) {
	loading.Lock()
	defer loading.Unlock()
	if loaded[code] == nil {
		data, err := unpack(packed)
		if err != nil {
			return nil, err
		}
		t, err := engine.LoadEmbedded(code, data)
		if err != nil {
			return nil, err
		}
		loaded[code] = (*runtime.Tagger)(t)
	}
	return loaded[code], nil
}

func unpack(packed []byte) ([]byte, error) {
	var header zstd.Header
	if err := header.Decode(packed); err != nil {
		return nil, err
	}
	decoder, err := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1))
	if err != nil {
		return nil, err
	}
	defer decoder.Close()
	// The decoder is faster with some room to overrun.
	const room = 64
	return decoder.DecodeAll(packed, memory.Make(int(header.FrameContentSize) + room)[:0])
}
