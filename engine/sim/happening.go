package sim

import (
	"slices"

	"genprot/engine/quantity"
	"genprot/engine/study"
)

// The kinds of [[scenario.event]].
const (
	faultKind     = "fault"
	sourceKind    = "source"
	islandKind    = "island"
	loadKind      = "load"
	breakerKind   = "breaker"
	fieldKind     = "field"
	openFieldKind = "open-field"
	referenceKind = "reference"
	powerKind     = "power"
	turbineKind   = "turbine-trip"
	fuseKind      = "fuse-loss"
	outsideKind   = "outside-trip"
)

// The places of a fault follow dynamics.Stator, and its phases are in the order of dynamics.Phases.
var (
	places      = []string{"stator", "terminals", "high-side"}
	faultPhases = []string{"three-phase", "phase-to-phase", "phase-to-ground", "two-phase-to-ground"}
)

// happening is a [[scenario.event]] table. It has only the fields of its kind.
type happening struct {
	kind                                 string
	at, over                             study.Number
	location, phases, state, fuses       choice
	impedance, sourceAfter               impedance
	position, clearedAfter, ofCritical   study.Number
	voltage, angle, frequency, unbalance study.Number
	p, q, level                          study.Number
}

func (s *scales) bindEvent(t *study.Table) happening {
	e := happening{at: t.Number("at", "Time", s.Scales.Time, study.Between(0, maxDuration), "From the start of the run.")}
	kind := t.Choice("kind", "Kind", "What happens. Each kind has keys of its own.",
		faultKind, sourceKind, islandKind, loadKind, breakerKind, fieldKind, openFieldKind, referenceKind, powerKind, turbineKind, fuseKind, outsideKind)
	t.Require(e.at.Key, e.at.Given, `"1 s"`)
	t.Require(kind.Key, kind.Given, `"fault"`)
	e.kind = kind.Value
	// Until the kind is known every key is, so that only the kind is refused.
	is := func(kinds ...string) bool { return !kind.Given || slices.Contains(kinds, e.kind) }
	need := func(of string, n study.Number, example string) {
		if e.kind == of {
			t.Require(n.Key, n.Given, example)
		}
	}
	if is(faultKind) {
		s.bindFault(t, &e)
	}
	if is(faultKind, sourceKind) {
		e.impedance = t.Impedance("impedance", "Impedance", s.ohms, sourceSizes,
			"On the system's base: the source's from now on, or a fault's own in each phase, whose default is none.")
	}
	if is(sourceKind, referenceKind) {
		volts := s.system
		if e.kind == referenceKind {
			volts = s.terminal
		}
		e.voltage = t.Number("voltage", "Voltage", volts, study.Between(0, 2), "The source's new magnitude, or the regulator's new reference.")
		need(referenceKind, e.voltage, `"1.05 pu"`)
	}
	if is(sourceKind) {
		s.bindSource(t, &e)
	}
	if is(loadKind, powerKind) {
		e.p = t.Number("p", "Real power", s.Scales.MW, study.Between(0, 20), "The new local load, or the governor's new order.")
		need(powerKind, e.p, `"50 %"`)
	}
	if is(loadKind) {
		e.q = t.Number("q", "Reactive power", s.Scales.Mvar, study.Between(-5, 20), "The new local reactive load.")
	}
	if is(fieldKind) {
		e.level = t.Number("level", "Field voltage", quantity.Fraction, study.Between(-5, 5), "Of its rated value, taken from the regulator. 0 % is a shorted field.")
		need(fieldKind, e.level, `"0 %"`)
	}
	if is(breakerKind) {
		e.state = t.Choice("state", "State", "A stuck breaker no longer opens on a trip. The default is open.", "open", "closed", "stuck")
		t.Usually("state", "open")
	}
	if is(fuseKind) {
		e.fuses = t.Choice("fuses", "Fuses", "Phase A's fuse, or all three. The default is one.", "one", "all")
		t.Usually("fuses", "one")
	}
	if is(sourceKind, fieldKind, referenceKind, powerKind) {
		e.over = t.Number("over", "Ramp time", s.Scales.Time, study.Between(0, maxDuration), "How long a voltage, frequency, field or power takes to get there. The default is a step.")
	}
	refuseStrays(t, eventKeys, "an event of kind "+e.kind)
	return e
}

var eventKeys = []string{"location", "phases", "position", "cleared_after", "of_critical", "source_after", "impedance", "voltage", "angle", "frequency",
	"unbalance", "p", "q", "level", "state", "fuses", "over"}

// refuseStrays refuses keys that belong to another kind of the table. It declares them, so that a form
// still shows what a change of kind has left behind, and it can be cleared.
func refuseStrays(t *study.Table, others []string, kind string) {
	for _, name := range t.Undeclared() {
		if slices.Contains(others, name) {
			t.Refuse(t.Text(name, name, "Left over from another kind.").Key, kind+" does not take this: remove it")
		}
	}
}

func (s *scales) bindFault(t *study.Table, e *happening) {
	e.location = t.Choice("location", "Location", "stator is between the generator's CTs, terminals beyond them, and high-side beyond the breaker, which is the default.", places...)
	e.phases = t.Choice("phases", "Phases", "To ground on phase A, or between B and C. The default is three-phase.", faultPhases...)
	t.Usually("location", "high-side")
	t.Usually("phases", "three-phase")
	e.position = t.Number("position", "Position", quantity.Fraction, study.Between(0, 1), "In the stator, from the neutral. The default is 100 %.")
	e.clearedAfter = t.Number("cleared_after", "Cleared after", s.Scales.Time, study.Between(0.001, maxDuration), "How long others take to clear it. The default is never.")
	e.ofCritical = t.Number("of_critical", "Share of the critical time", quantity.Fraction, study.Between(0.01, 5), "In place of a time: this share of the fault's own critical clearing time.")
	e.sourceAfter = t.Impedance("source_after", "Source afterwards", s.ohms, sourceSizes, "The system's impedance once the fault is cleared. The default is no change.")
	if e.ofCritical.Given && e.clearedAfter.Given {
		t.Refuse(e.ofCritical.Key, "the fault has two clearing times: remove this or "+e.clearedAfter.Key)
	}
	if e.position.Given && e.location.Value != places[0] {
		t.Refuse(e.position.Key, `only a fault in the winding has a position: write location = "stator", or remove this`)
	}
}

func (s *scales) bindSource(t *study.Table, e *happening) {
	e.angle = t.Number("angle", "Angle", quantity.Angle, study.Between(-360, 360), "The source's, against its first phasor.")
	e.frequency = t.Number("frequency", "Frequency", quantity.Frequency, study.Between(0.5*s.Frequency, 1.5*s.Frequency), "The source's new frequency.")
	e.unbalance = t.Number("unbalance", "Unbalance", quantity.Fraction, study.Between(0, 1), "The source's negative-sequence voltage, of its positive one.")
}
