package replay

import (
	"math"
	"math/cmplx"
	"strconv"

	"genprot/engine/internal/wiring"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/text"
)

func instant(t float64) string { return strconv.FormatFloat(t, 'f', 3, 64) + " s" }

// Answer says in a few sentences whether the record would have tripped the unit, on what, and when.
func (o *Outcome) Answer() string {
	var timing []string
	lacking := len(o.a.Scheme.Unset())
	evaluated := 0
	for _, f := range o.Elements {
		if f.Lacks != "" {
			lacking++
			continue
		}
		if evaluated++; f.Timing != nil {
			timing = append(timing, f.Label)
		}
	}
	event, tripped := o.Trip()
	answer := "No element that was evaluated would have tripped within the record."
	switch {
	case evaluated == 0:
		return "The record cannot tell whether the unit would have tripped: no element could be evaluated."
	case tripped:
		answer = "The unit would have tripped on " + event.Label + ", " + instant(event.Time) + " into the record."
	case lacking == 0:
		answer = "The unit would not have tripped within the record."
	}
	if !tripped && timing != nil {
		answer += " Still timing when it ends: " + text.List(timing, "and") + "."
	}
	if lacking > 0 {
		answer += " Not evaluated: " + strconv.Itoa(lacking) + " of " + strconv.Itoa(lacking+evaluated) + " elements."
	}
	return answer
}

// Section gives the outcome as values, findings, tables and figures.
func (o *Outcome) Section() result.Section {
	s := result.Section{ID: "replay", Title: "Replay", About: o.Answer(), Figures: o.figures(),
		Tables: []result.Listing{o.elementTable, o.eventTable, o.connectionTable}}
	o.addValues(&s)
	o.checkInputs(&s)
	if len(o.trace) > 0 {
		o.checkStart(&s)
	}
	for _, f := range o.Elements {
		if f.Lacks != "" {
			s.Add(result.Check{ID: "replay.element", Title: f.Label + " in the replay", Element: f.Element,
				Verdict: result.NotEvaluated, Message: f.Label + " needs " + f.Lacks + "."})
		}
	}
	for _, u := range o.a.Scheme.Unset() {
		s.Add(result.Check{ID: "replay.element", Title: u.Function.Device + " in the replay", Element: u.Function.ID,
			Verdict: result.NotEvaluated, Needs: u.Needs, Message: u.Function.Device + " has settings that are neither entered nor recommended."})
	}
	return s
}

func (o *Outcome) addValues(s *result.Section) {
	scales := &o.a.Plant.Scales
	if len(o.trace) > 0 {
		start, first := o.trace[0], result.Working{Formula: "Positive sequence, from the first cycle and a half"}
		if o.has.Has(wiring.Voltage) {
			s.Derive("start.voltage", "Voltage at the start", &quantity.PU, start.Voltage, first)
			s.Derive("start.frequency", "Frequency at the start", &quantity.Frequency, start.Frequency, result.Working{Formula: "How far the phasors turn in a cycle"})
		}
		if o.has.Has(wiring.Current) {
			s.Derive("start.current", "Current at the start", &quantity.PU, start.current, first)
		}
		if o.hasPower() {
			s.Derive("start.p", "Real power at the start", &scales.MW, math.Round(start.P*1e4)/1e4, first)
			s.Derive("start.q", "Reactive power at the start", &scales.Mvar, math.Round(start.Q*1e4)/1e4, first)
		}
	}
	for _, f := range o.Elements {
		if f.Operated != nil {
			s.Derive(f.Element+".time", f.Label+" operates at", &scales.Time, f.Operated.Time, result.Working{Formula: "Seconds after the record's first sample"})
		}
	}
}

func (o *Outcome) hasPower() bool { return o.has.Has(wiring.Voltage) && o.has.Has(wiring.Current) }

func advise(s *result.Section, id, title, message string) {
	s.Add(result.Check{ID: "replay." + id, Title: title, Verdict: result.Advisory, Message: message})
}

func (o *Outcome) checkInputs(s *result.Section) {
	if f, nominal := o.record.Frequency, o.a.Plant.Frequency; f > 0 && math.Abs(f/nominal-1) > 0.05 {
		advise(s, "frequency", "The record is of this system", result.Fill("The record is of a # Hz system, and the study of a # Hz one.", f, nominal))
	}
	for _, c := range o.Connections {
		if c.Doubtful {
			advise(s, "scaling", "Scaling of "+c.Input, c.Input+", from "+c.Name+": "+c.Scaling+". State the side if that is wrong.")
		}
	}
	if o.inferred {
		advise(s, "breaker", "The breaker's state is recorded", "No channel gives the breaker's contact, so it is taken to be closed while over 2 % of rated current flows.")
	}
	if o.unread > 0 && len(o.trace) > 0 {
		advise(s, "gaps", "The whole record is read", "For "+instant(o.unread)+" the samples are missing or too sparse to give phasors. The timers stood still for that time.")
	}
}

// checkStart looks in the first measurement, which is usually of a sound unit, for the marks of a wrong mapping.
func (o *Outcome) checkStart(s *result.Section) {
	for c := wiring.Voltage; c.ThreePhase(); c++ {
		phases := c.Phases(&o.first)
		if negative := cmplx.Abs(phases.Negative); negative > leastSignal && negative > 0.4*cmplx.Abs(phases.Positive) {
			advise(s, "phases", "Phase order and polarity", "The "+c.String()+" is far from balanced at the start. Unless the record starts in a fault, two phases are swapped or one is reversed.")
		}
	}
	start := o.trace[0]
	if o.hasPower() && start.P < -0.05 {
		advise(s, "direction", "Direction of power", "The unit takes in "+o.a.Plant.Scales.MW.Show(-start.P)+" at the start. Unless it was motoring, reverse the three currents.")
	}
	if o.has.Has(wiring.Voltage) && start.Voltage > leastSignal && math.Abs(start.Voltage-1) > 0.25 {
		advise(s, "voltage", "Size of the voltage", "The voltage starts at "+quantity.PU.Show(start.Voltage)+". Unless that was so, the channels' side, ratio or connection is wrong, or the record is of another unit.")
	}
	for _, end := range []wiring.Circuit{wiring.TerminalCurrent, wiring.BreakerCurrent} {
		in, out := o.first.Current.Positive, end.Phases(&o.first).Positive
		if cmplx.Abs(in) > leastSignal && cmplx.Abs(in+out) < cmplx.Abs(in)/2 {
			advise(s, "ends", "Polarity of the differential currents", "The "+end.String()+" opposes the generator's at the start. Reverse its three phases: every current counts towards the system.")
		}
	}
	for _, f := range o.Elements {
		if f.PickedUp != nil && f.PickedUp.Time == start.Time {
			advise(s, "early", "Timers start within the record", f.Label+" is picked up from the start, so it may have operated sooner.")
		}
	}
}

func (o *Outcome) elementTable() result.Table {
	t := result.Table{Title: "Elements", Columns: []string{"Element", "Outcome"}}
	for _, f := range o.Elements {
		t.Add(f.Label, f.outcome())
	}
	return t
}

func (f *Fate) outcome() string {
	switch {
	case f.Lacks != "":
		return "Not evaluated: needs " + f.Lacks
	case f.Operated != nil && f.Operated.Action == trip:
		return "Trips at " + instant(f.Operated.Time)
	case f.Operated != nil:
		return "Alarms at " + instant(f.Operated.Time)
	case f.Timing != nil:
		return "Still timing at the end, from " + instant(f.Timing.Time)
	case f.PickedUp != nil && f.Blocked:
		return "Picks up at " + instant(f.PickedUp.Time) + ", and drops out or is blocked"
	case f.PickedUp != nil:
		return "Picks up at " + instant(f.PickedUp.Time) + ", and drops out"
	case f.Blocked:
		return "Blocked"
	}
	return "No pickup"
}

func (o *Outcome) eventTable() result.Table {
	t := result.Table{Title: "Sequence of events", Columns: []string{"Time", "Element", "Event"},
		Note: "Pickups shorter than the filter's cycle and a half are left out. "}
	for _, e := range o.Events {
		t.Add(instant(e.Time), e.Label, e.Action)
	}
	if _, tripped := o.Trip(); tripped {
		t.Note += "After the first trip the record goes on as it really did, and not as that trip would have made it. "
	}
	if o.unlisted > 0 {
		t.Note += strconv.Itoa(o.unlisted) + " later events are left out."
	}
	return t
}

func (o *Outcome) connectionTable() result.Table {
	t := result.Table{Title: "Channels as replayed", Columns: []string{"Input", "Channel", "Polarity", "Scaling"}}
	for _, c := range o.Connections {
		polarity := "as recorded"
		if c.Reversed {
			polarity = "reversed"
		}
		t.Add(c.Input, strconv.Itoa(c.Channel)+": "+c.Name, polarity, c.Scaling)
	}
	return t
}
