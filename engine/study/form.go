package study

import "genprot/engine/quantity"

// Kind is what a field holds.
type Kind string

// The kinds of field.
const (
	KindQuantity  Kind = "quantity"
	KindImpedance Kind = "impedance"
	KindRatio     Kind = "ratio"
	KindText      Kind = "text"
	KindFlag      Kind = "true or false"
	KindChoice    Kind = "choice"
	// KindChoices and KindList are lists, of options and of quantities; KindWords is one of any text.
	KindChoices Kind = "choices"
	KindList    Kind = "list"
	KindWords   Kind = "words"
	KindPoints  Kind = "points"
)

// Field describes one key to a form or the manual.
type Field struct {
	// Key is the full path, and Name its last part.
	Key, Name, Label, Help string
	Kind                   Kind
	Required               bool
	Scale                  quantity.Scale
	Within                 quantity.Range
	Options                []string
	Columns                []Column
	// Usual is what stands in while the key is left out, as it would be typed. It may be empty.
	Usual []string
}

// Column is one quantity of each point in a table of points.
type Column struct {
	Name   string
	Scale  quantity.Scale
	Within quantity.Range
}

// Form describes one table: its fields, then the tables inside it.
type Form struct {
	Key, Name, Label, Help string
	Present                bool
	Fields                 []Field
	Forms                  []*Form
	// Repeats marks a run of tables. Fields and Forms then describe the next one
	// to be added, and Items those that are there.
	Repeats bool
	Items   []*Form
	// Open marks a table whose keys are the user's own.
	Open bool
}

// Walk visits the form and all those inside it, parents first.
func (f *Form) Walk(visit func(*Form)) {
	visit(f)
	for _, inner := range f.Forms {
		inner.Walk(visit)
	}
	for _, item := range f.Items {
		item.Walk(visit)
	}
}

// Find gives the form with that key, or nil.
func (f *Form) Find(key string) (found *Form) {
	f.Walk(func(inner *Form) {
		if inner.Key == key && found == nil {
			found = inner
		}
	})
	return found
}

// Field gives the field with that key.
func (f *Form) Field(key string) (found Field, ok bool) {
	f.Walk(func(inner *Form) {
		for i := range inner.Fields {
			if inner.Fields[i].Key == key {
				found, ok = inner.Fields[i], true
			}
		}
	})
	return found, ok
}
