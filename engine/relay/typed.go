package relay

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"genprot/engine/quantity"
	"genprot/engine/relay/internal/selogic"
	"genprot/engine/text"
	"genprot/internal/lazy"
)

// This file reads a value as it is typed in a study, or found in a file.

// maxValue bounds a value as typed, in bytes.
const maxValue = 1000

// read gives a typed value as the sheet would write it. The error says what the setting takes.
func (s *Setting) read(typed string, frequency float64) (string, error) {
	if len(typed) > maxValue {
		return "", fmt.Errorf("the value is over the limit of %d characters", maxValue)
	}
	typed = strings.TrimSpace(text.Plain(typed))
	switch s.kind {
	case numeric:
		return s.readNumber(typed, frequency)
	case choice:
		return s.readOption(typed)
	case equation:
		e, err := selogic.Parse(typed)
		return e.String(), err
	case freeText:
		if isBlank(typed) && s.span.off != "" {
			return s.span.off, nil
		}
		return strings.Join(strings.Fields(typed), " "), nil
	}
	return s.readList(typed)
}

func isBlank(typed string) bool {
	return slices.Contains([]string{"", "NA", "N/A", "NONE", "-"}, strings.ToUpper(typed))
}

// synonyms are the ways of writing on and off.
var synonyms = [][]string{{"Y", "YES", "ON", "TRUE", "ENABLE", "ENABLED"}, {"N", "NO", "OFF", "FALSE", "DISABLE", "DISABLED", "N/A", "NA"}}

func sameWord(a, b string) bool {
	a, b = loosely(a), loosely(b)
	return a == b || slices.ContainsFunc(synonyms, func(words []string) bool { return slices.Contains(words, a) && slices.Contains(words, b) })
}

func (s *Setting) readOption(typed string) (string, error) {
	number, err := strconv.ParseFloat(strings.TrimPrefix(typed, "#"), 64)
	for _, option := range s.Options {
		if own, notNumber := strconv.ParseFloat(option, 64); notNumber == nil {
			if err == nil && own == number {
				return option, nil
			}
		} else if sameWord(typed, option) {
			return option, nil
		}
	}
	return "", fmt.Errorf("%.40q is not a value of %s: write %s", typed, s.Name, text.List(s.Options, "or"))
}

func (s *Setting) readList(typed string) (string, error) {
	if isBlank(typed) || typed == "0" {
		return s.span.off, nil
	}
	if s.kind == names {
		return strings.Join(strings.FieldsFunc(strings.ToUpper(typed), func(r rune) bool { return r == ',' || unicode.IsSpace(r) }), ","), nil
	}
	var chosen []string
	for item := range strings.FieldsFuncSeq(typed, func(r rune) bool { return r == ',' || r == ';' }) {
		parts := []string{item}
		if _, err := s.readOption(strings.TrimSpace(item)); err != nil {
			parts = strings.Fields(item)
		}
		for _, part := range parts {
			part = strings.TrimSpace(part)
			option, err := s.readOption(part)
			if input, isInput := strings.CutPrefix(strings.ToUpper(part), "IN"); err != nil && isInput {
				option, err = s.readOption(input)
			}
			if err != nil {
				return "", err
			}
			chosen = append(chosen, option)
		}
	}
	return s.list(chosen), nil
}

// list writes some of the options in their own order.
func (s *Setting) list(chosen []string) string {
	ordered := slices.DeleteFunc(slices.Clone(s.Options), func(option string) bool { return !slices.Contains(chosen, option) })
	if len(ordered) == 0 {
		return s.span.off
	}
	return strings.Join(ordered, ", ")
}

var (
	numberAndUnit = lazy.Regexp(`^([-+]?(?:\d[\d,]*\.?\d*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(.*)$`)
	thousands     = lazy.Regexp(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	// spellings are the ways in which a relay's software writes each unit, with how many of the unit each is.
	spellings = map[quantity.Unit]map[string]float64{
		quantity.Second: {"s": 1, "sec": 1, "secs": 1, "second": 1, "seconds": 1, "ms": 0.001},
		cycles:          {"cyc": 1, "cycle": 1, "cycles": 1},
		quantity.Ohm:    {"ohm": 1, "ohms": 1, "ω": 1},
		quantity.Volt:   {"v": 1, "volt": 1, "volts": 1, "mv": 0.001},
		quantity.Ampere: {"a": 1, "amp": 1, "amps": 1, "ma": 0.001},
		quantity.Degree: {"°": 1, "deg": 1, "degree": 1, "degrees": 1},
		minutes:         {"minute": 1, "minutes": 1},
	}
)

const (
	minutes quantity.Unit = "min"
	// greatest bounds a number as typed, far beyond any relay's range.
	greatest = 1e9
)

func (s *Setting) readNumber(typed string, frequency float64) (string, error) {
	if s.span.off != "" && sameWord(typed, s.span.off) {
		return s.span.off, nil
	}
	if parts := numberAndUnit().FindStringSubmatch(typed); parts != nil {
		digits := strings.Replace(parts[1], ",", ".", 1)
		if thousands().MatchString(parts[1]) && s.span.max >= 1000 {
			digits = strings.ReplaceAll(parts[1], ",", "")
		}
		v, err := strconv.ParseFloat(digits, 64)
		if k := s.factor(strings.ToLower(parts[2]), frequency); err == nil && k > 0 && math.Abs(v) < greatest {
			return s.span.write(quantity.Round(v*k, 10)), nil
		}
	}
	takes := "a number"
	if s.Unit != quantity.None {
		takes += " in " + string(s.Unit)
	}
	if s.span.off != "" {
		takes += ", or " + s.span.off
	}
	return "", fmt.Errorf("%.40q is not a value of %s: write %s", typed, s.Name, takes)
}

// factor converts a typed unit to the setting's. It is 0 for one that does not fit.
func (s *Setting) factor(unit string, frequency float64) float64 {
	switch {
	case unit == "" || strings.EqualFold(unit, string(s.Unit)):
		return 1
	case s.Unit == cycles && spellings[quantity.Second][unit] > 0:
		return spellings[quantity.Second][unit] * frequency
	case s.Unit == quantity.Second && spellings[cycles][unit] > 0:
		return 1 / frequency
	}
	return spellings[s.Unit][unit]
}

// agrees reports whether two values, as read, set the relay alike.
func (s *Setting) agrees(a, b string) bool {
	switch s.kind {
	case equation:
		x, errA := selogic.Parse(a)
		y, errB := selogic.Parse(b)
		return errA == nil && errB == nil && selogic.Same(x, y)
	case names:
		return slices.Equal(slices.Sorted(strings.SplitSeq(a, ",")), slices.Sorted(strings.SplitSeq(b, ",")))
	}
	return strings.EqualFold(a, b)
}
