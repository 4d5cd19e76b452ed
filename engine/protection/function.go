// Package protection recommends and checks the settings of each protection function.
//
// A function is one file, which registers a [Function]. Its design declares the
// function's table, settles each setting, arms the stages, and checks them.
package protection

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"genprot/engine/study"
)

// Place is where a function measures, on the single-line diagram.
type Place string

// The places.
const (
	AtNeutral            Place = "neutral"
	AtCT                 Place = "generator CT"
	AtVT                 Place = "generator VT"
	AtField              Place = "field"
	AtTransformer        Place = "transformer"
	AtTransformerNeutral Place = "transformer neutral"
	AtBreaker            Place = "breaker"
	AtHighSide           Place = "high side"
	AtAuxiliaries        Place = "auxiliaries"
)

// Function is the declaration of one protection function.
type Function struct {
	// ID is its table under [protection], such as "27tn"; Device is its number for a reader, "27TN".
	ID, Device, Name string
	// About says what it is for and how it is set, in paragraphs.
	About string
	Place Place
	// Staged says that entering any stage leaves only the entered ones.
	Staged bool

	// need is what the recommended settings are for, as one side of a conflict.
	need   string
	title  string
	design func() design
}

// Key is the function's table in a study.
func (f *Function) Key() string { return "protection." + f.ID }

// Title is the device number and the name.
func (f *Function) Title() string { return f.title }

// design is one unit's application of a function.
type design interface {
	// read declares the function's fields.
	read(f form)
	// set settles each setting and arms the stages.
	set(w *work)
	// check judges the stages and adds the figures. Every function has been set by then.
	check(w *work)
}

// linker is a design that changes other functions' stages, once all are set.
type linker interface{ link(w *work) }

var functions []*Function

func register(f Function) *Function { //nolint:unparam // the result lets a file register in a declaration
	number := func(f *Function) int {
		n, _ := strconv.Atoi(f.Device[:strings.IndexFunc(f.Device+" ", func(r rune) bool { return r < '0' || r > '9' })])
		return n
	}
	f.title = f.Device + " " + f.Name
	at, _ := slices.BinarySearchFunc(functions, &f, func(a, b *Function) int {
		return cmp.Or(cmp.Compare(number(a), number(b)), cmp.Compare(a.ID, b.ID))
	})
	functions = slices.Insert(functions, at, &f)
	return &f
}

// Functions lists every function, in order of device number.
func Functions() []*Function { return slices.Clone(functions) }

// FunctionWithID gives the function, or nil.
func FunctionWithID(id string) *Function {
	for _, f := range functions {
		if f.ID == id {
			return f
		}
	}
	return nil
}

// Settings is a study's [protection] table, as entered.
type Settings struct{ applied []application }

type application struct {
	*Function
	design design
	// entered says that the study names at least one of its stages.
	entered bool
}

// Bind declares the [protection] table and reads the functions that are applied.
func Bind(top *study.Table, s *study.Study) Settings {
	var settings Settings
	all := top.Table("protection", "Protection", "A function is applied when its table is present, even empty. A setting left out takes its recommendation.")
	for _, f := range functions {
		t := all.Table(f.ID, f.Title(), f.About)
		if !t.Present() && !t.Describing() {
			continue
		}
		a := application{Function: f, design: f.design()}
		a.design.read(form{Table: t, study: s, scales: &s.Scales, id: f.ID, entered: &a.entered})
		if t.Present() {
			settings.applied = append(settings.applied, a)
		}
	}
	return settings
}
