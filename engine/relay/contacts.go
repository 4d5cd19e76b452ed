package relay

import (
	"cmp"
	"slices"
	"strings"

	"genprot/engine/element"
	"genprot/engine/study"
)

// Contact is an output that an element works.
type Contact struct {
	// Name is the relay's own, and Duty what it is wired to: "Breaker".
	Name, Duty string
	// Opens says that the contact is normally closed.
	Opens bool
}

// duty is something to which an output may be wired.
type duty struct {
	key, label, help string
	// action is the trip matrix's column. The trip alarm has none: every trip drives it.
	action element.Action
	// usual counts the relay's outputs from 1, as G1 does.
	usual int
}

var duties = [...]duty{
	{"breaker", "Breaker", "Trips the unit's breaker.", element.Breaker, 1},
	{"lockout", "Lockout", "Trips the lockout relay, which shuts the unit down.", element.Lockout, 2},
	{"trip_alarm", "Trip alarm", "Tells the operators of any trip.", 0, 3},
	{"field", "Field", "Trips the field breaker.", element.Field, 4},
	{"breaker_failure_lockout", "Breaker-failure lockout", "Trips the breakers around the unit's own.", element.FailureLockout, 5},
	{"prime_mover", "Prime mover", "Shuts the prime mover down.", element.PrimeMover, 6},
	{"alarm", "Alarm", "Calls the operators.", element.Alarm, 7},
	{"transfer", "Transfer", "Starts a transfer of the auxiliaries.", element.Transfer, 8},
}

const (
	unwired = "none"
	// byLockout is what a lockout relay does in its turn.
	byLockout = element.Breaker | element.Field | element.PrimeMover
	// opensBreaker is the actions that start the breaker-failure timer.
	opensBreaker = element.Breaker | element.Lockout
)

// contacts is the relay's wiring.
type contacts struct {
	// outputs has one for each of the duties, or "" where it is not wired.
	outputs [len(duties)]string
	// alarmOpens says that the alarm circuit is closed until there is an alarm.
	alarmOpens bool
	// input reads the breaker, by a contact that is closed with it if follows is set.
	input   string
	follows bool
}

func usualContacts(m *Model) contacts {
	c := contacts{alarmOpens: true, input: m.Inputs[0]}
	for i, d := range duties {
		if d.usual <= len(m.Outputs) {
			c.outputs[i] = m.Outputs[d.usual-1]
		}
	}
	return c
}

func bindContacts(t *study.Table, m *Model) contacts {
	c := usualContacts(m)
	options := append(slices.Clone(m.Outputs), unwired)
	var chosen [len(duties)]study.Optional[string]
	for i, d := range duties {
		usual := cmp.Or(c.outputs[i], unwired)
		chosen[i] = t.Choice(d.key, d.label, d.help+" The default is "+usual+".", options...)
		c.outputs[i] = strings.TrimPrefix(chosen[i].Or(usual), unwired)
	}
	// A default gives way to a choice, and choices may share an output only if all of them trip.
	for i, d := range duties {
		for j, other := range duties {
			switch {
			case i == j || c.outputs[i] == "" || c.outputs[i] != c.outputs[j] || !chosen[j].Given:
			case !chosen[i].Given:
				c.outputs[i] = ""
			case i < j && (d.action|other.action)&^(byLockout|element.Lockout) != 0, i < j && (d.action == 0 || other.action == 0):
				t.Refuse(chosen[j].Key, "output "+c.outputs[i]+" is already the "+strings.ToLower(d.label)+"'s: only the breaker, field, prime mover and lockout may share one")
			}
		}
		if !chosen[i].Given {
			t.Usually(d.key, cmp.Or(c.outputs[i], unwired))
		}
	}
	c.alarmOpens = t.Choice("alarm_contact", "Alarm circuit", "The default is normally closed, so that a dead relay alarms too.", "normally-closed", "normally-open").Value != "normally-open"
	c.input = t.Choice("breaker_input", "Breaker input", "Reads the breaker's auxiliary contact. The default is "+c.input+".", m.Inputs...).Or(c.input)
	c.follows = t.Choice("breaker_contact", "Breaker contact", "52a is closed with the breaker, and 52b, the default, is open with it.", "52a", "52b").Value == "52a"
	t.Usually("alarm_contact", "normally-closed")
	t.Usually("breaker_input", usualContacts(m).input)
	t.Usually("breaker_contact", "52b")
	return c
}

// calls reports whether a row of the trip matrix drives the duty. Breaker failure follows a trip that has been told already.
func (d *duty) calls(a element.Action) bool {
	return a&d.action != 0 || d.action == 0 && (a&^element.FailureLockout).Trips()
}

// output is the one that is wired for a single action, or for the trip alarm if that is 0.
func (c *contacts) output(a element.Action) string {
	return c.outputs[dutyIndex(a)]
}

func dutyIndex(a element.Action) int {
	return slices.IndexFunc(duties[:], func(d duty) bool { return d.action == a })
}

// driven lists in order the outputs that a row of the trip matrix drives.
func (c *contacts) driven(a element.Action) []string {
	var outputs []string
	for i := range duties {
		if duties[i].calls(a) && c.outputs[i] != "" {
			outputs = append(outputs, c.outputs[i])
		}
	}
	slices.Sort(outputs)
	return slices.Compact(outputs)
}

// direct is what some outputs are wired to.
func (c *contacts) direct(outputs ...string) element.Action {
	var a element.Action
	for i, d := range duties {
		if slices.Contains(outputs, c.outputs[i]) {
			a |= d.action
		}
	}
	return a
}

// actions is what some outputs bring about, the lockout relay's part included.
func (c *contacts) actions(outputs []string) element.Action {
	a := c.direct(outputs...)
	if a&element.Lockout != 0 {
		a |= byLockout
	}
	return a
}

func (c *contacts) contact(output string) Contact {
	var labels []string
	for i, d := range duties {
		if c.outputs[i] == output {
			labels = append(labels, d.label)
		}
	}
	if labels == nil {
		labels = []string{"Spare"}
	}
	return Contact{output, strings.Join(labels, ", "), c.alarmOpens && output == c.output(element.Alarm)}
}

// describe names an output for a message: "OUT103 (trip alarm)".
func (c *contacts) describe(output string) string {
	duty := " (" + strings.ToLower(c.contact(output).Duty) + ")"
	if len(output) == 1 {
		return "output " + output + duty
	}
	return output + duty
}
