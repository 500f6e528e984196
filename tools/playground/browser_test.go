package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// patience is how long anything may take on a slow and busy machine. It is no test of speed.
const patience = 2 * time.Minute

// object is a JSON object of a browser's protocol.
type object map[string]any

// driver works one tab of a browser.
type driver interface {
	navigate(url string)
	// evaluate awaits a promise of a string.
	evaluate(expression string) string
	pressKey(key string)
	upload(id, path string)
	resize(width, height int)
	capture() []byte
	// errors lists the page's uncaught errors, and whatever it failed to load.
	errors() []string
}

// browser is what the tests do to a page.
type browser struct {
	driver
	t *testing.T
	// name tells screenshots apart, and downloads is the folder where files arrive.
	name, downloads string
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// newProfile makes a folder for a browser, whose helpers may still write to it as they end,
// which t.TempDir would fail on.
func newProfile(t *testing.T) string {
	t.Helper()
	profile, err := os.MkdirTemp("", "playground")
	check(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(profile) })
	return profile
}

// reap waits for a browser that has been told to end.
func reap(cmd *exec.Cmd) {
	stop := time.AfterFunc(10*time.Second, func() { _ = cmd.Process.Kill() })
	_ = cmd.Wait()
	stop.Stop()
}

// eval returns the value of an expression, as a string.
func (b *browser) eval(expression string) string {
	return b.evaluate("(async () => String(" + expression + "))()")
}

// await waits for an expression to have a value.
func (b *browser) await(expression, want string) {
	b.t.Helper()
	for start := time.Now(); b.eval(expression) != want; time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > patience {
			b.t.Fatalf("%s is %q, want %q. The page says:\n%.3000s\n%s", expression, b.eval(expression), want, b.eval("document.body.innerText"), b.errors())
		}
	}
}

func (b *browser) press(keys ...string) {
	for _, key := range keys {
		b.pressKey(key)
	}
}

func (b *browser) click(selector string) {
	b.eval(fmt.Sprintf(`(e => [e.focus(), e.click()])(document.querySelector(%q))`, selector))
}

// replace types text over all that a text area holds.
func (b *browser) replace(id, text string) {
	quoted, err := json.Marshal(text)
	check(b.t, err)
	b.eval(fmt.Sprintf(`(e => [e.focus(), e.select(), document.execCommand("insertText", false, %s)])(document.getElementById(%q))`, quoted, id))
}

// screenshot saves the whole page, if FSTAG_SCREENSHOTS names a folder.
func (b *browser) screenshot(name string) {
	b.t.Helper()
	if dir := os.Getenv("FSTAG_SCREENSHOTS"); dir != "" {
		check(b.t, os.WriteFile(filepath.Join(dir, b.name+"-"+name+".png"), b.capture(), 0o644))
	}
}
