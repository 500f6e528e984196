package main

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"slices"
)

// The chart's size, and the edges of its plot.
const (
	width, height            = 860.0, 440.0
	left, right, top, bottom = 64.0, 690.0, 24.0, 384.0
	lineHeight               = 15.0
)

// chart draws accuracy against speed, on a logarithmic scale, as SVG.
func chart(taggers []tagger, wcSpeed float64) []byte {
	taggers = slices.SortedFunc(slices.Values(taggers), func(a, b tagger) int { return cmp.Compare(b.accuracy, a.accuracy) })
	best, worst := math.Ceil(taggers[0].accuracy+0.2), math.Floor(taggers[len(taggers)-1].accuracy-0.2)
	slowest, fastest := wcSpeed, wcSpeed
	for _, t := range taggers {
		slowest, fastest = min(slowest, t.speed), max(fastest, t.speed)
	}
	low, high := math.Floor(math.Log10(slowest)), math.Log10(fastest)+0.1
	x := func(speed float64) float64 { return left + (right-left)*(math.Log10(speed)-low)/(high-low) }
	y := func(accuracy float64) float64 { return top + (bottom-top)*(best-accuracy)/(best-worst) }

	var s svg
	s.add(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %g %g" font-family="sans-serif" font-size="13" role="img">`, width, height)
	s.add(`<title>Accuracy against speed</title><rect width="100%%" height="100%%" fill="white"/>`)
	for accuracy := worst; accuracy <= best; accuracy++ {
		s.line(left, y(accuracy), right, y(accuracy), "#ddd")
		s.text(left-8, y(accuracy)+4, "end", "#444", fmt.Sprint(accuracy))
	}
	for power := low; power <= high; power++ {
		speed := math.Pow(10, power)
		s.line(x(speed), top, x(speed), bottom, "#ddd")
		s.text(x(speed), bottom+18, "middle", "#444", count(speed))
	}
	s.line(x(wcSpeed), top, x(wcSpeed), bottom, "#444")
	s.text(x(wcSpeed), top-8, "middle", "#444", "wc -w")
	s.text((left+right)/2, bottom+42, "middle", "#444", "Words a second, one core")
	s.add(`<text transform="translate(20 %g) rotate(-90)" text-anchor="middle" fill="#444">UPOS accuracy on EWT dev, %%</text>`, (top+bottom)/2)

	// Our points crowd together, so their labels go in a column beside the plot.
	labelY := top - lineHeight
	for _, t := range taggers {
		px, py, colour := x(t.speed), y(t.accuracy), "#b45309"
		if t.ours() {
			colour, labelY = "#1d4ed8", max(py, labelY+lineHeight)
			s.line(px, py, right+8, labelY, "#bfdbfe")
			s.text(right+12, labelY+4, "start", colour, t.name)
		} else {
			s.text(px+9, py+4, "start", colour, t.name)
		}
		s.add(`<circle cx="%.1f" cy="%.1f" r="4.5" fill="%s"/>`, px, py, colour)
	}
	s.add("</svg>")
	return s
}

type svg []byte

func (s *svg) add(format string, args ...any) { *s = append(fmt.Appendf(*s, format, args...), '\n') }

func (s *svg) line(x1, y1, x2, y2 float64, colour string) {
	s.add(`<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" stroke="%s"/>`, x1, y1, x2, y2, colour)
}

func (s *svg) text(x, y float64, anchor, colour, text string) {
	s.add(`<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>`, x, y, anchor, colour, html.EscapeString(text))
}
