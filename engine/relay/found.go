package relay

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"genprot/engine/exchange/selfile"
	"genprot/engine/text"
	"genprot/internal/lazy"
)

// MaxFoundBytes bounds a file of found settings, of which a database is the largest kind.
const MaxFoundBytes = 64 << 20

// asFound is the settings that were read from a relay.
type asFound struct {
	// values holds them as typed, by the relay's own names. Where a name repeats, the last value stands.
	values map[string]string
	// conflicts names those that repeat with another value, and unknown those that the model's table lacks.
	conflicts, unknown []string
}

// row is a name and a value, as a file has them.
type row struct{ name, value string }

// SeveralRelays is the error for a database in which more than one relay would do. It lists their names.
type SeveralRelays []string

func (names SeveralRelays) Error() string {
	return "the database holds several such relays, " + text.List(names[:min(len(names), maxListed)], "and") + ": name one"
}

// read tells the kinds of file apart by their content.
func (m *Model) read(data []byte, name string) (*asFound, error) {
	relays, err := selfile.Read(data)
	if err != nil && !errors.Is(err, selfile.ErrNoSettings) {
		return nil, err
	}
	var captured []row
	if len(relays) > 0 {
		relay, err := m.pick(relays, name)
		if err != nil {
			return nil, err
		}
		if captured = rowsOf(relay); relay.Model != "" {
			return m.found(captured)
		}
	}
	// Nothing declares the model, so the reading that makes most sense of the file decides.
	best, count, rows, listed := m, 0, []row(nil), listRows(data)
	for _, model := range append([]*Model{m}, models...) {
		for _, reading := range [][]row{captured, model.tableRows(data), listed} {
			if n := model.recognised(reading); n > count {
				best, count, rows = model, n, reading
			}
		}
	}
	if best != m {
		return nil, m.refusal(best.Name)
	}
	return m.found(rows)
}

func (m *Model) refusal(other string) error {
	return fmt.Errorf("these are the settings of a relay of type %s, and the audit is of the %s: choose that relay, or another file", other, m.Name)
}

func (m *Model) pick(relays []selfile.Relay, name string) (selfile.Relay, error) {
	var fitting []selfile.Relay
	var all SeveralRelays
	for _, r := range relays {
		if name != "" && r.Name != "" && !strings.EqualFold(r.Name, name) {
			continue
		}
		if model := cmp.Or(r.Model, identified(r)); model == "" || model == m.selName {
			fitting, all = append(fitting, r), append(all, r.Name)
		} else if name != "" || len(relays) == 1 {
			return r, m.refusal(model)
		}
	}
	if len(fitting) > 1 {
		return selfile.Relay{}, all
	}
	if len(fitting) == 1 {
		return fitting[0], nil
	}
	for _, r := range relays[:min(len(relays), maxListed)] {
		all = append(all, r.Name+" ("+cmp.Or(r.Model, "type not stated")+")")
	}
	return selfile.Relay{}, fmt.Errorf("the database has no such %s: it holds %s", m.Name, text.List(all, "and"))
}

var selModel = lazy.Regexp(`\bSEL-\d{3,4}[A-Z]{0,2}\b`)

// identified is the model that a relay's identifier names, as it does when it leaves the factory.
func identified(r selfile.Relay) string {
	if i := slices.IndexFunc(r.Settings, func(s selfile.Setting) bool { return s.Name == "RID" }); i >= 0 {
		return selModel().FindString(r.Settings[i].Value)
	}
	return ""
}

// rowsOf keeps group 1 and the settings that all groups share. A file of another group alone is taken as it is.
func rowsOf(r selfile.Relay) []row {
	isGroup := func(s selfile.Setting) bool { return len(s.Class) == 1 && s.Class[0] >= '1' && s.Class[0] <= '9' }
	group := groupClass
	if i := slices.IndexFunc(r.Settings, isGroup); i >= 0 && !slices.ContainsFunc(r.Settings, func(s selfile.Setting) bool { return s.Class == groupClass }) {
		group = r.Settings[i].Class
	}
	var rows []row
	for _, s := range r.Settings {
		if (!isGroup(s) || s.Class == group) && !strings.HasPrefix(s.Class, "P") {
			rows = append(rows, row{s.Name, s.Value})
		}
	}
	return rows
}

func (m *Model) recognised(rows []row) (count int) {
	c := m.catalogue()
	for _, r := range rows {
		if c.find(r.name) != nil {
			count++
		}
	}
	return count
}

func (m *Model) found(rows []row) (*asFound, error) {
	f, c := &asFound{values: map[string]string{}}, m.catalogue()
	seen := map[string]bool{}
	for _, r := range rows {
		s := c.find(r.name)
		if s == nil {
			if name := fmt.Sprintf("%.40s", r.name); !seen[name] {
				f.unknown, seen[name] = append(f.unknown, name), true
			}
			continue
		}
		if s.kind == equation { // as a typeset document has it
			r.value = strings.TrimLeft(strings.ReplaceAll(r.value, "$", ""), ".… ")
		}
		if before, repeated := f.values[s.Name]; repeated && !seen[s.Name] && !s.sameTyped(before, r.value) {
			f.conflicts, seen[s.Name] = append(f.conflicts, s.Name), true
		}
		f.values[s.Name] = r.value
	}
	if len(f.values) == 0 {
		example := c.names[slices.IndexFunc(c.names, func(name string) bool { return c.find(name).kind == numeric })]
		return nil, fmt.Errorf("no setting of the %s was found: give one on each line, by the name that the sheet has for it, such as %s, and then its value", m.Name, example)
	}
	return f, nil
}

func (s *Setting) sameTyped(a, b string) bool {
	x, errA := s.read(a, 60)
	y, errB := s.read(b, 60)
	return a == b || errA == nil && errB == nil && s.agrees(x, y)
}

// Text writes the sheet for a program to read back: as SEL settings text for an SEL relay, and otherwise
// as names and values parted by tabs.
func (s *Sheet) Text() []byte {
	if s.Model.selName == "" {
		var out strings.Builder
		out.WriteString("Setting\tValue\tUnit\r\n")
		for _, own := range s.run.settings {
			out.WriteString(own.Name + "\t" + quoted(own.Text) + "\t" + string(own.Unit) + "\r\n")
		}
		return []byte(out.String())
	}
	relay := selfile.Relay{Model: s.Model.selName}
	for _, class := range []string{globalClass, groupClass, reportClass} {
		for _, own := range s.run.settings {
			if own.class == class {
				relay.Settings = append(relay.Settings, selfile.Setting{Class: class, Name: own.Name, Value: own.Text})
			}
		}
	}
	return relay.Text()
}

func quoted(cell string) string {
	if !strings.ContainsAny(cell, "\"\t\r\n") {
		return cell
	}
	return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
}
