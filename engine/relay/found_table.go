package relay

import (
	"slices"
	"strings"

	"genprot/engine/exchange/table"
	"genprot/engine/quantity"
	"genprot/engine/text"
	"genprot/internal/lazy"
)

// columns is where a table with a header keeps its names, values and units. A missing column is at −1.
type columns struct{ name, value, unit int }

// columnsOf reads a header. The titles of each column are in order of preference.
func columnsOf(cells []string) (columns, bool) {
	find := func(not int, titles ...string) int {
		for _, title := range titles {
			for i, cell := range cells {
				if i != not && loosely(cell) == title {
					return i
				}
			}
		}
		return -1
	}
	name := find(-1, "NAME", "SETTINGNAME", "MENUTEXT", "PARAMETER", "SETTING")
	c := columns{name, find(name, "ASFOUND", "FOUND", "SET", "SETVALUE", "VALUE", "SETTING"), find(-1, "UNIT", "UNITS")}
	return c, c.name >= 0 && c.value >= 0
}

func cellAt(cells []string, i int) string {
	if i < 0 || i >= len(cells) {
		return ""
	}
	// A spreadsheet's apostrophe keeps text such as -P>1 from being a formula.
	if cell := cells[i]; len(cell) > 1 && cell[0] == '\'' && strings.ContainsAny(cell[1:2], "=+-@") {
		return cell[1:]
	}
	return cells[i]
}

// tableRows reads settings in columns. In a document of several tables, only those with such a header count.
func (m *Model) tableRows(data []byte) []row {
	lines, err := table.Read(data)
	if err != nil {
		return nil
	}
	c := m.catalogue()
	headed := slices.ContainsFunc(lines, func(line table.Row) bool { _, is := columnsOf(line.Cells); return is })
	var rows []row
	var at columns
	inside := false
	for i, line := range lines {
		name := cellAt(line.Cells, at.name)
		switch header, isHeader := columnsOf(line.Cells); {
		case !headed:
			rows = append(rows, c.bareRow(line.Cells))
		case isHeader:
			at, inside = header, true
		case inside && c.find(name) == nil && opensTable(line, lines[i-1]):
			inside = false
		case inside && (len(line.Cells) > 1 || c.find(name) != nil):
			value := cellAt(line.Cells, at.value)
			if unit := cellAt(line.Cells, at.unit); unit != "" && isNumber(value) {
				value += " " + unit
			}
			rows = append(rows, row{name, value})
		}
	}
	return slices.DeleteFunc(rows, func(r row) bool { return r.name == "" })
}

// opensTable reports whether a line is the header of some other table: all words, after a title or a blank line.
func opensTable(line, before table.Row) bool {
	return len(line.Cells) > 1 && !strings.ContainsAny(strings.Join(line.Cells, ""), "0123456789") && (len(before.Cells) == 1 || line.Line > before.Line+1)
}

func isNumber(cell string) bool {
	parts := numberAndUnit().FindStringSubmatch(cell)
	return parts != nil && parts[2] == ""
}

// longestName is the most cells over which spaces can spread a name.
const longestName = 7

// bareRow reads a line that has no header to go by: the longest name that starts it, then the most cells that make a value.
func (c *catalogue) bareRow(cells []string) row {
	cells = slices.DeleteFunc(slices.Clone(cells[:min(len(cells), 100)]), func(cell string) bool { return cell == "" })
	for i := range cells {
		cells[i] = cellAt(cells, i)
	}
	for n := min(len(cells)-1, longestName); n > 0; n-- {
		s := c.find(strings.Join(cells[:n], " "))
		if s == nil {
			continue
		}
		rest := cells[n:]
		if s.kind == numeric && len(rest) > 1 && quantity.IsUnit(rest[1]) { // a unit that does not fit must not be passed over
			return row{s.Name, rest[0] + " " + rest[1]}
		}
		for end := len(rest); end > 1; end-- {
			if _, err := s.read(strings.Join(rest[:end], " "), 60); err == nil {
				return row{s.Name, strings.Join(rest[:end], " ")}
			}
		}
		return row{s.Name, rest[0]}
	}
	if len(cells) < 2 {
		return row{}
	}
	return row{cells[0], cells[1]}
}

// listLine is name = value, perhaps with a bullet or quotes, a description in parentheses and a remark in brackets.
var listLine = lazy.Regexp(`^\s*(?:[-*•]\s+)?"?([^=":]{1,60}?)"?\s*(?:\([^=]*\)\s*)?(?::?=|:\s)\s*"?(.*?)"?(?:\s+\[.*\]\.?)?\s*$`)

// listRows reads settings that are written out one to a line.
func listRows(data []byte) []row {
	if len(data) > table.MaxBytes {
		return nil
	}
	content, err := text.Decode(data)
	if err != nil {
		return nil
	}
	var rows []row
	for line := range strings.Lines(text.Plain(content)) {
		if parts := listLine().FindStringSubmatch(strings.TrimRight(line[:min(len(line), 2*maxValue)], "\n")); parts != nil {
			rows = append(rows, row{parts[1], parts[2]})
		}
	}
	return rows
}
