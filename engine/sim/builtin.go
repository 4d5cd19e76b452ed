package sim

import (
	"slices"

	"genprot/engine/curve"
	"genprot/engine/plant"
	"genprot/engine/quantity"
)

// builtIn is a scenario that every study has. It is written as a study would hold it, so that what is run and what
// is edited are one. What it does to the unit follows from the plant's data, and never from the settings on trial.
type builtIn struct {
	name, title, about string
	write              func(d *draft)
}

var builtIns = []builtIn{
	{"loss-of-field", "Loss of field", "At 80 % load the field winding is short-circuited. The machine draws its excitation from the system, and falls out of step unless it is tripped first.",
		func(d *draft) {
			d.begin(60, "40").set("p", "80 %").event(fieldKind, "level", "0 %")
		}},
	{"motoring", "Motoring", "At low load the prime mover trips and the breaker stays closed, so that the system drives the set.",
		func(d *draft) { d.begin(180, "32").set("p", "20 %").event(turbineKind) }},
	{"load-rejection", "Load rejection", "At rated load and power factor, with the field in manual, the breaker opens. Speed and voltage rise together.",
		func(d *draft) {
			d.begin(400, "24", "59").set("q", pu(d.Qn()), "field", manualModel).event(breakerKind, "state", "open")
		}},
	{"overload-island", "Overloaded island", "The unit is left alone with more load than its prime mover can carry, and the frequency sinks.",
		func(d *draft) {
			excess := 1.1
			if d.Excitation.FluxLimiter.Given { // it lowers the voltage with the frequency, which relieves the load
				excess = 1.2
			}
			d.begin(1000, "81").set("load_p", pu(excess*d.mostPower), "load_q", "0.1 pu", "q", "0.1 pu").event(islandKind)
		}},
	{"overvoltage", "Overvoltage", "Off line at rated speed, the regulator fails and holds a field that gives 125 % voltage.",
		func(d *draft) {
			d.begin(400, "59", "24").set("start", "off-line").event(fieldKind, "level", percent(d.overvoltageField))
		}},
	{"undervoltage", "Undervoltage", "At light load, with the field in manual, the system's voltage sinks to 60 % and stays there.",
		func(d *draft) {
			d.begin(60, "27", "27aux", "27hv").set("p", "10 %", "q", "-0.1 pu", "field", manualModel).event(sourceKind, "voltage", pu(0.6/nominal(d.Plant)), "over", "5 s")
		}},
	{"overfluxing", "Overfluxing", "During run-up, at 80 % speed and with no limiter, the regulator is raised to rated voltage: 125 % V/Hz.",
		func(d *draft) {
			d.begin(400, "24").set("start", "off-line", "frequency", d.hertz(0.8), "voltage", "0.8 pu", "limiters", "false")
			if d.regulated {
				d.event(referenceKind, "voltage", "1 pu", "over", "2 s")
			} else {
				d.event(fieldKind, "level", percent(d.overvoltageField))
			}
		}},
	{"overfrequency", "Overfrequency", "With the governor blocked, the system's frequency rises by 6 % and stays there.",
		func(d *draft) { d.offFrequency(1.06) }},
	{"underfrequency", "Underfrequency", "With the governor blocked, the system's frequency falls by 6 % and stays there.",
		func(d *draft) { d.offFrequency(0.94) }},
	{"unbalance", "Unbalance", "At half load the system becomes unbalanced, as with an open conductor, and drives negative-sequence current through the machine.",
		func(d *draft) {
			// No more current than gives 6 % of negative-sequence voltage, so that the voltage elements stay quiet.
			current := min(0.4, 0.06/d.x2)
			d.begin(1400, "46").set("p", "50 %", "voltage", "0.98 pu").event(sourceKind, "unbalance", percent(current*curve.Abs(complex(0, d.x2)+d.beyond)))
		}},
	{"stator-ground", "Stator ground fault", "At rated load, phase A faults to ground inside the winding: half way along, unless its position is changed.",
		func(d *draft) {
			expected := []string{"59n", "51n", "27tn"}
			if d.GroundAmperes().Value > 0.05*d.Generator.Current() {
				expected = append(expected, "87g", "87u")
			}
			d.begin(30, expected...).event(faultKind, "location", "stator", "phases", "phase-to-ground", "position", "50 %")
		}},
	{"internal-fault", "Internal fault", "At rated load, two phases fault together inside the winding, between the generator's CTs.",
		func(d *draft) {
			d.begin(10, "87g", "87u").event(faultKind, "location", "stator", "phases", "phase-to-phase", "position", "80 %")
		}},
	{"external-fault", "External fault", "At half load, a three-phase fault just beyond the breaker is cleared by the system in its normal time.",
		func(d *draft) {
			d.begin(10, nothing).set("p", "50 %").event(faultKind, "location", "high-side", "cleared_after", d.seconds(max(d.System.ClearingTime.Or(5/d.Frequency), 0.01)))
		}},
	{"overcurrent", "Uncleared system fault", "At light load, a fault between two phases just beyond the breaker is never cleared, and is left to the unit's backup.",
		func(d *draft) {
			d.begin(30, "21", "51v", "51t", "51").set("p", "10 %", "q", pu(d.Qn())).event(faultKind, "location", "high-side", "phases", "phase-to-phase")
			if d.Direct { // with no voltage at all, a distance element has nothing to measure
				d.more("impedance", quantity.Figures(0.01/real(referred(d.Plant, 1)), 3)+" pu @ 80 deg")
			}
		}},
	{"breaker-failure", "Breaker failure", "A fault at the terminals is tripped within a cycle, and the breaker fails to open.",
		func(d *draft) {
			d.begin(5, "50bf").set("p", "50 %").event(breakerKind, "state", "stuck").event(faultKind, "location", "terminals").
				event(outsideKind, "at", d.seconds(1+1/d.Frequency))
		}},
	{"inadvertent-energizing", "Inadvertent energizing", "The breaker is closed on a machine at standstill, which starts as an induction motor.",
		func(d *draft) { d.begin(10, "50_27").set("start", "standstill").event(breakerKind, "state", "closed") }},
	{"fuse-loss", "VT fuse loss", "At rated load, one fuse of the relays' VTs blows. The regulator has VTs of its own, and the machine is sound.",
		func(d *draft) { d.begin(60, nothing).set("q", pu(d.Qn()/2)).event(fuseKind, "fuses", "one") }},
	{"stable-swing", "Stable swing", "At rated MW and unity power factor, a three-phase fault on the high side is cleared within the critical time.",
		func(d *draft) { d.begin(8, nothing).event(faultKind, "location", "high-side", "of_critical", "70 %") }},
	{"pole-slip", "Pole slip", "At rated MW and unity power factor, a three-phase fault on the high side is cleared too late, and the rotor slips.",
		func(d *draft) { d.begin(8, "78").event(faultKind, "location", "high-side", "of_critical", "160 %") }},
	{"field-forcing", "Field forcing", "At rated MW the high side is held at 0.85 pu for ten seconds, and the exciter forces the field. The protection must ride through.",
		func(d *draft) {
			d.begin(11, nothing).set("voltage", pu(min(max(nominal(d.Plant), 0.95), 1.05)), "source", "j"+pu(imag(stiff(d.Plant)))).event(sourceKind, "voltage", pu(plant.StressedVoltage))
		}},
}

func builtInNamed(name string) *builtIn {
	if i := slices.IndexFunc(builtIns, func(b builtIn) bool { return b.name == name }); i >= 0 {
		return &builtIns[i]
	}
	return nil
}

// stiff is a source, on the system's base, that holds the high side whatever the unit does.
func stiff(p *plant.Plant) complex128 {
	return complex(0, max(0.002/real(referred(p, 1)), sourceSizes.Min))
}

func (d *draft) offFrequency(share float64) {
	d.begin(1000, "81").set("p", "50 %", "voltage", "0.97 pu", "governor", "false").event(sourceKind, "frequency", d.hertz(share), "over", "5 s")
}
