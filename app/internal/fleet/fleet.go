// Package fleet gathers the findings of many studies into one table of unit against check.
//
// It is light enough for the first screen. Package report makes a document of the table.
package fleet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"genprot/engine"
	"genprot/engine/result"
	"genprot/engine/text"
)

// Unit is one study, checked.
type Unit struct {
	// File is where the study is kept, and Name what it calls the unit.
	File, Name string
	Checks     result.Checks
	// Err says why the study could not be checked.
	Err error
}

// Check opens a study file. Whatever goes wrong stays with that one unit.
func Check(file string, content []byte) (u Unit) {
	u.File = file
	defer func() {
		if cause := recover(); cause != nil {
			u.Err = fmt.Errorf("internal fault: %v", cause)
		}
	}()
	a, err := engine.Open(content)
	if err != nil {
		u.Err = err
		return u
	}
	// A copy, so that a row does not keep the whole file in memory.
	u.Name, u.Checks = strings.Clone(a.Plant.Name), a.Checks()
	return u
}

// verdicts are in the order of their severity.
var verdicts = [...]result.Verdict{"", result.Pass, result.NotEvaluated, result.Advisory, result.Fail}

// Counts is how often each verdict was given, by its severity.
type Counts [len(verdicts)]int

// CountsOf counts findings.
func CountsOf(checks result.Checks) (c Counts) {
	for i := range checks {
		c[checks[i].Verdict.Severity()]++
	}
	return c
}

// Of is the count of one verdict.
func (c Counts) Of(v result.Verdict) int { return c[v.Severity()] }

// Worst is the worst verdict that was given, or "" for none.
func (c Counts) Worst() result.Verdict {
	for severity, count := range slices.Backward(c[:]) {
		if count > 0 {
			return verdicts[severity]
		}
	}
	return ""
}

// String gives the counts from the worst: "1 fail, 2 advisory and 30 pass".
func (c Counts) String() string {
	var parts []string
	for severity := len(c) - 1; severity > 0; severity-- {
		if c[severity] > 0 {
			parts = append(parts, strconv.Itoa(c[severity])+" "+strings.ReplaceAll(string(verdicts[severity]), "-", " "))
		}
	}
	return cmp.Or(text.List(parts, "and"), "none")
}

// Table is units against checks. It keeps a byte for each cell, and can cross to a job.
type Table struct {
	// Columns holds each check that applies to any unit, in the order of the report.
	Columns []Column
	Rows    []Row

	slots map[string]int
}

// Column is one check, whichever stages it is made on.
type Column struct {
	// Title is the check's, as the first unit that has it words it.
	ID, Title string
	// Slot is the column's place in each row's Severities.
	Slot int
}

// Row is one unit.
type Row struct {
	File, Name string
	// Problem says why the study could not be checked.
	Problem    string
	Counts     Counts
	Severities []uint8
}

// Verdict is the unit's worst in a column, or "" where the check does not apply to it.
func (r *Row) Verdict(c Column) result.Verdict {
	if c.Slot >= len(r.Severities) {
		return ""
	}
	return verdicts[r.Severities[c.Slot]]
}

// Add appends a unit's row, and a column for each check that is new.
func (t *Table) Add(u Unit) {
	row := Row{File: u.File, Name: u.Name, Counts: CountsOf(u.Checks)}
	if u.Err != nil {
		row.Problem = u.Err.Error()
	}
	before := ""
	for i := range u.Checks {
		t.place(&u.Checks[i], before)
		before = u.Checks[i].ID
	}
	row.Severities = make([]uint8, len(t.Columns))
	for i := range u.Checks {
		cell := &row.Severities[t.slots[u.Checks[i].ID]]
		*cell = max(*cell, uint8(u.Checks[i].Verdict.Severity()))
	}
	t.Rows = append(t.Rows, row)
}

// place gives a check a column, unless it has one: after its own family's, or else after the family of the check before it.
func (t *Table) place(check *result.Check, before string) {
	id := check.ID
	if _, placed := t.slots[id]; placed {
		return
	}
	if t.slots == nil {
		t.slots = map[string]int{}
	}
	at := t.endOf(id)
	if at == 0 {
		at = t.endOf(before)
	}
	t.slots[id] = len(t.Columns)
	t.Columns = slices.Insert(t.Columns, at, Column{id, check.Title, len(t.Columns)})
}

// endOf is the place after the last column of a check's family, such as 40 or prc024.
func (t *Table) endOf(id string) int {
	family, _, _ := strings.Cut(id, ".")
	for i, column := range slices.Backward(t.Columns) {
		if strings.HasPrefix(column.ID, family+".") {
			return i + 1
		}
	}
	return 0
}

// Counts counts the units by their worst verdict.
func (t *Table) Counts() (c Counts) {
	for i := range t.Rows {
		c[t.Rows[i].Counts.Worst().Severity()]++
	}
	return c
}

// Unread counts the studies that could not be checked.
func (t *Table) Unread() (count int) {
	for i := range t.Rows {
		if t.Rows[i].Problem != "" {
			count++
		}
	}
	return count
}

// Summary counts the units by their worst verdict, in a sentence or two.
func (t *Table) Summary() string {
	summary := "Units by their worst finding: " + t.Counts().String() + "."
	if unread := t.Unread(); unread > 0 {
		summary += " Studies that could not be read: " + strconv.Itoa(unread) + "."
	}
	return summary
}
