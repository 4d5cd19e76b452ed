package quantity

import (
	"math"
	"slices"
)

// Scale says which units fit a field, converts them to the engine's own unit
// for it, and converts back for showing.
type Scale struct {
	// Unit is the unit of results, and Shown how many of it make one of the engine's.
	Unit  Unit
	Shown float64
	// Accepts lists the fitting units for a reader: "V, kV, % or pu".
	Accepts string

	from     [dimensions]float64 // engine units for one typed unit; 0 where it does not fit
	physical dimension           // the dimension that has a primary and a secondary side
	primary  float64             // engine units for one primary unit of it
	signWord bool                // "lag" and "lead" give the sign
}

// Scales that need no base. The engine holds powers in MW, Mvar and MVA,
// voltages in volts, angles in degrees, and a percentage as a fraction.
var (
	Factor        = Scale{Shown: 1, Accepts: "a bare number", from: [dimensions]float64{bare: 1}}
	Fraction      = Scale{Unit: Percent, Shown: 100, Accepts: "% or pu", from: [dimensions]float64{percent: 0.01, perUnit: 1}}
	PU            = Fraction.In(PerUnit, 1)
	Angle         = Scale{Unit: Degree, Shown: 1, Accepts: "deg or °", from: [dimensions]float64{degrees: 1}}
	Seconds       = Scale{Unit: Second, Shown: 1, Accepts: "s, ms or min", from: [dimensions]float64{seconds: 1}}
	Frequency     = Scale{Unit: Hertz, Shown: 1, Accepts: "Hz", from: [dimensions]float64{hertz: 1}}
	Volts         = Scale{Unit: Volt, Shown: 1, Accepts: "V or kV", from: [dimensions]float64{volts: 1}}
	Kilovolts     = Scale{Unit: Kilovolt, Shown: 1e-3, Accepts: "kV or V", from: [dimensions]float64{volts: 1}}
	Amperes       = Scale{Unit: Ampere, Shown: 1, Accepts: "A or kA", from: [dimensions]float64{amperes: 1}}
	Kiloamperes   = Amperes.In(Kiloampere, 1e-3)
	Ohms          = Scale{Unit: Ohm, Shown: 1, Accepts: "ohm", from: [dimensions]float64{ohms: 1}}
	ApparentPower = Scale{Unit: MVA, Shown: 1, Accepts: "MVA or kVA", from: [dimensions]float64{voltAmperes: 1e-6}}
)

// Time takes seconds, minutes and cycles of the given frequency.
func Time(frequency float64) Scale {
	return Scale{Unit: Second, Shown: 1, Accepts: "s, ms, min or cycles", from: [dimensions]float64{seconds: 1, cycles: 1 / frequency}}
}

// sided is a scale in per unit, of which primary and secondary are the two sides' bases.
func sided(d dimension, unit Unit, accepts string, primary, secondary float64) Scale {
	s := Scale{Unit: unit, Shown: secondary, Accepts: accepts, physical: d, primary: 1 / primary}
	s.from[d], s.from[perUnit], s.from[percent] = 1/secondary, 1, 0.01
	return s
}

// RelayVoltage is a setting in per unit of the given primary and secondary volts.
func RelayVoltage(primary, secondary float64) Scale {
	return sided(volts, Volt, "V, kV, % or pu", primary, secondary)
}

// RelayCurrent is a setting in per unit of the given primary and secondary amperes.
func RelayCurrent(primary, secondary float64) Scale {
	return sided(amperes, Ampere, "A, A pri, kA, % or pu", primary, secondary)
}

// RelayImpedance is a setting in per unit of the given primary and secondary ohms.
func RelayImpedance(primary, secondary float64) Scale {
	return sided(ohms, Ohm, "ohm, ohm pri, % or pu", primary, secondary)
}

// RelayPower is a setting in per unit of the given primary and secondary
// volt-amperes. A percentage is of rated watts.
func RelayPower(primary, secondary, powerFactor float64) Scale {
	s := sided(watts, Watt, "W, MW, % or pu", primary, secondary)
	s.from[percent] = powerFactor / 100
	return s
}

// Flux is volts per hertz in per unit, given the rated secondary V/Hz.
func Flux(secondary float64) Scale {
	s := Fraction
	s.Accepts, s.from[voltsPerHertz] = "%, pu or V/Hz", 1/secondary
	return s
}

// RealPower is primary power in per unit of rating MVA. A percentage is of rated MW.
func RealPower(rating, powerFactor float64) Scale {
	return Scale{Unit: MW, Shown: rating, Accepts: "MW, kW, % or pu",
		from: [dimensions]float64{watts: 1e-6 / rating, perUnit: 1, percent: powerFactor / 100}}
}

// ReactivePower is primary reactive power in per unit of rating MVA, negative or "lead" when absorbed.
func ReactivePower(rating float64) Scale {
	return Scale{Unit: Mvar, Shown: rating, Accepts: "Mvar, kvar or pu", signWord: true,
		from: [dimensions]float64{vars: 1e-6 / rating, perUnit: 1}}
}

// PrimaryVoltage is a voltage in per unit of base volts, with no secondary side.
func PrimaryVoltage(base float64) Scale { return PU.also(volts, base, "kV, % or pu") }

// PrimaryCurrent is a current in per unit of base amperes, with no secondary side.
func PrimaryCurrent(base float64) Scale { return PU.also(amperes, base, "A, kA, % or pu") }

// PrimaryImpedance is an impedance in per unit of base ohms, with no secondary side.
func PrimaryImpedance(base float64) Scale { return PU.also(ohms, base, "pu, % or ohm") }

func (s Scale) also(d dimension, base float64, accepts string) Scale {
	s.from[d], s.Accepts = 1/base, accepts
	return s
}

// In is the same scale with results in another unit.
func (s Scale) In(unit Unit, shown float64) Scale {
	s.Unit, s.Shown = unit, shown
	return s
}

// Show prints an engine value for a reader: "20.876 Ω".
func (s Scale) Show(v float64) string { return Show(v*s.Shown, s.Unit) }

// AxisUnit names the unit of results for an axis, with its side where the scale has two: "A secondary".
func (s Scale) AxisUnit() string {
	if s.primary != 0 && slices.Contains([]Unit{Volt, Ampere, Ohm, Watt}, s.Unit) {
		return s.Unit.Symbol() + " secondary"
	}
	return s.Unit.Symbol()
}

// ShowPrimary is Show on the primary side, where the scale has one.
func (s Scale) ShowPrimary(v float64) string {
	switch s.physical {
	case volts:
		if math.Abs(v/s.primary) < 1e3 {
			return Show(v/s.primary, Volt)
		}
		return Show(v/s.primary/1e3, Kilovolt)
	case watts:
		return Show(v/s.primary/1e6, MW)
	case amperes:
		return Show(v/s.primary, Ampere)
	case ohms:
		return Show(v/s.primary, Ohm)
	}
	return s.Show(v)
}

// Text prints an engine value as a study file takes it, to five figures.
func (s Scale) Text(v float64) string { return Text(v*s.Shown, s.Unit) }

// TextBelow is Text rounded down to four figures, so that a cure stays inside its limit.
func (s Scale) TextBelow(v float64) string { return Text(Down(v*s.Shown, 4), s.Unit) }

// TextAbove is Text rounded up to four figures.
func (s Scale) TextAbove(v float64) string { return Text(Up(v*s.Shown, 4), s.Unit) }

// Range is the span of values that a field takes, ends included. The zero Range takes any.
type Range struct{ Min, Max float64 }

// Holds reports whether v is in the range, allowing for the rounding of a conversion.
func (r Range) Holds(v float64) bool {
	return r == Range{} || (v >= r.Min-1e-9*math.Abs(r.Min) && v <= r.Max+1e-9*math.Abs(r.Max))
}
