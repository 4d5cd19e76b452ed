package commission

import (
	"cmp"
	"math"
	"strings"

	"genprot/engine/curve"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
	"genprot/engine/text"
)

// MeteringKey is the table of a relay's readings on load.
func MeteringKey(relay string) string { return RelayKey(relay) + ".metering" }

// metering is what a relay reads on load, beside what another meter does.
type metering struct {
	present bool
	// p, q and voltage are the other meter's, in per unit.
	p, q, voltage               study.Number
	side, between, sense, order study.Optional[string]
	// The relay's readings are in its own volts and amperes.
	voltages, currents [3]reading
	differential       study.Number
}

type reading struct{ size, angle study.Number }

const phaseNames = "ABC"

func (m *metering) bind(t *study.Table, s *study.Study) {
	m.present = t.Present()
	m.p = t.Number("p", "Real power", s.Scales.MW, study.Between(-1.5, 1.5), "From a meter on other CTs, such as the revenue meter. Positive when generating.")
	m.q = t.Number("q", "Reactive power", s.Scales.Mvar, study.Between(-1.5, 1.5), "From the same meter. Absorbed Mvar are negative.")
	m.voltage = t.Number("voltage", "Terminal voltage", terminalKilovolts(s), study.Between(0.5, 1.5), "Between phases, from the same meter.")
	m.side = t.Choice("side", "The relay shows", "Whether its readings are secondary, which is the default, or primary.", "secondary", "primary")
	m.between = t.Choice("voltages", "Its voltages are", "Between phases, they are AB, BC and CA. That is the default with delta VTs.", "to-neutral", "between-phases")
	m.sense = t.Choice("angles", "A positive angle", "Some relays count a lagging angle as positive. The default is leading.", "leads", "lags")
	m.order = t.Choice("rotation", "Phase rotation", "The system's own. The default is ABC.", "abc", "acb")
	t.Usually("side", "secondary")
	t.Usually("angles", "leads")
	t.Usually("rotation", "abc")
	read := func(letter string, scale quantity.Scale, readings *[3]reading) {
		for i := range readings {
			name := letter + phaseNames[i:i+1]
			readings[i] = reading{
				t.Number(strings.ToLower(name), name, scale, study.Between(0, 1e6), "As the relay shows it."),
				t.Number(strings.ToLower(name)+"_angle", name+" angle", quantity.Angle, study.Between(-360, 360), "Against the relay's own reference."),
			}
		}
	}
	read("V", quantity.Volts, &m.voltages)
	read("I", quantity.Amperes, &m.currents)
	m.differential = t.Number("differential", "Differential current", quantity.Amperes, study.Between(0, 1e6), "The greatest of the three phases, if the relay has 87G.")
}

// What the metering check allows: two instrument transformers and two meters, read at different moments.
const (
	voltageSlack = 0.03
	currentSlack = 0.05
	angleSlack   = 5.0
	// patternSlack is how near an angle must be to that of a wiring mistake to be called one.
	patternSlack = 12.0
	leastLoad    = 0.1
	mostSpill    = 0.1
)

// turned brings an angle within ±180°.
func turned(degrees float64) float64 { return math.Remainder(degrees, 360) }

// meterCheck judges one relay's readings.
type meterCheck struct {
	*metering
	out *result.Section
	key string
	// volts and amperes are one per unit as the relay shows it. Step is how far each phase lags the one before.
	volts, amperes, step float64
	betweenPhases        bool
}

// Metering compares what a relay reads on load with another meter, and names the wiring mistake behind a difference.
func (w *Walkdown) Metering(plan *Plan) result.Section {
	a, relay := plan.asSet, plan.Relay
	out := result.Section{ID: "metering", Title: "On-load metering", About: "Only load can prove the wiring from the CTs and VTs: injection bypasses it. With the unit steady at a tenth of its rating or more, " +
		"note MW, Mvar and kV from a meter on other CTs, and the phasors that the relay shows."}
	p := a.Plant
	m := meterCheck{metering: &w.relay(relay).metering, out: &out, key: MeteringKey(relay), volts: p.Scales.Voltage.Shown, amperes: p.Scales.Current.Shown, step: 120}
	if m.side.Value == "primary" {
		m.volts, m.amperes = p.Generator.Voltage, p.Generator.Current()
	}
	if m.betweenPhases = m.between.Value == "between-phases" || !m.between.Given && p.Instruments.VTConnection.Value == "delta"; !m.betweenPhases {
		m.volts /= math.Sqrt(3)
	}
	if m.order.Value == "acb" {
		m.step = -120
	}
	sound := m.checkVoltages()
	for phase := range 3 {
		out.Add(m.checkCurrent(phase, sound))
	}
	if a.Scheme.Applies("87g") || m.differential.Given {
		out.Add(m.checkDifferential())
	}
	return out
}

func (m *meterCheck) check(id, title, field string) result.Check {
	return result.Check{ID: "commissioning.metering." + id, Title: title, Key: m.key + "." + field, Source: result.Practice}
}

// lacks gives the keys that the inputs need, even where the table is absent.
func (m *meterCheck) lacks(inputs ...study.Input) []string {
	if !m.present {
		return []string{m.key}
	}
	return study.Missing(inputs...)
}

// lead is a reading's angle ahead of phase A's voltage to neutral.
func (m *meterCheck) lead(r reading) float64 {
	angle := r.angle.Value - m.voltages[0].angle.Value
	if m.sense.Value == "lags" {
		angle = -angle
	}
	if m.betweenPhases { // VAB is a quarter of a step ahead of VA
		angle += m.step / 4
	}
	return angle
}

func (m *meterCheck) checkVoltages() bool {
	c := m.check("voltage", "The voltages", "va")
	v := &m.voltages
	if missing := m.lacks(m.voltage, v[0].size, v[0].angle, v[1].size, v[1].angle, v[2].size, v[2].angle); missing != nil {
		m.out.Add(c.Lacking(missing...))
		return false
	}
	want := m.voltage.Value * m.volts
	var faults []string
	var off [3]float64
	for i, r := range v {
		name := "V" + phaseNames[i:i+1]
		off[i] = turned(m.lead(r) - m.lead(v[0]) + m.step*float64(i))
		switch share := r.size.Value / want; {
		case share < 0.2:
			faults, off[i] = append(faults, name+" is missing: look for a blown fuse or an open test switch."), 0
		case !near(share, 1, voltageSlack):
			faults = append(faults, name+" reads "+quantity.Volts.Show(r.size.Value)+" for "+quantity.Volts.Show(quantity.Round(want, figures))+sizeCause(share, "VT")+".")
		}
	}
	at := func(i int, angle float64) bool { return math.Abs(turned(off[i]-angle)) < patternSlack }
	switch {
	case at(1, -m.step) && at(2, m.step):
		faults = append(faults, "The phase order is the reverse of the system's: two VT leads are swapped, or the relay counts lagging angles as positive.")
	case at(1, 180) && at(2, 180):
		faults = append(faults, "The VT of phase A is reversed.")
	default:
		for i := 1; i < 3; i++ {
			if at(i, 180) {
				faults = append(faults, "The VT of phase "+phaseNames[i:i+1]+" is reversed.")
			} else if math.Abs(off[i]) > angleSlack {
				faults = append(faults, "V"+phaseNames[i:i+1]+result.Fill(" is #° from its place.", math.Round(math.Abs(off[i]))))
			}
		}
	}
	m.out.Add(c.Judged(faults == nil, result.Fail, cmp.Or(strings.Join(faults, " "), "All three are within 3 % of "+quantity.Volts.Show(quantity.Round(want, figures))+", and in order.")))
	return faults == nil
}

// sizeCause names what would make a reading that share of the true one.
func sizeCause(share float64, transformer string) string {
	switch {
	case share > 50 || share < 0.02:
		return ": check whether the relay shows primary or secondary values"
	case transformer == "VT" && (near(share, math.Sqrt(3), 0.04) || near(share, 1/math.Sqrt(3), 0.04)):
		return ", a factor of √3: check whether it is to neutral or between phases"
	}
	return ": check the " + transformer + "'s tap, and the ratio set in the relay"
}

// load is the current that the other meter implies, in per unit, against phase A's voltage.
func (m *meterCheck) load() complex128 {
	return complex(m.p.Value/m.voltage.Value, -m.q.Value/m.voltage.Value)
}

// unready gives the check as not evaluated if the inputs or the load are wanting.
func (m *meterCheck) unready(c result.Check, inputs ...study.Input) (result.Check, bool) {
	if missing := m.lacks(append([]study.Input{m.p, m.q, m.voltage}, inputs...)...); missing != nil {
		return c.Lacking(missing...), true
	}
	if curve.Abs(m.load()) < leastLoad {
		c.Verdict, c.Key, c.Message = result.NotEvaluated, m.p.Key, "The load is under a tenth of the rating, which is too little to tell."
		return c, true
	}
	return c, false
}

func (m *meterCheck) checkCurrent(phase int, voltagesSound bool) result.Check {
	letter, r := phaseNames[phase:phase+1], m.currents[phase]
	c, unready := m.unready(m.check("i"+strings.ToLower(letter), "The current of phase "+letter, "i"+strings.ToLower(letter)), r.size, r.angle)
	if unready {
		return c
	}
	if !voltagesSound {
		c.Verdict, c.Message = result.NotEvaluated, "A current's angle means nothing until the voltages pass."
		return c
	}
	size, angle := curve.Abs(m.load())*m.amperes, curve.Angle(m.load())-m.step*float64(phase)
	share, off := r.size.Value/size, turned(m.lead(r)-angle)
	polar := func(size, angle float64) string {
		return quantity.Amperes.Show(quantity.Round(size, figures)) + result.Fill(" at #°", math.Round(turned(angle)))
	}
	message := "It reads " + polar(r.size.Value, m.lead(r)) + " from VA, and should read " + polar(size, angle) + "."
	var faults []string
	if share < 0.2 && share >= 0.02 || share < 0.02 && m.side.Value != "primary" || share == 0 {
		return c.Judged(false, result.Fail, message+" The CT is shorted, or its test switch is open.")
	}
	if math.Abs(off) > angleSlack {
		faults = append(faults, m.angleCause(phase, off))
	}
	if !near(share, 1, currentSlack) {
		faults = append(faults, result.Fill("the size is # times the true one", quantity.Round(share, 3))+sizeCause(share, "CT"))
	}
	if faults != nil {
		message += " " + capital(text.List(faults, "and")) + "."
	}
	return c.Judged(faults == nil, result.Fail, message)
}

// angleCause names the wiring mistake that turns a phase's current by so many degrees.
func (m *meterCheck) angleCause(phase int, off float64) string {
	is := func(angle float64) bool { return math.Abs(turned(off-angle)) < patternSlack }
	if is(180) {
		return "the CT is reversed"
	}
	for later := 1; later < 3; later++ {
		other := "this input carries the current of phase " + string(phaseNames[(phase+later)%3])
		if is(-m.step * float64(later)) {
			return other
		} else if is(180 - m.step*float64(later)) {
			return other + ", reversed"
		}
	}
	if math.Abs(turned(off+2*curve.Angle(m.load()))) < angleSlack {
		return "the angle has the wrong sign: check the sign of the Mvar that was entered"
	}
	if is(30) || is(-30) {
		return "the angle is out by 30°: the CTs are in delta, or the voltages are not as stated"
	}
	return result.Fill("the angle is out by #°", math.Round(math.Abs(off)))
}

func (m *meterCheck) checkDifferential() result.Check {
	c, unready := m.unready(m.check("differential", "The differential current", "differential"), m.differential)
	if unready {
		return c
	}
	share := m.differential.Value / (curve.Abs(m.load()) * m.amperes)
	message := result.Fill("It is # % of the load current.", math.Round(100*share))
	switch {
	case near(share, 2, 0.07):
		message += " A CT at one end is reversed."
	case near(share, math.Sqrt(3), 0.07):
		message += " Two phases are swapped at one end."
	case near(share, 1, 0.1):
		message += " A CT at one end is shorted or not connected."
	case share > mostSpill:
		message += " The two ends' ratios differ."
	}
	return c.Judged(share <= mostSpill, result.Fail, message)
}
