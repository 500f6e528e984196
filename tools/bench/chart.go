package main

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// point is a program's speed, in words a second.
type point struct {
	name  string
	speed float64
}

// chart draws speeds on a logarithmic scale, a row for each, as SVG.
func chart(points []point) []byte {
	const width, left, right, rowHeight, lowest, highest = 860.0, 280.0, 820.0, 34.0, 3.0, 8.0
	bottom := rowHeight * float64(len(points))
	x := func(speed float64) float64 { return left + (right-left)*(math.Log10(speed)-lowest)/(highest-lowest) }
	var svg []byte
	add := func(format string, args ...any) { svg = append(fmt.Appendf(svg, format, args...), '\n') }
	text := func(x, y float64, anchor, text string) {
		add(`<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`, x, y, anchor, html.EscapeString(text))
	}
	add(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %g %g" font-family="sans-serif" font-size="14" role="img">`, width, bottom+52)
	add(`<title>Words a second</title><rect width="100%%" height="100%%" fill="white"/>`)
	for power := lowest; power <= highest; power++ {
		speed := math.Pow(10, power)
		add(`<path d="M%.1f 0V%g" stroke="#ddd"/>`, x(speed), bottom)
		text(x(speed), bottom+18, "middle", count(speed))
	}
	text((left+right)/2, bottom+42, "middle", "Words a second, from raw English, on one core")
	for i, p := range points {
		y, colour := rowHeight*(float64(i)+0.5), "#b45309"
		if strings.HasPrefix(p.name, "fstrun") {
			colour = "#1d4ed8"
		}
		text(left-12, y+5, "end", p.name)
		add(`<circle cx="%.1f" cy="%.1f" r="6" fill="%s"/>`, x(p.speed), y, colour)
		text(x(p.speed)-12, y+5, "end", count(p.speed))
	}
	add("</svg>")
	return svg
}
