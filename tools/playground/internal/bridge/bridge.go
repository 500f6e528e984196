// Package bridge lets the playground's JavaScript call Go functions.
package bridge

import (
	"encoding/json"
	"fmt"
)

// Method takes a request in JSON and perhaps a file, and returns a reply in JSON and
// perhaps a file.
type Method func(request, file []byte) (reply, made []byte, err error)

// NewMethod makes a method of a function whose request and reply are Go values.
func NewMethod[Request, Reply any](f func(request Request, file []byte) (Reply, []byte, error)) Method {
	return func(text, file []byte) (reply, made []byte, err error) {
		// A panic would end the program, and with it every later call.
		defer func() {
			if fault := recover(); fault != nil {
				err = fmt.Errorf("internal error: %v", fault)
			}
		}()
		var request Request
		if err := json.Unmarshal(text, &request); err != nil {
			return nil, nil, err
		}
		value, made, err := f(request, file)
		if err != nil {
			return nil, nil, err
		}
		reply, err = json.Marshal(value)
		return reply, made, err
	}
}
