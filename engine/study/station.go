package study

import (
	"math"

	"genprot/engine/quantity"
)

// Instruments are the generator's CTs and VTs.
type Instruments struct {
	CT, VT quantity.Ratio
	// VTConnection is "wye" or "delta".
	VTConnection Optional[string]
	// AngleError is in degrees, and CTError a fraction.
	AngleError, CTError Number
}

func (s *Study) bindInstruments(t *Table) {
	ct := t.Ratio("ct", "CT ratio", quantity.Amperes, "The generator's phase CTs.")
	vt := t.Ratio("vt", "VT ratio", quantity.Volts, "The generator's VTs, with both sides between phases or both to neutral.")
	t.Require(ct.Key, ct.Given, `"8000:5"`)
	t.Require(vt.Key, vt.Given, `"14400:120"`)
	s.Instruments = Instruments{
		CT:           ct.Or(quantity.Ratio{Primary: 5000, Secondary: 5}),
		VT:           vt.Or(quantity.Ratio{Primary: 14400, Secondary: 120}),
		VTConnection: t.Choice("vt_connection", "VT connection", "Three VTs in wye, or two in open delta.", "wye", "delta"),
		AngleError:   t.Number("angle_error", "Angle error", quantity.Angle, Between(0, 10), "The phase error of CT and VT together, which makes Mvar look like MW."),
		CTError:      t.Number("ct_error", "CT error", quantity.Fraction, Between(0, 0.5), "The ratio error of a CT at fault current."),
	}
}

// Grounding is the generator's neutral.
type Grounding struct {
	Transformer, CT Optional[quantity.Ratio]
	// Resistor is in ohms: on the transformer's secondary, or in the neutral itself where there is none.
	Resistor Number
	// FuseTime is in seconds.
	FuseTime Number
}

func (s *Study) bindGrounding(t *Table) {
	s.Grounding = Grounding{
		Transformer: t.Ratio("transformer", "Grounding transformer", quantity.Volts, "The ratio of the distribution transformer or neutral VT."),
		Resistor:    t.Number("resistor", "Resistor", quantity.Ohms, Between(0.001, 100e3), "Across that transformer's secondary, or in the neutral itself where there is none."),
		CT:          t.Ratio("ct", "CT ratio", quantity.Amperes, "The CT in series with the resistor."),
		FuseTime:    t.Number("vt_fuse_time", "VT fuse clearing time", s.Scales.Time, Between(0, 60), "The longest that a VT's fuse takes to clear a secondary ground fault."),
	}
}

// NeutralVolts is the secondary voltage at the neutral for a ground fault at the terminals.
func (s *Study) NeutralVolts() Number {
	ratio := s.Grounding.Transformer
	return Derive(s.Generator.Voltage/math.Sqrt(3)/ratio.Value.Turns(), ratio)
}

// ResistorAmperes is the current in the grounding resistor for that fault.
func (s *Study) ResistorAmperes() Number {
	volts := s.NeutralVolts().Or(s.Generator.Voltage / math.Sqrt(3))
	return Derive(volts/s.Grounding.Resistor.Value, s.Grounding.Resistor)
}

// GroundAmperes is the primary current in the neutral for that fault.
func (s *Study) GroundAmperes() Number {
	amperes := s.ResistorAmperes()
	if ratio := s.Grounding.Transformer; ratio.Given {
		amperes.Value /= ratio.Value.Turns()
	}
	return amperes
}

// Breaker is the unit's breaker.
type Breaker struct {
	// InterruptingTime is in seconds.
	InterruptingTime Number
}

func (s *Study) bindBreaker(t *Table) {
	s.Breaker.InterruptingTime = t.Number("interrupting_time", "Interrupting time", s.Scales.Time, Between(0.005, 1), "From the trip signal until the current stops.")
}

// Auxiliaries is the plant's own supply. Voltages are in per unit of its bus.
type Auxiliaries struct {
	Present bool
	// Supply is "unit" or "system".
	Supply Optional[string]
	// Voltage is the bus's nominal one in volts, and Rating its transformer's in MVA.
	Voltage, Rating Number
	// Boost is the bus voltage at no load with 1 pu on the transformer's supply side.
	Boost, Drop, Dropout Number
	// Pickup is the transformer's overcurrent relay's, in per unit of its rating.
	Pickup Number
}

func (s *Study) bindAuxiliaries(t *Table) {
	s.Auxiliaries = Auxiliaries{
		Present: t.Present(),
		Supply:  t.Choice("supply", "Supply", "From the generator's terminals, or from the system. The default is the unit.", "unit", "system"),
		Voltage: t.Number("voltage", "Bus voltage", quantity.Kilovolts, voltages, "The auxiliary bus's nominal voltage."),
		Rating:  t.Number("rating", "Transformer rating", quantity.ApparentPower, ratings, "The auxiliary transformer's greatest nameplate rating."),
		Boost:   t.Number("no_load_voltage", "No-load voltage", quantity.Fraction, Between(0.8, 1.25), "The bus at no load with its supply at nominal, as its tap sets it. The default is 100 %."),
		Drop:    t.Number("drop", "Voltage drop", quantity.Fraction, Between(0, 0.3), "From no load to the loaded motors' terminals. The default is 5 %."),
		Dropout: t.Number("contactor_dropout", "Contactor dropout", quantity.Fraction, Between(0.2, 1), "The highest voltage at which an essential motor's contactor drops out."),
	}
	t.Usually("supply", "unit")
	pickup := quantity.Fraction
	if a := &s.Auxiliaries; a.Rating.Given && a.Voltage.Given {
		pickup = quantity.PrimaryCurrent(Amperes(a.Rating.Value, a.Voltage.Value)).In(quantity.Percent, 100)
	}
	s.Auxiliaries.Pickup = t.Number("overcurrent_pickup", "Overcurrent pickup", pickup, Between(0.1, 50),
		"Of the transformer's phase relay, for PRC-025: in % of its rating, or in amperes at the bus voltage.")
}
