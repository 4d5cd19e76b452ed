package study

import (
	"strconv"
	"strings"

	"genprot/engine/curve"
	"genprot/engine/quantity"
	"genprot/internal/lazy"
)

// Transformer is the step-up transformer, on its own rating and the tap in service.
type Transformer struct {
	Present bool
	// Rating is in MVA, and the voltages in volts.
	Rating, HighVoltage, LowVoltage Number
	Reactance, ZeroSequence         Number
	VectorGroup                     Optional[VectorGroup]
	// Taps are the high-side voltages of all the taps.
	Taps          Optional[[]float64]
	FluxWithstand Optional[curve.Withstand]
	// FluxOnOwnBase says that FluxWithstand is of the transformer's rated voltage, not the generator's.
	FluxOnOwnBase bool
}

// VectorGroup is a transformer's connection, such as YNd1.
type VectorGroup struct {
	// High is "Y", "YN" or "D", and Low "y", "yn" or "d".
	High, Low string
	// Clock is how many times 30° the low side lags.
	Clock int
}

func (v VectorGroup) String() string { return v.High + v.Low + strconv.Itoa(v.Clock) }

var vectorGroup = lazy.Regexp(`^(yn|y|d)(yn|y|d)(1[01]|0?[0-9])$`)

// VectorGroup declares a transformer's connection.
func (t *Table) VectorGroup(name, label, help string) Optional[VectorGroup] {
	typed := t.Text(name, label, help)
	group := Optional[VectorGroup]{Key: typed.Key}
	if !typed.Given {
		return group
	}
	parts := vectorGroup().FindStringSubmatch(strings.ToLower(strings.Join(strings.Fields(typed.Value), "")))
	if parts == nil {
		t.Refuse(typed.Key, "this is not a vector group: write one such as YNd1 or YNd11")
		return group
	}
	clock, _ := strconv.Atoi(parts[3]) // the pattern admits only digits
	if mixed := (parts[1] == "d") != (parts[2] == "d"); mixed != (clock%2 == 1) {
		t.Refuse(typed.Key, "the clock number is odd between a wye and a delta, and even between like windings: check the nameplate")
		return group
	}
	group.Value, group.Given = VectorGroup{strings.ToUpper(parts[1]), parts[2], clock}, true
	return group
}

func (s *Study) bindTransformer(t *Table) {
	reactances := Between(0.0005, 100)
	s.Transformer = Transformer{
		Present:      t.Present(),
		Rating:       t.Number("rating", "Rating", quantity.ApparentPower, ratings, "The MVA on which its reactance is given."),
		HighVoltage:  t.Number("high_voltage", "High voltage", quantity.Kilovolts, voltages, "Of the tap in service."),
		LowVoltage:   t.Number("low_voltage", "Low voltage", quantity.Kilovolts, Between(100, 100e3), "Rated voltage of the generator's side."),
		Reactance:    t.Number("reactance", "Reactance", quantity.Fraction, reactances, "On its own rating, at the tap in service."),
		ZeroSequence: t.Number("zero_sequence", "Zero-sequence reactance", quantity.Fraction, reactances, "Seen from the high side. The default is the reactance."),
		VectorGroup:  t.VectorGroup("vector_group", "Vector group", "Such as YNd1."),
		Taps:         t.Numbers("taps", "Taps", quantity.Kilovolts, voltages, "The high-side voltage of each tap, to compare the Mvar within reach."),
		FluxWithstand: s.withstand(t, "vhz_withstand", "V/Hz withstand",
			"The maker's curve of overexcitation against time.", fluxColumn),
		FluxOnOwnBase: t.Choice("vhz_withstand_base", "Base of that curve",
			"Whose rated voltage is 100 %. The default is the generator's.", "generator", "transformer").Value == "transformer",
	}
	t.Usually("vhz_withstand_base", "generator")
	t.notOver(s.Transformer.LowVoltage, s.Transformer.HighVoltage)
	if len(s.Transformer.Taps.Value) > 50 {
		t.Refuse(s.Transformer.Taps.Key, "the list is over the limit of 50 taps")
	}
}
