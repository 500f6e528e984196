package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"golang.org/x/net/websocket"
)

// firefox drives one tab by WebDriver BiDi, over a socket on loopback.
type firefox struct {
	t       *testing.T
	socket  *websocket.Conn
	context string
	calls   int
	faults  []string
}

// Firefox takes its own settings for tests, which stop its updates and reports. These add to them.
const firefoxSettings = `user_pref("browser.download.folderList", 2);
user_pref("browser.download.dir", %q);
user_pref("network.dns.disabled", true);
`

func startFirefox(t *testing.T, program string) *browser {
	t.Helper()
	const origin = "http://127.0.0.1"
	profile, downloads := newProfile(t), t.TempDir()
	check(t, os.WriteFile(filepath.Join(profile, "user.js"), fmt.Appendf(nil, firefoxSettings, downloads), 0o600))
	cmd := exec.Command(program, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0", "--remote-allow-origins", origin, "about:blank")
	cmd.Env = append(os.Environ(), "HOME="+profile)
	check(t, cmd.Start())
	t.Cleanup(func() {
		_ = cmd.Process.Signal(os.Interrupt)
		reap(cmd)
	})
	var server struct {
		Port int `json:"ws_port"`
	}
	for start := time.Now(); server.Port == 0; time.Sleep(50 * time.Millisecond) {
		text, _ := os.ReadFile(filepath.Join(profile, "WebDriverBiDiServer.json"))
		if json.Unmarshal(text, &server) != nil && time.Since(start) > patience {
			t.Fatal("Firefox names no port")
		}
	}
	socket, err := websocket.Dial(fmt.Sprintf("ws://127.0.0.1:%d/session", server.Port), "", origin)
	check(t, err)
	t.Cleanup(func() { _ = socket.Close() })
	f := &firefox{t: t, socket: socket}
	f.call("session.new", object{"capabilities": object{}})
	f.call("session.subscribe", object{"events": []string{"log.entryAdded"}})
	f.context = f.call("browsingContext.create", object{"type": "tab"}).Context
	f.resize(1200, 700)
	return &browser{driver: f, t: t, name: "firefox", downloads: downloads}
}

// answer has the fields that the tests read, of all the methods that they call.
type answer struct {
	Type, Context string
	Data          []byte
	Result        struct {
		Value    json.RawMessage
		SharedID string
	}
}

func (f *firefox) call(method string, params object) answer {
	f.calls++
	check(f.t, f.socket.SetDeadline(time.Now().Add(patience)))
	check(f.t, websocket.JSON.Send(f.socket, object{"id": f.calls, "method": method, "params": params}))
	for {
		var text []byte
		check(f.t, websocket.Message.Receive(f.socket, &text))
		var message struct {
			ID     int
			Type   string
			Params struct{ Level string }
			Result answer
		}
		check(f.t, json.Unmarshal(text, &message))
		switch {
		case message.Params.Level == "error":
			f.faults = append(f.faults, string(text))
		case message.ID != f.calls:
		case message.Type == "error" || message.Result.Type == "exception":
			f.t.Fatalf("%s %v gave %s", method, params, text)
		default:
			return message.Result
		}
	}
}

func (f *firefox) navigate(url string) {
	f.call("browsingContext.navigate", object{"context": f.context, "url": url, "wait": "complete"})
}

func (f *firefox) run(expression string) answer {
	return f.call("script.evaluate", object{"expression": expression, "target": object{"context": f.context}, "awaitPromise": true})
}

func (f *firefox) evaluate(expression string) (value string) {
	check(f.t, json.Unmarshal(f.run(expression).Result.Value, &value))
	return value
}

var keyValues = map[string]string{
	"Tab": "\uE004", "Enter": "\uE006", "End": "\uE010", "Home": "\uE011",
	"ArrowLeft": "\uE012", "ArrowUp": "\uE013", "ArrowRight": "\uE014", "ArrowDown": "\uE015",
}

func (f *firefox) pressKey(key string) {
	strokes := []object{{"type": "keyDown", "value": keyValues[key]}, {"type": "keyUp", "value": keyValues[key]}}
	f.call("input.performActions", object{"context": f.context, "actions": []object{{"type": "key", "id": "keys", "actions": strokes}}})
}

func (f *firefox) upload(id, path string) {
	input := f.run(`document.getElementById("` + id + `")`).Result.SharedID
	f.call("input.setFiles", object{"context": f.context, "element": object{"sharedId": input}, "files": []string{path}})
}

func (f *firefox) resize(width, height int) {
	f.call("browsingContext.setViewport", object{"context": f.context, "viewport": object{"width": width, "height": height}})
}

func (f *firefox) capture() []byte {
	return f.call("browsingContext.captureScreenshot", object{"context": f.context, "origin": "document"}).Data
}

func (f *firefox) errors() []string { return f.faults }
