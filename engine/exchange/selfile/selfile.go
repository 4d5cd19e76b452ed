// Package selfile reads the settings of SEL relays from settings text, QuickSet
// databases (.rdb) and terminal captures, and writes settings text.
package selfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"genprot/engine/text"
	"genprot/internal/lazy"
)

// Limits on what Read accepts. A relay has a few thousand settings in some 100 kB.
const (
	maxDatabaseBytes = 64 << 20
	maxTextBytes     = 4 << 20
	maxLineBytes     = 4 << 10
	maxSettings      = 50_000
)

// ErrNoSettings reports text that is in none of the formats.
var ErrNoSettings = errors.New(`no SEL settings were found: expected rows NAME,"value" under a header such as [1], or cells NAME := value`)

// Relay is the settings of one relay.
type Relay struct {
	// Name is the relay's name in a database, and empty for text.
	Name string
	// Model is the model that the file declares, such as "SEL-300G", or else empty.
	Model string
	// Settings are in file order, with any repeats.
	Settings []Setting
}

// Setting is one name and its value.
type Setting struct {
	// Class is "1" for group 1, "G" for global and so on; empty where the file does not say.
	Class string
	// Name is in upper case.
	Name, Value string
	// Line counts from 1, within the text or the database's stream.
	Line int
}

// Read tells the formats apart by content. Only a database holds several relays.
func Read(data []byte) ([]Relay, error) {
	if isDatabase(data) {
		return readDatabase(data)
	}
	var relay Relay
	if err := relay.readText(data); err != nil {
		return nil, err
	}
	if len(relay.Settings) == 0 {
		return nil, ErrNoSettings
	}
	return []Relay{relay}, nil
}

var (
	classHeader = lazy.Regexp(`^\[([A-Za-z0-9_]{1,8})\][,;]*$`)
	modelLine   = lazy.Regexp(`(?i)^"?(?:RELAYTYPE|FID)\s*=\s*(?:SEL-?)?0?(\d{3,4}[A-Z]{0,2})\b`)
	controls    = strings.NewReplacer("\x00", "", "\x1a", "", "\x02", "", "\x03", "", "\x11", "", "\x13", "")
)

func (r *Relay) readText(data []byte) error {
	if len(data) > maxTextBytes {
		return fmt.Errorf("the settings text is larger than the limit of %d MB", maxTextBytes>>20)
	}
	decoded, err := text.Decode(data)
	if err != nil {
		return err
	}
	lines := strings.Split(controls.Replace(text.Plain(decoded)), "\n")
	rows := strings.Contains(decoded, "\x1c")
	for i, line := range lines {
		if len(line) > maxLineBytes {
			return fmt.Errorf("line %d is longer than the limit of %d characters", i+1, maxLineBytes)
		}
		line = strings.TrimSpace(line)
		rows = rows || classHeader().MatchString(line)
		if m := modelLine().FindStringSubmatch(line); m != nil && r.Model == "" {
			r.Model = "SEL-" + strings.ToUpper(m[1])
		}
	}
	if rows {
		return r.readRows(lines)
	}
	return r.readCapture(lines)
}

func (r *Relay) add(s Setting) error {
	if len(r.Settings) == maxSettings {
		return fmt.Errorf("there are more than the limit of %d settings", maxSettings)
	}
	s.Name = strings.ToUpper(s.Name)
	r.Settings = append(r.Settings, s)
	return nil
}

var row = lazy.Regexp(`^"?([A-Za-z0-9_-]+)"?\s*[,;\t]\s*(.*)$`)

// readRows reads NAME,"value" rows under their class headers. Lines before the
// first header that are no row, such as a title, are passed over.
func (r *Relay) readRows(lines []string) error {
	class := ""
	for i, line := range lines {
		line = strings.TrimSpace(strings.ReplaceAll(line, "\x1c", ""))
		if m := classHeader().FindStringSubmatch(line); m != nil {
			class = strings.ToUpper(m[1])
			continue
		}
		m := row().FindStringSubmatch(line)
		switch {
		case strings.Trim(line, ",;") == "" || class == "INFO" || class == "CLASSES" || class == "" && m == nil:
			continue
		case m == nil:
			return fmt.Errorf(`line %d: %.40q is not a row NAME,"value"`, i+1, line)
		}
		value, closed := unquote(m[2])
		if !closed {
			return fmt.Errorf("line %d: the quotes around the value of %s do not pair; the file may be cut short", i+1, m[1])
		}
		if err := r.add(Setting{Class: class, Name: m[1], Value: value, Line: i + 1}); err != nil {
			return err
		}
	}
	return nil
}

func unquote(cell string) (value string, closed bool) {
	inner, quoted := strings.CutPrefix(cell, `"`)
	if !quoted {
		return cell, true
	}
	inner, closed = strings.CutSuffix(strings.TrimRight(inner, ",; \t"), `"`)
	return strings.TrimSpace(strings.ReplaceAll(inner, `""`, `"`)), closed
}

// Text writes the relay as settings text, with a header wherever the class changes.
func (r Relay) Text() []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, "[INFO]\r\nRELAYTYPE=%s\r\n", r.Model)
	class := ""
	for _, s := range r.Settings {
		if s.Class != class {
			class = s.Class
			fmt.Fprintf(&out, "[%s]\r\n", class)
		}
		value := strings.Map(func(c rune) rune { return max(c, ' ') }, s.Value) // a line end would start a new row
		fmt.Fprintf(&out, "%s,\"%s\"\x1c\r\n", s.Name, strings.ReplaceAll(value, `"`, `""`))
	}
	return out.Bytes()
}
