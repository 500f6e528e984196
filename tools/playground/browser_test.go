package main

import (
	"bufio"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// patience is how long anything may take on a slow and busy machine. It is no test of speed.
const patience = 2 * time.Minute

// object is a JSON object of the DevTools protocol.
type object map[string]any

// browser drives one page of Chromium, by the DevTools protocol over a pair of pipes.
type browser struct {
	t       *testing.T
	send    *os.File
	receive *os.File
	replies *bufio.Reader
	session string
	calls   int
	// faults holds the page's uncaught errors, and whatever its security policy refused.
	faults []string
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newBrowser(t *testing.T, chromium string) *browser {
	t.Helper()
	// Chromium's helpers may still write to the profile as they end, which t.TempDir would fail on.
	profile, err := os.MkdirTemp("", "playground")
	check(t, err)
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--hide-scrollbars", "--remote-debugging-pipe", "--user-data-dir=" + profile,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium refuses to start as root with it.
	}
	in, send, err := os.Pipe()
	check(t, err)
	receive, out, err := os.Pipe()
	check(t, err)
	cmd := exec.Command(chromium, args...)
	cmd.ExtraFiles = []*os.File{in, out}
	check(t, cmd.Start())
	_, _ = in.Close(), out.Close()
	t.Cleanup(func() {
		// Chromium ends when its pipe closes.
		_, _ = send.Close(), receive.Close()
		stop := time.AfterFunc(10*time.Second, func() { _ = cmd.Process.Kill() })
		_ = cmd.Wait()
		stop.Stop()
		_ = os.RemoveAll(profile)
	})
	b := &browser{t: t, send: send, receive: receive, replies: bufio.NewReader(receive)}
	target := b.call("Target.createTarget", object{"url": "about:blank"})
	b.session = b.call("Target.attachToTarget", object{"targetId": target.TargetID, "flatten": true}).SessionID
	b.call("Runtime.enable", nil)
	b.call("Log.enable", nil)
	return b
}

// result has the fields that the tests read, of all the methods that they call.
type result struct {
	TargetID, SessionID string
	Data                []byte
	Result              struct {
		Value    json.RawMessage
		ObjectID string
	}
	ExceptionDetails json.RawMessage
}

func (b *browser) call(method string, params object) result {
	b.t.Helper()
	b.calls++
	request, err := json.Marshal(struct {
		ID      int    `json:"id"`
		Session string `json:"sessionId,omitempty"`
		Method  string `json:"method"`
		Params  object `json:"params,omitempty"`
	}{b.calls, b.session, method, params})
	check(b.t, err)
	_, err = b.send.Write(append(request, 0))
	check(b.t, err)
	check(b.t, b.receive.SetReadDeadline(time.Now().Add(patience)))
	for {
		text, err := b.replies.ReadBytes(0)
		check(b.t, err)
		var message struct {
			ID     int
			Method string
			Params struct{ Entry struct{ Level string } }
			Result result
			Error  json.RawMessage
		}
		check(b.t, json.Unmarshal(text[:len(text)-1], &message))
		switch {
		case message.Method == "Runtime.exceptionThrown" || message.Params.Entry.Level == "error":
			b.faults = append(b.faults, string(text))
		case message.ID != b.calls:
		case message.Error != nil || message.Result.ExceptionDetails != nil:
			b.t.Fatalf("%s gave %s", request, text)
		default:
			return message.Result
		}
	}
}

// eval returns the value of an expression, as a string.
func (b *browser) eval(expression string) (value string) {
	b.t.Helper()
	r := b.call("Runtime.evaluate", object{"expression": "(async () => String(" + expression + "))()", "awaitPromise": true})
	check(b.t, json.Unmarshal(r.Result.Value, &value))
	return value
}

// await waits for an expression to have a value.
func (b *browser) await(expression, want string) {
	b.t.Helper()
	for start := time.Now(); b.eval(expression) != want; time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > patience {
			b.t.Fatalf("%s is %q, want %q. The page says:\n%s\n%s", expression, b.eval(expression), want, b.eval("document.body.innerText"), b.faults)
		}
	}
}

var keyCodes = map[string]int{"Tab": 9, "Enter": 13, "End": 35, "Home": 36, "ArrowLeft": 37, "ArrowRight": 39, "ArrowDown": 40}

func (b *browser) press(keys ...string) {
	b.t.Helper()
	for _, key := range keys {
		event := object{"type": "keyDown", "key": key, "code": key, "windowsVirtualKeyCode": keyCodes[key]}
		if key == "Enter" {
			event["text"] = "\r"
		}
		b.call("Input.dispatchKeyEvent", event)
		event["type"] = "keyUp"
		b.call("Input.dispatchKeyEvent", event)
	}
}

// replace types text over all that a text area holds.
func (b *browser) replace(id, text string) {
	b.t.Helper()
	b.eval(`(e => [e.focus(), e.select()])(document.getElementById("` + id + `"))`)
	b.call("Input.insertText", object{"text": text})
}

func (b *browser) upload(id, path string) {
	b.t.Helper()
	input := b.call("Runtime.evaluate", object{"expression": `document.getElementById("` + id + `")`})
	b.call("DOM.setFileInputFiles", object{"objectId": input.Result.ObjectID, "files": []string{path}})
}

func (b *browser) resize(width, height int) {
	b.t.Helper()
	b.call("Emulation.setDeviceMetricsOverride", object{"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false})
}

// screenshot saves the whole page, if FSTAG_SCREENSHOTS names a folder.
func (b *browser) screenshot(name string) {
	b.t.Helper()
	if dir := os.Getenv("FSTAG_SCREENSHOTS"); dir != "" {
		shot := b.call("Page.captureScreenshot", object{"captureBeyondViewport": true})
		check(b.t, os.WriteFile(filepath.Join(dir, name+".png"), shot.Data, 0o644))
	}
}
