// This program names one language.
package main

import (
	"fmt"

	"github.com/fstag/fstag/runtime/languages"
)

func main() { fmt.Println(languages.German()) }
