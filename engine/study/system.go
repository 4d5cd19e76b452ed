package study

import (
	"strconv"

	"genprot/engine/curve"
	"genprot/engine/quantity"
)

// System is the grid. Impedances are in per unit of Base, in MVA, and Voltage.
type System struct {
	// Voltage is nominal, in volts. A directly connected unit's default is its own.
	Voltage                          Number
	Base                             float64
	Strongest, Weakest, ZeroSequence Optional[complex128]
	LowestVoltage, HighestVoltage    Number
	Interconnection                  Optional[string]
	GridCode                         GridCode
	Lines                            []Line
	// The times are in seconds from a fault's start, except BreakerFailureTime, which is added to a relay's.
	ClearingTime, BreakerFailureTime, BackupClearingTime, RecloseTime Number
	// SheddingVoltage and SheddingDelay are the last stage of undervoltage load shedding.
	SheddingVoltage, SheddingDelay Number
	// Excursion is the frequency, in hertz, while underfrequency load shedding acts.
	Excursion        Optional[[]Sample[float64]]
	ExcursionVoltage Number
}

// GridCode is the user's own ride-through curves.
type GridCode struct {
	Name               string
	Frequency, Voltage Optional[curve.Sides]
}

// Line is a line from the high-side bus, with its protection.
type Line struct {
	Name                    string
	Impedance, ZeroSequence Optional[complex128]
	// Relay is "distance" or "overcurrent".
	Relay         Optional[string]
	Zone2Delay    Number
	Phase, Ground Overcurrent
}

// Overcurrent is another party's inverse-time relay.
type Overcurrent struct {
	Present bool
	// Pickup is in primary amperes.
	Pickup Number
	Curve  Optional[string]
	Dial   Number
}

// Timing is the relay's curve against primary amperes.
func (o Overcurrent) Timing() Optional[curve.Timing] {
	family, _ := curve.FamilyNamed(o.Curve.Value) // a missing name is among the inputs
	return Derive(family.Timing(o.Pickup.Value, o.Dial.Value), o.Pickup, o.Curve, o.Dial)
}

var familyNames = curve.FamilyNames()

// bindOvercurrent declares the fields of an inverse-time relay.
func bindOvercurrent(t *Table) Overcurrent {
	return Overcurrent{
		Present: t.Present(),
		Pickup:  t.Number("pickup", "Pickup", quantity.Amperes, Between(0.1, 500e3), "In primary amperes."),
		Curve:   t.Choice("curve", "Curve", "The curve's family.", familyNames...),
		Dial:    t.Number("time_dial", "Time dial", quantity.Factor, Between(0.01, 100), "The multiplier of the curve."),
	}
}

func (s *Study) bindSystem(t *Table) {
	y := &s.System
	y.Voltage = t.Number("voltage", "Voltage", quantity.Kilovolts, voltages, "The high side's nominal voltage.")
	if !y.Voltage.Given && !s.Transformer.Present {
		y.Voltage.Value, y.Voltage.Given = s.Generator.Voltage, true
	}
	y.Base = t.Number("base", "Base", quantity.ApparentPower, ratings, "The MVA of the impedances below. The default is 100 MVA.").Or(100)
	t.Usually("base", "100 MVA")
	volts := y.Voltage.Or(s.Transformer.HighVoltage.Or(s.Generator.Voltage))
	ohms, sizes := quantity.PrimaryImpedance(volts*volts/(y.Base*1e6)), Between(1e-6, 1e4)
	y.Strongest = t.Impedance("strongest", "Strongest system", ohms, sizes, "The source behind the high side with everything in service, without this unit.")
	y.Weakest = t.Impedance("weakest", "Weakest system", ohms, sizes, "The same with the strongest line out.")
	if y.Strongest.Given && y.Weakest.Given && !curve.AtLeast(curve.Abs(y.Weakest.Value)*1.001, curve.Abs(y.Strongest.Value)) {
		t.Refuse(y.Weakest.Key, "the weakest system has the greater impedance: swap this with "+y.Strongest.Key)
	}
	y.ZeroSequence = t.Impedance("zero_sequence", "Zero-sequence impedance", ohms, sizes, "Of the strongest system, for ground faults.")
	level := quantity.PrimaryVoltage(volts)
	y.LowestVoltage = t.Number("lowest_voltage", "Lowest voltage", level, Between(0.7, 1.2), "The bottom of the high side's normal range. The default is 0.95 pu.")
	y.HighestVoltage = t.Number("highest_voltage", "Highest voltage", level, Between(0.8, 1.3), "The top of that range. The default is 1.05 pu.")
	t.notOver(y.LowestVoltage, y.HighestVoltage)
	y.Interconnection = t.Choice("interconnection", "Interconnection", "The NERC interconnection. Without it, no PRC standard is checked.", "eastern", "western", "ercot", "quebec")

	seconds := func(t *Table, name, label, help string) Number {
		return t.Number(name, label, s.Scales.Time, Between(0, 600), help)
	}
	y.ClearingTime = seconds(t, "clearing_time", "Normal clearing time", "For a fault close to the high side, breaker included.")
	y.BreakerFailureTime = seconds(t, "breaker_failure_time", "Breaker-failure time", "From a line relay's trip until the fault is cleared, when its breaker fails.")
	y.BackupClearingTime = seconds(t, "backup_clearing_time", "Backup clearing time", "The longest that any system fault lasts. The default is the slowest line's zone 2 with breaker failure.")
	y.RecloseTime = seconds(t, "reclose_time", "Reclosing time", "The longest dead time before a line recloses.")
	y.SheddingVoltage = t.Number("uvls_voltage", "Undervoltage shedding level", level, Between(0.5, 1), "The last stage of undervoltage load shedding, on the high side.")
	y.SheddingDelay = seconds(t, "uvls_delay", "Undervoltage shedding delay", "The delay of that stage.")
	y.Excursion = trace(s, t, "frequency_excursion", "Load-shedding excursion", "Time and frequency while underfrequency load shedding acts.",
		func(row []float64) float64 { return row[0] }, s.frequencyColumn())
	y.ExcursionVoltage = t.Number("excursion_voltage", "Voltage in that excursion", quantity.PU, Between(0.8, 1.3), "The highest terminal voltage meanwhile, for V/Hz. The default is 1 pu.")

	y.Lines = Each(t, "line", "Line", "Each line that leaves the high-side bus.", 50, func(t *Table) Line {
		return Line{
			Name:         t.Text("name", "Name", "What the line is called.").Value,
			Impedance:    t.Impedance("impedance", "Impedance", ohms, sizes, "Positive sequence, of the whole line."),
			ZeroSequence: t.Impedance("zero_sequence", "Zero-sequence impedance", ohms, sizes, "Of the whole line."),
			Relay:        t.Choice("relay", "Protection", "The kind of its backup phase protection.", "distance", "overcurrent"),
			Zone2Delay:   seconds(t, "zone2_delay", "Zone 2 delay", "The time of its backup zone."),
			Phase:        bindOvercurrent(t.Table("phase", "Phase overcurrent", "The line's inverse-time phase relay.")),
			Ground:       bindOvercurrent(t.Table("ground", "Ground overcurrent", "The line's inverse-time ground relay.")),
		}
	})
	for i := range y.Lines {
		if y.Lines[i].Name == "" {
			y.Lines[i].Name = "Line " + strconv.Itoa(i+1)
		}
	}

	code := t.Table("grid_code", "Own grid code", "Ride-through curves of a code other than PRC-024. A row means: beyond this level, no trip before this time. Between the innermost rows the unit must never trip.")
	y.GridCode = GridCode{
		Name:      code.Text("name", "Name", "The code and its version.").Or("the grid code"),
		Frequency: s.sides(code, "frequency", "Frequency ride-through", "Frequency and time.", s.frequencyColumn(), s.Frequency),
		Voltage:   s.sides(code, "voltage", "Voltage ride-through", "High-side voltage and time.", Column{"Voltage", level, Between(0.01, 2)}, 1),
	}
}
