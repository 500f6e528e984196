package main

import (
	"bufio"
	"encoding/json"
	"os"
	"os/exec"
	"testing"
	"time"
)

// connection speaks the DevTools protocol over a pair of pipes.
type connection struct {
	send, receive *os.File
	replies       *bufio.Reader
	calls         int
}

// chromium drives one tab, or with no session the whole browser.
type chromium struct {
	*connection
	t                *testing.T
	context, session string
	faults           []string
}

func startChromium(t *testing.T, program string) *connection {
	t.Helper()
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--hide-scrollbars", "--remote-debugging-pipe", "--user-data-dir=" + newProfile(t),
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium refuses to start as root with it.
	}
	in, send, err := os.Pipe()
	check(t, err)
	receive, out, err := os.Pipe()
	check(t, err)
	cmd := exec.Command(program, args...)
	cmd.ExtraFiles = []*os.File{in, out}
	check(t, cmd.Start())
	_, _ = in.Close(), out.Close()
	t.Cleanup(func() {
		// Chromium ends when its pipe closes.
		_, _ = send.Close(), receive.Close()
		reap(cmd)
	})
	return &connection{send: send, receive: receive, replies: bufio.NewReader(receive)}
}

// visitor opens a tab with storage of its own, until the test ends.
func (c *connection) visitor(t *testing.T) *browser {
	whole := &chromium{connection: c, t: t}
	whole.context = whole.call("Target.createBrowserContext", nil).BrowserContextID
	t.Cleanup(func() { whole.call("Target.disposeBrowserContext", object{"browserContextId": whole.context}) })
	b := whole.newTab()
	b.downloads = t.TempDir()
	whole.call("Browser.setDownloadBehavior", object{"behavior": "allow", "downloadPath": b.downloads, "browserContextId": whole.context})
	return b
}

// newTab opens a tab that shares c's storage.
func (c *chromium) newTab() *browser {
	tab := &chromium{connection: c.connection, t: c.t, context: c.context}
	target := tab.call("Target.createTarget", object{"url": "about:blank", "browserContextId": c.context, "newWindow": true})
	tab.session = tab.call("Target.attachToTarget", object{"targetId": target.TargetID, "flatten": true}).SessionID
	for _, domain := range []string{"Runtime", "Log", "Page"} {
		tab.call(domain+".enable", nil)
	}
	tab.resize(1200, 700)
	return &browser{driver: tab, t: c.t, name: "chromium"}
}

// result has the fields that the tests read, of all the methods that they call.
type result struct {
	TargetID, SessionID, BrowserContextID string
	Data                                  []byte
	Result                                struct {
		Value    json.RawMessage
		ObjectID string
	}
	ExceptionDetails json.RawMessage
}

func (c *chromium) call(method string, params object) result {
	c.t.Helper()
	c.calls++
	request, err := json.Marshal(struct {
		ID      int    `json:"id"`
		Session string `json:"sessionId,omitempty"`
		Method  string `json:"method"`
		Params  object `json:"params,omitempty"`
	}{c.calls, c.session, method, params})
	check(c.t, err)
	_, err = c.send.Write(append(request, 0))
	check(c.t, err)
	check(c.t, c.receive.SetReadDeadline(time.Now().Add(patience)))
	for {
		text, err := c.replies.ReadBytes(0)
		check(c.t, err)
		var message struct {
			ID     int
			Method string
			Params struct{ Entry struct{ Level string } }
			Result result
			Error  json.RawMessage
		}
		check(c.t, json.Unmarshal(text[:len(text)-1], &message))
		switch {
		case message.Method == "Runtime.exceptionThrown" || message.Params.Entry.Level == "error":
			c.faults = append(c.faults, string(text))
		case message.ID != c.calls:
		case message.Error != nil || message.Result.ExceptionDetails != nil:
			c.t.Fatalf("%s gave %s", request, text)
		default:
			return message.Result
		}
	}
}

func (c *chromium) navigate(url string) {
	c.call("Page.navigate", object{"url": url})
	for c.evaluate("document.readyState") != "complete" {
		time.Sleep(50 * time.Millisecond)
	}
}

func (c *chromium) evaluate(expression string) (value string) {
	r := c.call("Runtime.evaluate", object{"expression": expression, "awaitPromise": true})
	check(c.t, json.Unmarshal(r.Result.Value, &value))
	return value
}

var keyCodes = map[string]int{"Tab": 9, "Enter": 13, "End": 35, "Home": 36, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}

func (c *chromium) pressKey(key string) {
	event := object{"type": "keyDown", "key": key, "code": key, "windowsVirtualKeyCode": keyCodes[key]}
	if key == "Enter" {
		event["text"] = "\r"
	}
	c.call("Input.dispatchKeyEvent", event)
	event["type"] = "keyUp"
	c.call("Input.dispatchKeyEvent", event)
}

func (c *chromium) upload(id, path string) {
	input := c.call("Runtime.evaluate", object{"expression": `document.getElementById("` + id + `")`})
	c.call("DOM.setFileInputFiles", object{"objectId": input.Result.ObjectID, "files": []string{path}})
}

func (c *chromium) resize(width, height int) {
	c.call("Emulation.setDeviceMetricsOverride", object{"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false})
}

func (c *chromium) capture() []byte {
	return c.call("Page.captureScreenshot", object{"captureBeyondViewport": true}).Data
}

func (c *chromium) errors() []string { return c.faults }
