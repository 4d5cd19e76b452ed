package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"genprot/engine/quantity"
	"genprot/engine/text"
)

// maxText bounds a name or a note, in bytes.
const maxText = 20_000

// declare records a field and gives its key and its node, if it is present.
func (t *Table) declare(f *Field) (string, *node) {
	key := Join(t.key, f.Name)
	if t.form != nil {
		f.Key = key
		t.form.Fields = append(t.form.Fields, *f)
	}
	return key, t.take(f.Name)
}

// Usually tells the forms what stands in for a declared field while it is left out.
func (t *Table) Usually(name string, texts ...string) {
	if t.form == nil {
		return
	}
	if i := slices.IndexFunc(t.form.Fields, func(f Field) bool { return f.Name == name }); i >= 0 {
		t.form.Fields[i].Usual = slices.Clone(texts)
	}
}

// single reads a field of one value.
func single[T any](t *Table, f *Field, parse func(string) (T, error)) Optional[T] {
	key, n := t.declare(f)
	if n == nil {
		return Optional[T]{Key: key}
	}
	if n.shape != scalar {
		t.Refuse(key, "this takes one value, not a list or a table")
		return Optional[T]{Key: key}
	}
	value, err := parse(n.text)
	if err != nil {
		t.Refuse(key, err.Error())
		return Optional[T]{Key: key}
	}
	return Optional[T]{Value: value, Given: true, Key: key}
}

// several reads a list. One value alone is a list of one.
func several[T any](t *Table, f *Field, parse func(string) (T, error)) Optional[[]T] {
	key, n := t.declare(f)
	values := Optional[[]T]{Key: key}
	if n == nil {
		return values
	}
	items := n.children
	if n.shape != list {
		items = []*node{n}
	}
	for _, item := range items {
		value, err := parse(item.text)
		if item.shape != scalar {
			err = fmt.Errorf("this takes a plain list: write %s = [a, b]", f.Name)
		}
		if err != nil {
			t.Refuse(key, err.Error())
			return Optional[[]T]{Key: key}
		}
		values.Value = append(values.Value, value)
	}
	values.Given = true
	return values
}

func (t *Table) number(s *quantity.Scale, within quantity.Range, typed string) (float64, error) {
	v, err := s.Parse(typed, within)
	if err != nil && t.provisional {
		if _, err := s.Parse(typed, quantity.Range{}); err == nil {
			return (within.Min + within.Max) / 2, nil
		}
	}
	return v, err
}

// Number declares a quantity, and gives it in the scale's engine unit.
func (t *Table) Number(name, label string, s quantity.Scale, within quantity.Range, help string) Number {
	f := Field{Name: name, Label: label, Help: help, Kind: KindQuantity, Scale: s, Within: within}
	return single(t, &f, func(typed string) (float64, error) { return t.number(&s, within, typed) })
}

// Whole declares a count.
func (t *Table) Whole(name, label string, within quantity.Range, help string) Number {
	n := t.Number(name, label, quantity.Factor, within, help)
	if n.Value != math.Round(n.Value) {
		t.Refuse(n.Key, "this takes a whole number")
	}
	return n
}

// Numbers declares a list of quantities.
func (t *Table) Numbers(name, label string, s quantity.Scale, within quantity.Range, help string) Optional[[]float64] {
	f := Field{Name: name, Label: label, Help: help, Kind: KindList, Scale: s, Within: within}
	return several(t, &f, func(typed string) (float64, error) { return t.number(&s, within, typed) })
}

// PowerFactor declares a power factor, which comes back negative if it is leading.
func (t *Table) PowerFactor(name, label, help string) Number {
	f := Field{Name: name, Label: label, Help: help, Kind: KindQuantity, Scale: quantity.Factor, Within: Between(0.1, 1)}
	return single(t, &f, quantity.ParsePowerFactor)
}

// Impedance declares a complex impedance. The range applies to its magnitude.
func (t *Table) Impedance(name, label string, s quantity.Scale, within quantity.Range, help string) Optional[complex128] {
	f := Field{Name: name, Label: label, Help: help, Kind: KindImpedance, Scale: s, Within: within}
	if t.provisional {
		within = quantity.Range{}
	}
	return single(t, &f, func(typed string) (complex128, error) { return s.ParseImpedance(typed, within) })
}

// Ratio declares an instrument transformer's ratio, in quantity.Volts or quantity.Amperes.
func (t *Table) Ratio(name, label string, s quantity.Scale, help string) Optional[quantity.Ratio] {
	return single(t, &Field{Name: name, Label: label, Help: help, Kind: KindRatio, Scale: s}, s.ParseRatio)
}

func prose(typed string) (string, error) {
	if len(typed) > maxText {
		return "", fmt.Errorf("the text is over the limit of %d characters", maxText)
	}
	return typed, nil
}

// Text declares free text.
func (t *Table) Text(name, label, help string) Optional[string] {
	return single(t, &Field{Name: name, Label: label, Help: help, Kind: KindText}, prose)
}

// Words declares a list of free text.
func (t *Table) Words(name, label, help string) Optional[[]string] {
	return several(t, &Field{Name: name, Label: label, Help: help, Kind: KindWords}, prose)
}

var optionSeparators = strings.NewReplacer(" ", "-", "_", "-")

func choose(typed string, options []string) (string, error) {
	plain := optionSeparators.Replace(strings.TrimSuffix(strings.TrimSpace(text.Plain(typed)), "."))
	for _, option := range options {
		if strings.EqualFold(plain, optionSeparators.Replace(option)) {
			return option, nil
		}
	}
	return "", fmt.Errorf("%.40q is not one of the choices: write %s", typed, text.List(options, "or"))
}

// Choice declares one of the options, typed in any letter case.
func (t *Table) Choice(name, label, help string, options ...string) Optional[string] {
	f := Field{Name: name, Label: label, Help: help, Kind: KindChoice, Options: options}
	return single(t, &f, func(typed string) (string, error) { return choose(typed, options) })
}

// Choices declares a list of options.
func (t *Table) Choices(name, label, help string, options ...string) Optional[[]string] {
	f := Field{Name: name, Label: label, Help: help, Kind: KindChoices, Options: options}
	return several(t, &f, func(typed string) (string, error) { return choose(typed, options) })
}

// Flag declares true or false.
func (t *Table) Flag(name, label, help string) Optional[bool] {
	return single(t, &Field{Name: name, Label: label, Help: help, Kind: KindFlag}, func(typed string) (bool, error) {
		word, err := choose(typed, []string{"true", "false", "yes", "no"})
		return word == "true" || word == "yes", err
	})
}

// Points declares a table of points, a row of quantities each. An empty one is missing.
func (t *Table) Points(name, label, help string, columns ...Column) Optional[[][]float64] {
	key, n := t.declare(&Field{Name: name, Label: label, Help: help, Kind: KindPoints, Columns: columns})
	points := Optional[[][]float64]{Key: key}
	if n == nil {
		return points
	}
	if n.shape != list {
		t.Refuse(key, "this takes a list of rows: write "+name+" = ["+rowPattern(columns)+", …]")
		return points
	}
	cells := make([]float64, 0, len(n.children)*len(columns))
	rows := make([][]float64, len(n.children))
	for i, row := range n.children {
		if row.shape != list || len(row.children) != len(columns) {
			t.Refuse(key, fmt.Sprintf("row %d should be %s", i+1, rowPattern(columns)))
			return points
		}
		for j, cell := range row.children {
			v, err := t.number(&columns[j].Scale, columns[j].Within, cell.text)
			if err != nil {
				t.refuseAt(cell.line, key, fmt.Sprintf("row %d, %s: %v", i+1, columns[j].Name, err))
				return points
			}
			cells = append(cells, v)
		}
		rows[i] = cells[i*len(columns) : len(cells) : len(cells)]
	}
	points.Value, points.Given = rows, len(rows) > 0
	return points
}

func rowPattern(columns []Column) string {
	names := make([]string, len(columns))
	for i := range columns {
		names[i] = columns[i].Name
	}
	return "[" + strings.Join(names, ", ") + "]"
}

// Between is a range, ends included, in the engine's unit.
func Between(least, most float64) quantity.Range { return quantity.Range{Min: least, Max: most} }
