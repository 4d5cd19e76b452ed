// Package table reads tables as people paste them from a spreadsheet or save
// them as text: [Read] gives plain cells, and [ReadPoints] rows of quantities.
package table

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"genprot/engine/text"
	"genprot/internal/lazy"
)

// Limits on a table.
const (
	MaxBytes   = 2 << 20
	maxRows    = 20_000
	maxColumns = 256
)

// Row is one row that is not blank. Its cells are trimmed; empty ones are kept,
// except at its end, so that columns line up.
type Row struct {
	Line  int // from 1
	Cells []string
}

func (r Row) cell(i int) string {
	if i < len(r.Cells) {
		return r.Cells[i]
	}
	return ""
}

func (r Row) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %s", r.Line, fmt.Sprintf(format, args...))
}

// Read splits a table into cells at its tabs, semicolons, bars, commas or
// spaces, whichever it uses. Titles and headers come back as rows like any other.
func Read(data []byte) ([]Row, error) {
	content, err := decode(data)
	if err != nil {
		return nil, err
	}
	return split(content, separators(content)[0])
}

func decode(data []byte) (string, error) {
	if len(data) > MaxBytes {
		return "", fmt.Errorf("the table is over the limit of %d MB", MaxBytes>>20)
	}
	content, err := text.Decode(data)
	if err != nil {
		return "", errors.New("this is not a text table: copy its cells and paste them, or save it as CSV")
	}
	if strings.TrimSpace(content) == "" {
		return "", errors.New("the table is empty")
	}
	if strings.Contains(content, `"`) { // straight quotes enclose the cells, so curly ones are text
		content = curlyQuotes.Replace(content)
	}
	return text.Plain(content), nil
}

var curlyQuotes = strings.NewReplacer("“", "'", "”", "'")

const spaces = ' '

// declared is the line with which a spreadsheet may state its separator.
var declared = lazy.Regexp(`^"?sep=([\t;|,])"?\n`)

// separators gives the likeliest separator first. Commas and spaces can each
// stand inside a number, so where one of them is likeliest the other follows.
func separators(content string) []rune {
	if found := declared().FindStringSubmatch(content); found != nil {
		return []rune{rune(found[1][0])}
	}
	marks := []rune{'\t', ';', '|', ',', spaces}
	rows := make([]int, len(marks))
	for line := range strings.Lines(content) {
		for i, mark := range marks {
			if divides(strings.TrimSpace(line), mark) {
				rows[i]++
			}
		}
	}
	// A title may hold any mark, so a separator has to divide most of the rows.
	best := slices.IndexFunc(rows, func(n int) bool { return 2*n > slices.Max(rows) })
	switch {
	case best < 0 || marks[best] == ',':
		return []rune{',', spaces}
	case marks[best] == spaces:
		return []rune{spaces, ',', '\t', ';'}
	}
	return marks[best : best+1]
}

// divides reports whether the line has the mark between cells: outside quotes,
// and for a comma not inside a number that spaces set apart.
func divides(line string, mark rune) bool {
	for i, outside := range strings.Split(line, `"`) {
		if i%2 == 1 || !strings.ContainsRune(outside, mark) {
			continue
		}
		words := strings.Fields(outside)
		if mark != ',' || len(words) == 1 || slices.ContainsFunc(words, func(word string) bool {
			_, numeric := readCell(word)
			return strings.Contains(word, ",") && (!numeric || strings.HasSuffix(word, ","))
		}) {
			return true
		}
	}
	return false
}

func split(content string, mark rune) ([]Row, error) {
	content = declared().ReplaceAllString(content, "\n")
	if mark != spaces {
		if rows, err := splitQuoted(content, mark); !errors.As(err, new(*csv.ParseError)) {
			return rows, err
		}
	}
	// Quotes that do not pair up are text, such as the mark for inches.
	var rows []Row
	number := 0
	for line := range strings.Lines(content) {
		number++
		cells := strings.Split(line, string(mark))
		if mark == spaces {
			cells = splitAtSpaces(strings.TrimSpace(line))
		}
		for i, cell := range cells {
			if cell = strings.TrimSpace(cell); len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' {
				cells[i] = cell[1 : len(cell)-1]
			}
		}
		var err error
		if rows, err = appendRow(rows, number, cells); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

func splitQuoted(content string, mark rune) (rows []Row, err error) {
	reader := csv.NewReader(strings.NewReader(content))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = mark, -1, mark != '\t'
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, err
		}
		line, _ := reader.FieldPos(0)
		if rows, err = appendRow(rows, line, cells); err != nil {
			return nil, err
		}
	}
}

var (
	wideGap = lazy.Regexp(`\s{2,}|\t`)
	word    = lazy.Regexp(`"[^"]*"|\([^()]*\)|\[[^\[\]]*\]|\S+`)
)

// splitAtSpaces splits a row of text at its wide gaps, if it has any, and
// otherwise at every space. A unit stays with the number or name before it.
func splitAtSpaces(line string) []string {
	if cells := wideGap().Split(line, -1); len(cells) > 1 && !strings.ContainsAny(line[:1], "0123456789+-.") {
		return cells
	}
	var cells []string
	for _, w := range word().FindAllString(line, maxColumns*3) {
		if last := len(cells) - 1; last >= 0 {
			_, numeric := readCell(w)
			joined := cells[last] + " " + w
			if _, isQuantity := readCell(joined); isQuantity && !numeric || w[0] == '(' || w[0] == '[' {
				cells[last] = joined
				continue
			}
		}
		cells = append(cells, w)
	}
	return cells
}

func appendRow(rows []Row, line int, cells []string) ([]Row, error) {
	row := Row{Line: line}
	for i, cell := range cells {
		if cells[i] = strings.TrimSpace(cell); cells[i] != "" {
			row.Cells = cells[:i+1]
		}
	}
	switch {
	case row.Cells == nil:
		return rows, nil
	case len(row.Cells) > maxColumns:
		return nil, row.errorf("the row is over the limit of %d columns", maxColumns)
	case len(rows) == maxRows:
		return nil, row.errorf("the table is over the limit of %d rows", maxRows)
	}
	return append(rows, row), nil
}
