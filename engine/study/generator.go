package study

import (
	"genprot/engine/curve"
	"genprot/engine/quantity"
)

// The prime movers.
const (
	Steam          = "steam"
	Gas            = "gas"
	GasSingleShaft = "gas-single-shaft"
	Hydro          = "hydro"
	Diesel         = "diesel"
)

// The rotors.
const (
	Cylindrical = "cylindrical"
	Salient     = "salient"
)

// Generator is the machine's data.
type Generator struct {
	// Rating is in MVA, and Voltage in volts between phases.
	Rating, Voltage, PowerFactor float64
	PrimeMover, Rotor            Optional[string]

	// The Reactances are on ReactanceBase, in MVA.
	ReactanceBase float64
	Reactances    Reactances
	// The time constants and the inertia constant are in seconds.
	TdoTransient, TdoSubtransient, TqoTransient, TqoSubtransient, Ta Number
	Inertia, Damping                                                 Number
	// Saturation is S(1.0) and S(1.2).
	Saturation Optional[[]float64]

	// Powers are in per unit of the rating.
	ReportedPower, MinimumLoad, MotoringPower Number
	ProbablePower, ProbablePowerFactor        Number
	I2Continuous, I2K                         Number
	FluxContinuous                            Number
	FluxWithstand                             Optional[curve.Withstand]
	StatorWithstand, FieldWithstand           Optional[curve.Withstand]
	FrequencyWithstand                        Optional[curve.Sides]
	Capability                                []Capability
}

// Reactances are a machine's, in per unit.
type Reactances struct {
	Xd, Xq, XdTransient, XqTransient, XdSubtransient Number
	XdTransientSaturated, XdSubtransientSaturated    Number
	XLeakage, X2, X0                                 Number
}

// Capability is the capability curve for one cooling condition, from overexcited to underexcited.
type Capability struct {
	Name   string
	Points Optional[curve.Polyline]
}

// Current is the rated current, in amperes.
func (g *Generator) Current() float64 { return Amperes(g.Rating, g.Voltage) }

// BaseOhms is one per unit of impedance, in primary ohms.
func (g *Generator) BaseOhms() float64 { return g.Voltage * g.Voltage / (g.Rating * 1e6) }

var (
	ratings  = Between(0.01, 50_000)
	voltages = Between(100, 1.2e6)
)

func (s *Study) bindNameplate(t *Table) {
	rating := t.Number("rating", "Rating", quantity.ApparentPower, Between(0.01, 5000), "Rated apparent power: the base of every per-unit result.")
	voltage := t.Number("voltage", "Voltage", quantity.Kilovolts, Between(100, 100e3), "Rated voltage between phases.")
	factor := t.PowerFactor("power_factor", "Power factor", "Rated power factor, overexcited.")
	t.Require(rating.Key, rating.Given, `"492 MVA"`)
	t.Require(voltage.Key, voltage.Given, `"20 kV"`)
	t.Require(factor.Key, factor.Given, "0.85")
	if factor.Value < 0 {
		t.Refuse(factor.Key, "the rated power factor is the lagging one: enter that")
		factor.Given = false
	}
	g := &s.Generator
	g.Rating, g.Voltage, g.PowerFactor = rating.Or(100), voltage.Or(13.8e3), factor.Or(0.85)
	g.PrimeMover = t.Choice("prime_mover", "Prime mover", "What drives the machine. gas is a split-shaft turbine.", Steam, Gas, GasSingleShaft, Hydro, Diesel)
	g.Rotor = t.Choice("rotor", "Rotor", "A round rotor, or salient poles.", Cylindrical, Salient)
}

func (s *Study) bindMachine(t *Table) {
	g := &s.Generator
	g.ReactanceBase = t.Number("reactance_base", "Base of the reactances", quantity.ApparentPower, ratings,
		"The MVA on which the data sheet gives the reactances. The default is the rating.").Or(g.Rating)
	scale := quantity.PrimaryImpedance(g.BaseOhms() * g.Rating / g.ReactanceBase)
	// The ranges are wide so that plausibility advice, which can explain itself, meets most slips.
	reactance := func(name, label, help string) Number { return t.Number(name, label, scale, Between(0.001, 1000), help) }
	x := Reactances{
		Xd:                      reactance("xd", "Xd", "Direct-axis synchronous reactance, unsaturated."),
		Xq:                      reactance("xq", "Xq", "Quadrature-axis synchronous reactance."),
		XdTransient:             reactance("xd_transient", "X′d", "Direct-axis transient reactance, unsaturated."),
		XdTransientSaturated:    reactance("xd_transient_saturated", "X′d saturated", "Used for faults, infeed and PRC-026. The default is X′d."),
		XqTransient:             reactance("xq_transient", "X′q", "Quadrature-axis transient reactance."),
		XdSubtransient:          reactance("xd_subtransient", "X″d", "Direct-axis subtransient reactance, unsaturated."),
		XdSubtransientSaturated: reactance("xd_subtransient_saturated", "X″d saturated", "Used for faults. The default is X″d."),
		XLeakage:                reactance("x_leakage", "Xl", "Stator leakage reactance."),
		X2:                      reactance("x2", "X2", "Negative-sequence reactance."),
		X0:                      reactance("x0", "X0", "Zero-sequence reactance."),
	}
	g.Reactances = x
	t.descending(x.Xd, x.XdTransient, x.XdSubtransient, x.XLeakage)
	t.descending(x.Xd, x.XdTransientSaturated, x.XdSubtransientSaturated)
	t.notOver(x.XqTransient, x.Xq)

	seconds := func(name, label, help string, most float64) Number {
		return t.Number(name, label, s.Scales.Time, Between(0.001, most), help)
	}
	g.TdoTransient = seconds("tdo_transient", "T′do", "Direct-axis transient open-circuit time constant.", 50)
	g.TdoSubtransient = seconds("tdo_subtransient", "T″do", "Direct-axis subtransient open-circuit time constant.", 2)
	g.TqoTransient = seconds("tqo_transient", "T′qo", "Quadrature-axis transient open-circuit time constant.", 20)
	g.TqoSubtransient = seconds("tqo_subtransient", "T″qo", "Quadrature-axis subtransient open-circuit time constant.", 2)
	g.Ta = seconds("ta", "Ta", "Armature time constant, with which a fault's DC offset decays.", 5)
	t.descending(g.TdoTransient, g.TdoSubtransient)
	g.Inertia = t.Number("inertia", "Inertia constant H", s.Scales.Time, Between(0.1, 100), "Of the generator and its prime mover together, on the rating.")
	g.Damping = t.Number("damping", "Damping D", quantity.Factor, Between(0, 100), "Per-unit power for a per-unit change of speed.")
	g.Saturation = t.Numbers("saturation", "Saturation at 1.0 and 1.2 pu", quantity.Factor, Between(0, 5), "The two factors S(1.0) and S(1.2).")
	if factors := g.Saturation.Value; g.Saturation.Given && (len(factors) != 2 || factors[1] < factors[0]) {
		t.Refuse(g.Saturation.Key, "give S(1.0) and then the greater S(1.2), such as [0.1, 0.4]")
		g.Saturation.Given = false
	}
}

// descending refuses a value that is not below each one given before it.
func (t *Table) descending(values ...Number) {
	var before Number
	for _, v := range values {
		if v.Given && before.Given && v.Value >= before.Value {
			t.Refuse(v.Key, "this must be less than "+before.Key+": check both, and whether each is in % or pu")
		}
		before = v.Else(before)
	}
}

func (t *Table) notOver(v, limit Number) {
	if v.Given && limit.Given && !curve.AtLeast(limit.Value, v.Value) {
		t.Refuse(v.Key, "this cannot be more than "+limit.Key+": check both, and their units")
	}
}

func (s *Study) bindLimits(t *Table) {
	g, mw := &s.Generator, s.Scales.MW
	g.ReportedPower = t.Number("reported_power", "Reported power", mw, Between(0.01, 1.5), "The gross MW reported to the planner, for PRC-025. The default is rated MW.")
	g.MinimumLoad = t.Number("minimum_load", "Minimum load", mw, Between(0, 1), "The least output on line. The default is 40 % of rated MW.")
	g.ProbablePower = t.Number("probable_power", "Most probable load", mw, Between(0, 1.5), "The loading at which PRC-024 voltages are carried to the relay. The default is rated MW.")
	g.ProbablePowerFactor = t.PowerFactor("probable_power_factor", "Power factor at that load", "The default is 0.95 lagging.")
	g.MotoringPower = t.Number("motoring_power", "Motoring power", mw, Between(1e-5, 1), "What the unit draws from the system with no fuel, steam or water.")
	g.I2Continuous = t.Number("i2_continuous", "Continuous I₂", quantity.Fraction, Between(0.01, 0.5), "The negative-sequence current that the rotor bears without limit of time.")
	g.I2K = t.Number("i2_k", "Short-time I₂²t", quantity.Factor, Between(1, 100), "The rotor's K, in per unit squared times seconds.")
	g.FluxContinuous = t.Number("vhz_continuous", "Continuous V/Hz", quantity.Fraction, Between(1, 1.3), "The default is 105 %.")
	g.FluxWithstand = s.withstand(t, "vhz_withstand", "V/Hz withstand", "The maker's curve of overexcitation against time.", fluxColumn)
	overload := Column{"Current", quantity.Fraction, Between(1, 20)}
	g.StatorWithstand = s.withstand(t, "stator_withstand", "Stator withstand", "Stator current against time, where it differs from the standard curve.", overload)
	g.FieldWithstand = s.withstand(t, "field_withstand", "Field withstand", "Field current, of its rated value, against time, where it differs from the standard curve.", overload)
	g.FrequencyWithstand = s.sides(t, "frequency_withstand", "Frequency withstand",
		"The turbine's limits. A row means: beyond this frequency, away from nominal, damage after this time.", s.frequencyColumn(), s.Frequency)
	g.Capability = Each(t, "capability", "Capability curve", "One for each cooling condition, the fullest first.", 12, func(t *Table) Capability {
		return Capability{
			Name:   t.Text("name", "Condition", "Such as the hydrogen pressure.").Value,
			Points: s.capability(t),
		}
	})
}
