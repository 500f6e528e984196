// Package suggest finds the name that was meant by a misspelt one.
package suggest

import (
	"fmt"
	"slices"
	"strings"
)

const (
	// maxSuggestions bounds the names offered, since short tags have many neighbours.
	maxSuggestions = 3
	// maxSuggested bounds the length of a name whose spelling is compared.
	maxSuggested = 200
)

// Nearest returns the end of a message that offers the known names nearest to a
// misspelt one, or "" if none is near.
func Nearest(name string, known []string) string {
	letters := []rune(strings.ToLower(name))
	if len(letters) > maxSuggested {
		return ""
	}
	best := min((len(letters)+2)/3, len(letters)-1)
	var nearest []string
	for _, candidate := range known {
		switch d := editDistance(letters, []rune(strings.ToLower(candidate))); {
		case candidate == name || d > best:
		case d < best:
			best, nearest = d, []string{candidate}
		case !slices.Contains(nearest, candidate):
			nearest = append(nearest, candidate)
		}
	}
	if len(nearest) == 0 {
		return ""
	}
	return fmt.Sprintf("; did you mean %s?", strings.Join(nearest[:min(len(nearest), maxSuggestions)], " or "))
}

// editDistance counts the letters to insert, delete, replace or swap to turn a into b.
func editDistance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			replace := old[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
