package scene

import (
	"strings"
	"unicode/utf8"

	"genprot/engine/quantity"
)

// Wrap breaks a text into lines no wider than width: at its own line ends, at spaces, and inside a word that
// is too long for a line. There is always at least one line.
func (f Font) Wrap(text string, width float64) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		for {
			end := f.lineEnd(paragraph, width)
			lines = append(lines, strings.TrimRight(paragraph[:end], " "))
			if paragraph = strings.TrimLeft(paragraph[end:], " "); paragraph == "" {
				break
			}
		}
	}
	return lines
}

// lineEnd is where the first line of a text ends. It takes at least one letter, however little room there is.
func (f Font) lineEnd(text string, width float64) int {
	metrics := f.metrics()
	room := width/f.Size + 1e-9
	before, space, joint := 0, 0, 0
	for i, letter := range text {
		if letter == ' ' {
			before, space = space, i
		}
		if room -= metrics.glyph(letter).advance; room < 0 && i > 0 {
			switch {
			case before > 0 && partsQuantity(text, space):
				return before
			case space > 0:
				return space
			case joint > 0:
				return joint
			}
			return i
		}
		if strings.ContainsRune("-/_.,+*", letter) {
			joint = i + 1
		}
	}
	return len(text)
}

// partsQuantity reports whether the space at an index stands between a number and its unit.
func partsQuantity(text string, space int) bool {
	if text[space-1] < '0' || text[space-1] > '9' {
		return false
	}
	after, _, _ := strings.Cut(text[space+1:], " ")
	return quantity.IsUnit(strings.TrimRight(after, ".,;:)†‡"))
}

// Unparted joins each number to its unit with a no-break space, for a host that breaks lines itself.
func Unparted(text string) string {
	for i := 1; i < len(text); i++ {
		if text[i] == ' ' && partsQuantity(text, i) {
			text = text[:i] + "\u00a0" + text[i+1:]
		}
	}
	return text
}

// Shorten cuts a text to one line no wider than width, ending it with an ellipsis if anything is left out.
func (f Font) Shorten(text string, width float64) string {
	text = strings.ReplaceAll(text, "\n", " ")
	if f.Width(text) <= width {
		return text
	}
	metrics := f.metrics()
	room, end := (width-f.Width("…"))/f.Size, 0
	for end < len(text) {
		letter, size := utf8.DecodeRuneInString(text[end:])
		if room -= metrics.glyph(letter).advance; room < 0 {
			break
		}
		end += size
	}
	return strings.TrimRight(text[:end], " ") + "…"
}
