package kit

import (
	"strings"

	"genprot/app/internal/view"
	"genprot/engine/quantity"
	"genprot/engine/study"
	"genprot/engine/text"
	"genprot/internal/lazy"
)

// draft is what stands in the field being typed in, with the unit that the field showed when the typing began.
type draft struct{ key, text, unit string }

var bareNumber = lazy.Regexp(`^[-+]?[0-9.,' ]*[0-9][.,]?([eE][-+]?[0-9]+)?$`)

// cutUnit parts a plain number from its unit.
func cutUnit(stored string) (number, unit string, found bool) {
	unit = strings.TrimLeft(stored, "-+0123456789.,")
	number, unit = stored[:len(stored)-len(unit)], strings.TrimSpace(unit)
	return number, unit, strings.ContainsAny(number, "0123456789") && quantity.IsUnit(unit)
}

func isBare(typed string) bool { return bareNumber().MatchString(strings.TrimSpace(text.Plain(typed))) }

// WithUnit gives typed text as a study takes it: a bare number gets the unit that its field shows.
func WithUnit(typed, unit string) string {
	if typed = strings.TrimSpace(typed); unit != "" && isBare(typed) {
		return typed + " " + unit
	}
	return typed
}

// Input is a field for a stored text, which changes the study with each keystroke. Edits gives
// the changes for a new text, which is empty once the field is cleared. A quantity shows its unit
// beside its number, and a bare number that is typed takes that unit, or else the one given.
func (w *Workspace) Input(key, stored string, unit quantity.Unit, edits func(text string) []study.Edit) view.Field {
	now := draft{key, stored, string(unit)}
	showUnit := stored == ""
	if number, own, found := cutUnit(stored); found && unit != quantity.None {
		now.text, now.unit, showUnit = number, own, true
	}
	if w.draft.key == key {
		now = w.draft
		showUnit = now.text == "" || isBare(now.text)
	}
	field := view.Field{Key: key, Value: now.text, Numeric: unit != quantity.None}
	if showUnit {
		field.Unit = quantity.Unit(now.unit).Symbol()
	}
	field.OnInput = func(typed string) {
		w.Continue(key, edits(WithUnit(typed, now.unit))...)
		w.draft = draft{key, typed, now.unit}
	}
	field.OnCommit = func() {
		if w.gesture == key {
			w.Finish()
		}
	}
	return field
}

// Set gives the edits that store a text at a key, or remove the key for none.
func (w *Workspace) Set(key, text string) []study.Edit {
	switch {
	case text != "":
		return []study.Edit{{Key: key, Text: text}}
	case w.gesture == key && !w.base.Document.Has(key):
		return nil // typed and rubbed out again: leave no empty table behind
	}
	return []study.Edit{{Key: key, Remove: true}}
}

// meanings gives both meanings of a number such as "1,250 s", where its comma could be either mark and both are in range.
func meanings(stored string, scale quantity.Scale, within quantity.Range) []string {
	if strings.Count(stored, ",") != 1 {
		return nil
	}
	both := []string{strings.Replace(stored, ",", ".", 1), strings.Replace(stored, ",", "", 1)}
	for _, reading := range both {
		if _, err := scale.Parse(reading, within); err != nil {
			return nil
		}
	}
	if _, err := scale.Parse(stored, within); err == nil {
		return nil
	}
	return both
}
