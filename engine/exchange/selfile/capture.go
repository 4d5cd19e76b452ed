package selfile

import (
	"regexp"
	"strings"

	"genprot/internal/lazy"
)

var (
	// A line's first cell may have the bullet and description of a written list.
	firstCell = lazy.Regexp(`^\s*(?:[-*•]\s+)?(?:[a-z]\)\s+)?([A-Za-z0-9][A-Za-z0-9_-]{0,15})\s*(?:\([^=]*\)\s*)?(:?=)`)
	nextCell  = map[string]func() *regexp.Regexp{
		":=": lazy.Regexp(`\s([A-Z0-9][A-Z0-9_]{0,15})\s*:=`),
		"=":  lazy.Regexp(`\s([A-Z0-9][A-Z0-9_]{0,15})\s*=`),
	}
	remark       = lazy.Regexp(`\s+\[.*\]\.?$`)
	groupHeading = lazy.Regexp(`(?i)^(?:SELogic\s+)?Group\s+(\d)\b`)
	otherHeading = lazy.Regexp(`(?i)^(Global|Report|Port)\b`)
	escapes      = lazy.Regexp("\x1b\\[[0-9;?]*[A-Za-z]")
)

// readCapture reads the cells that the SHO command prints, among headings and prompts.
func (r *Relay) readCapture(lines []string) error {
	class, open := "", false // open: the line above ended in a value, which may run on
	for i, line := range lines {
		line = escapes().ReplaceAllString(line, "")
		trimmed := strings.TrimSpace(line)
		first := firstCell().FindStringSubmatch(line)
		if first == nil {
			if open = open && r.runOn(line); !open {
				class = classAfter(trimmed, class)
			}
			continue
		}
		if open = !modelLine().MatchString(trimmed); !open {
			continue
		}
		for _, cell := range cells(first[1], line[len(first[0]):], nextCell[first[2]]()) {
			cell.Class, cell.Line = class, i+1
			if err := r.add(cell); err != nil {
				return err
			}
		}
	}
	return nil
}

// cells splits a line, given its first name and what follows that name's sign.
func cells(name, rest string, next *regexp.Regexp) []Setting {
	if upper := strings.ToUpper(name); upper == "RID" || upper == "TID" { // free text, alone on its line
		return []Setting{{Name: name, Value: strings.TrimSpace(rest)}}
	}
	rest = remark().ReplaceAllString(strings.TrimRight(rest, " \t"), "")
	var found []Setting
	start := 0
	for _, m := range next.FindAllStringSubmatchIndex(rest, -1) {
		found = append(found, Setting{Name: name, Value: strings.TrimSpace(rest[start:m[0]])})
		name, start = rest[m[2]:m[3]], m[1]
	}
	return append(found, Setting{Name: name, Value: strings.TrimSpace(rest[start:])})
}

var bitList = lazy.Regexp(`^[A-Z0-9_]+(,\s*[A-Z0-9_]+)+,?$`)

// runOn adds a line to the last value if it continues it: it is indented, it is
// a list of bits, or an operator stands at the break.
func (r *Relay) runOn(line string) bool {
	last, more := &r.Settings[len(r.Settings)-1], strings.TrimSpace(line)
	if more == "" || strings.HasPrefix(more, "=") || len(last.Value) > maxLineBytes {
		return false
	}
	value, marked := strings.CutSuffix(last.Value, ` \`)
	indented := strings.HasPrefix(line, "    ") || strings.HasPrefix(line, "\t")
	broken := strings.LastIndexAny(value, "+*,") == len(value)-1 && value != "" || strings.ContainsAny(more[:1], "+*")
	if !marked && !broken && !bitList().MatchString(more) && (!indented || more != strings.ToUpper(more)) {
		return false
	}
	last.Value = strings.TrimSpace(value + " " + more)
	return true
}

func classAfter(heading, class string) string {
	if m := groupHeading().FindStringSubmatch(heading); m != nil {
		return m[1]
	}
	if m := otherHeading().FindStringSubmatch(heading); m != nil {
		return strings.ToUpper(m[1][:1])
	}
	if strings.HasPrefix(heading, "=>") { // a new command, whose answer names its own class
		return ""
	}
	return class
}
