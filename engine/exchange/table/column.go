package table

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"genprot/engine/quantity"
	"genprot/internal/lazy"
)

// choice is one way to fill a column: from a series, in some unit.
type choice struct {
	from  series
	cells []string
	note  string
}

// choices gives every way to fill the i-th column, the series in its own place first.
func (g *grid) choices(columns []Column, i int, decimal byte) (all []choice, refusal error) {
	column := columns[i]
	candidates := slices.Concat(g.columns[i:], g.columns[:i])
	if slices.ContainsFunc(candidates, column.namedBy) {
		candidates = slices.DeleteFunc(candidates, func(s series) bool { return !column.namedBy(s) })
	}
	for _, s := range candidates {
		found, err := g.convert(s, column, decimal)
		all, refusal = append(all, found...), cmp.Or(refusal, err)
	}
	if len(all) == 0 {
		return nil, refusal
	}
	return all, nil
}

// synonyms are the other words by which a header may name a kind of quantity.
var synonyms = map[quantity.Unit][]string{
	quantity.MW:     {"p", "real", "active", "mw", "kw"},
	quantity.Mvar:   {"q", "reactive", "mvar", "kvar"},
	quantity.Second: {"t", "time", "duration"},
	quantity.Hertz:  {"f", "frequency"},
}

func (c Column) namedBy(s series) bool {
	words := headerWords(strings.ToLower(s.header))
	return slices.ContainsFunc(words, func(w string) bool {
		return strings.EqualFold(w, c.Name) || slices.Contains(synonyms[c.Scale.Unit], w)
	})
}

var absorbed = lazy.Regexp(`(?i)lead|absorb|under-? ?excited|import`)

// convert reads a series as the column, in each unit that it could be in.
func (g *grid) convert(s series, column Column, decimal byte) (all []choice, refusal error) {
	unit, firm := headerUnit(s.header)
	if unit != "" || !slices.ContainsFunc(s.amounts, func(a amount) bool { return a.unit == "" }) || column.Scale.Unit == quantity.None {
		if column.Scale.Unit == quantity.None {
			unit = ""
		}
		cells, _, err := g.inUnit(s, column, unit, decimal)
		if err == nil {
			return column.signed(choice{from: s, cells: cells}), nil
		}
		// "V/Hz" names a column of percentages, but "kV" is never the name of a time.
		if firm || !strings.EqualFold(unit, "V/Hz") && len(unit) != 1 || unit == "%" {
			return nil, err
		}
	}
	for _, unit := range column.likelyUnits(s) {
		cells, greatest, err := g.inUnit(s, column, unit, decimal)
		refusal = cmp.Or(refusal, err)
		// No curve of a machine's power stays within a fiftieth of its rating.
		const leastPower = 0.02
		isPower := column.Scale.Unit == quantity.MW || column.Scale.Unit == quantity.Mvar
		if err == nil && (!isPower || greatest >= leastPower || len(all) == 0 && unit == string(column.Scale.Unit)) {
			note := fmt.Sprintf("No unit is given for %s; it is read in %s.", column.Name, unit)
			all = append(all, column.signed(choice{s, cells, note})...)
		}
	}
	if len(all) == 0 {
		return nil, refusal
	}
	return all, nil
}

// likelyUnits lists the units for bare numbers: those of the cells around them, or all that fit.
func (c Column) likelyUnits(s series) (units []string) {
	for _, a := range s.amounts {
		if a.unit != "" && len(units) < maxReadings && !slices.Contains(units, a.unit) {
			units = append(units, a.unit)
		}
	}
	if units != nil {
		return units
	}
	return strings.Split(strings.Replace(c.Scale.Accepts, " or ", ", ", 1), ", ")
}

// signed adds the reading with minus signs where a header says that unsigned vars are absorbed.
func (c Column) signed(plain choice) []choice {
	hasSign := func(cell string) bool { return cell[0] == '-' || direction().MatchString(cell) }
	if c.Scale.Unit != quantity.Mvar || !absorbed().MatchString(plain.from.header) || slices.ContainsFunc(plain.cells, hasSign) {
		return []choice{plain}
	}
	negated := choice{from: plain.from, note: "The header says that the vars are absorbed, so they are made negative."}
	for _, cell := range plain.cells {
		if _, err := c.Scale.Parse("-"+cell, c.Within); err != nil {
			return []choice{plain}
		}
		negated.cells = append(negated.cells, "-"+cell)
	}
	return []choice{negated, plain}
}

func (g *grid) inUnit(s series, column Column, unit string, decimal byte) (cells []string, greatest float64, err error) {
	for k, a := range s.amounts {
		digits, _ := plainDigits(a.digits, decimal)
		cell := strings.TrimSpace(digits + " " + cmp.Or(a.unit, unit))
		v, err := column.Scale.Parse(cell, column.Within)
		if err != nil {
			return nil, 0, g.rows[k].errorf("%s, column %d: %v", column.Name, s.position, err)
		}
		cells, greatest = append(cells, cell), max(greatest, math.Abs(v))
	}
	return cells, greatest, nil
}

// eitherMark stands for a table that mixes decimal points and decimal commas.
const eitherMark = 0

// decimalMarks gives the marks under which every number in the table makes
// sense: "1,5" in one cell settles "1,500" in another.
func (g *grid) decimalMarks(separator rune) (marks []byte) {
	point, comma, sawComma := true, true, separator == ';'
	for _, s := range g.columns {
		for _, a := range s.amounts {
			_, withPoint := plainDigits(a.digits, '.')
			_, withComma := plainDigits(a.digits, ',')
			point, comma, sawComma = point && withPoint, comma && withComma, sawComma || strings.Contains(a.digits, ",")
		}
	}
	if point {
		marks = append(marks, '.')
	}
	if comma && (sawComma || !point) {
		marks = append(marks, ',')
	}
	if marks == nil {
		return []byte{eitherMark}
	}
	return marks
}

var numberWith = map[byte]func() *regexp.Regexp{
	'.': lazy.Regexp(`^[-+]? ?(\d*|[1-9]\d{0,2}([,' ]\d{3})+)(\.\d*)?([eE][-+]?\d+)?$`),
	',': lazy.Regexp(`^[-+]? ?(\d*|[1-9]\d{0,2}([.' ]\d{3})+)(,\d*)?([eE][-+]?\d+)?$`),
}

// plainDigits rewrites a number with a decimal point and no grouping, if it is one under the given mark.
func plainDigits(digits string, decimal byte) (string, bool) {
	if decimal == eitherMark || !numberWith[decimal]().MatchString(digits) {
		return digits, false
	}
	return strings.Map(func(r rune) rune {
		switch {
		case r == rune(decimal):
			return '.'
		case strings.ContainsRune(".,' ", r):
			return -1
		}
		return r
	}, strings.TrimPrefix(digits, "+")), true
}
