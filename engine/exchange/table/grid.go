package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"genprot/engine/quantity"
	"genprot/internal/lazy"
)

// amount is a cell that holds a number, with the unit typed after it.
type amount struct{ digits, unit string }

var (
	leadingNumber = lazy.Regexp(`^'?([-+]? ?(?:\d|[.,]\d)(?:[\d.,]|[' ]\d)*(?:[eE][-+]?\d+)?) *(.*)$`)
	direction     = lazy.Regexp(`(?i) *\(?(lag|lead)(ging|ing)?\)?$`)
)

func readCell(cell string) (amount, bool) {
	const longest = 100
	if len(cell) > longest {
		return amount{}, false
	}
	found := leadingNumber().FindStringSubmatch(cell)
	if found == nil {
		return amount{}, false
	}
	a := amount{found[1], found[2]}
	return a, a.unit == "" || quantity.IsUnit(direction().ReplaceAllString(a.unit, ""))
}

// series is a column of numbers with its header.
type series struct {
	position int // from 1
	header   string
	amounts  []amount
}

func (s series) String() string {
	if s.header != "" {
		return fmt.Sprintf("%.30q", s.header)
	}
	return fmt.Sprintf("column %d", s.position)
}

// counts reports whether the column only numbers the rows.
func (s series) counts() bool {
	for i, a := range s.amounts {
		if a != (amount{digits: strconv.Itoa(i + 1)}) {
			return false
		}
	}
	return true
}

// grid is the numbers of a table, freed of its title, header and footer.
type grid struct {
	columns []series
	rows    []Row
	notes   []string
	// atSpaces is set when the words of a header need not line up with the numbers.
	atSpaces bool
}

func numericCells(r Row) (positions []int) {
	for i, cell := range r.Cells {
		if _, ok := readCell(cell); ok {
			positions = append(positions, i)
		}
	}
	return positions
}

// findGrid finds the rows that hold at least width numbers.
func findGrid(rows []Row, width int, atSpaces bool) (*grid, error) {
	first := slices.IndexFunc(rows, func(r Row) bool { return len(numericCells(r)) >= width })
	if first < 0 {
		return nil, fmt.Errorf("no row has %d numbers: give one point a row, with a column for each value", width)
	}
	last := len(rows) - 1
	for len(numericCells(rows[last])) == 0 && !startsWithDigit(rows[last]) {
		last--
	}
	if first > 0 && spoilt(rows[:first], rows[first]) {
		first--
	}
	if body := rows[first : last+1]; len(body) == width && liesSideways(body) {
		return findGrid(transposed(body), width, false)
	}
	g, headers := &grid{atSpaces: atSpaces}, headerRows(rows[:first])
	for _, r := range slices.Concat(rows[:first-len(headers)], rows[last+1:]) {
		g.notes = append(g.notes, fmt.Sprintf("Line %d, %.40q, is passed over.", r.Line, strings.Join(r.Cells, " ")))
	}
	for _, r := range rows[first : last+1] {
		if !slices.ContainsFunc(headers, func(h Row) bool { return slices.Equal(h.Cells, r.Cells) }) {
			g.rows = append(g.rows, r)
		}
	}
	if len(g.rows) > maxPoints {
		return nil, g.rows[maxPoints].errorf("the table is over the limit of %d points", maxPoints)
	}
	return g, g.fill(headers, width)
}

func startsWithDigit(r Row) bool { return strings.IndexAny(r.Cells[0], "0123456789") == 0 }

// spoilt tells whether the last row above the data is data too, with a mistyped or empty cell, so that
// it is reported and not dropped. One that starts with a word is a header, unless a header stands over it.
func spoilt(above []Row, good Row) bool {
	n, wanted, numbers := len(above), numericCells(good), 0
	r := above[n-1]
	headed := n > 1 && !slices.ContainsFunc(wanted, func(i int) bool { return above[n-2].cell(i) == "" })
	for _, i := range wanted {
		if _, ok := readCell(r.cell(i)); ok {
			numbers++
		} else if !headed && i == wanted[0] && r.cell(i) != "" && strings.IndexAny(r.cell(i), "0123456789") != 0 {
			return false
		}
	}
	return numbers > 0
}

// headerRows gives the last row above the data, and the one before it where
// the last holds only units.
func headerRows(above []Row) []Row {
	n := len(above)
	if n == 0 || len(above[n-1].Cells) < 2 {
		return nil
	}
	onlyUnits := !slices.ContainsFunc(above[n-1].Cells, func(cell string) bool {
		return cell != "" && cell != "-" && !quantity.IsUnit(strings.Trim(cell, "()[]"))
	})
	if onlyUnits && n > 1 && len(above[n-2].Cells) >= len(above[n-1].Cells) {
		return above[n-2:]
	}
	return above[n-1:]
}

// liesSideways knows a table with a row for each quantity by the label that starts each row.
func liesSideways(body []Row) bool {
	return !slices.ContainsFunc(body, func(r Row) bool {
		_, numeric := readCell(r.Cells[0])
		unit, _ := headerUnit(r.Cells[0])
		return numeric || unit == "" || len(r.Cells) <= len(body)+1
	})
}

func transposed(body []Row) (rows []Row) {
	for i := 0; slices.ContainsFunc(body, func(r Row) bool { return i < len(r.Cells) }); i++ {
		row := Row{Line: body[0].Line}
		for _, r := range body {
			row.Cells = append(row.Cells, r.cell(i))
		}
		rows = append(rows, row)
	}
	return rows
}

// fill takes the columns that are mostly numbers, which must then be wholly so.
func (g *grid) fill(headers []Row, width int) error {
	counts, widest := make([]int, maxColumns), 0
	for _, r := range g.rows {
		widest = max(widest, len(r.Cells))
		for _, i := range numericCells(r) {
			counts[i]++
		}
	}
	for i, n := range counts {
		if 2*n < len(g.rows) {
			// A number that stands alone is most often the far half of a decimal comma.
			for _, r := range g.rows {
				if _, numeric := readCell(r.cell(i)); n > 0 && numeric {
					return r.errorf("the row has a number, %.20q, in column %d, where most rows have none", r.cell(i), i+1)
				}
			}
			continue
		}
		s := series{position: i + 1}
		for _, h := range headers {
			if len(h.Cells) <= widest || !g.atSpaces {
				s.header = strings.TrimSpace(s.header + " " + h.cell(i))
			}
		}
		for _, r := range g.rows {
			a, ok := readCell(r.cell(i))
			if r.cell(i) == "" {
				return r.errorf("column %d is empty: fill it in, or remove the row", i+1)
			} else if !ok {
				return r.errorf("%.30q in column %d is not a number with a known unit", r.cell(i), i+1)
			}
			s.amounts = append(s.amounts, a)
		}
		g.columns = append(g.columns, s)
	}
	if len(g.columns) < width {
		return g.rows[0].errorf("the rows do not line up in %d columns", width)
	}
	return nil
}

func headerWords(header string) []string {
	return strings.FieldsFunc(header, func(r rune) bool { return strings.ContainsRune(" \n_,()[]", r) })
}

var bracketed = lazy.Regexp(`[(\[]([^()\[\]]*)[)\]]`)

// headerUnit finds the unit in "Time (min)", "P [MW]", "time_s", "t/s" or "MW".
// It is firm when in brackets; a bare word, such as "V/Hz" or "S", may be only a name.
func headerUnit(header string) (unit string, firm bool) {
	brackets := bracketed().FindAllStringSubmatch(header, -1)
	for _, found := range slices.Backward(brackets) {
		if quantity.IsUnit(found[1]) {
			return strings.TrimSpace(found[1]), true
		}
	}
	// Anything with a figure in it, such as "(MW x 10)", may be a scale factor.
	if slices.ContainsFunc(brackets, func(found []string) bool { return strings.ContainsAny(found[1], "0123456789") }) {
		return "", false
	}
	words := headerWords(strings.ReplaceAll(header, "%", " % "))
	if slices.Contains(words, "%") {
		return "%", false
	}
	for _, w := range slices.Backward(words) {
		if quantity.IsUnit(w) {
			return w, false
		}
		if _, after, _ := strings.Cut(w, "/"); quantity.IsUnit(after) {
			return after, false
		}
	}
	return "", false
}
