package dynamics

// Limiters are the regulator's limits. Each is out of service while it is nil or zero.
type Limiters struct {
	// LeastQ is the underexcitation limit at real power p and terminal voltage v.
	LeastQ func(p, v float64) float64
	// FieldLimit is the field current to which the overexcitation limiter pulls back, and FieldTime how long it
	// first allows a greater one.
	FieldLimit float64
	FieldTime  func(field float64) float64
	// VoltsPerHz is the level to which the flux is held, once it has been asked for more for FluxDelay seconds.
	VoltsPerHz, FluxDelay float64
}

// Limiting says which limiters have hold of the field.
type Limiting struct{ Underexcitation, Overexcitation, VoltsPerHz bool }

const (
	// The underexcitation limiter adds to the reference, in pu of voltage for each pu of reactive power. The gains
	// keep its loop slower than the rotor's swings.
	boostGain, boostRate, boostMost = 0.1, 0.15, 0.3
	// pullBackGain is the gain of the field-current loop with which the overexcitation limiter takes over.
	pullBackGain = 10
	// fieldCooling is the time in which the overexcitation limiter forgets a full overload, in seconds.
	fieldCooling = 120
)

type limiterState struct {
	Limiting
	boosted float64
	heat    float64 // the share of the allowed overload that is used up
	spent   bool
	fluxing float64 // how long the reference has been over the V/Hz limit
}

func (s *limiterState) boost(l *Limiters, h float64, at *feedback) float64 {
	// Off line there are no Mvar to limit, and a boost left over from a swing would only raise the voltage.
	if l.LeastQ == nil || !at.onLine {
		s.boosted, s.Underexcitation = 0, false
		return 0
	}
	short := l.LeastQ(at.p, at.voltage) - at.q
	s.boosted = clamp(s.boosted+boostRate*short*h, 0, boostMost)
	boost := clamp(s.boosted+boostGain*short, 0, boostMost)
	s.Underexcitation = boost > 0
	return boost
}

// capFlux holds the reference to the V/Hz limit; noLoadError is the regulator's error with 1 pu of field.
func (s *limiterState) capFlux(l *Limiters, reference, noLoadError, h float64, at *feedback) float64 {
	most := l.VoltsPerHz*at.frequency + noLoadError
	if s.fluxing += h; l.VoltsPerHz == 0 || reference <= most {
		s.fluxing = 0
	}
	s.VoltsPerHz = s.fluxing > l.FluxDelay
	if s.VoltsPerHz {
		return most
	}
	return reference
}

func (s *limiterState) capField(l *Limiters, demand, h float64, at *feedback) float64 {
	if l.FieldTime == nil {
		return demand
	}
	if at.field > l.FieldLimit {
		s.heat = clamp(s.heat+h/(l.FieldTime(at.field)+1e-9), 0, 1)
	} else if !s.Overexcitation {
		s.heat = clamp(s.heat-h/fieldCooling, 0, 1)
	}
	// Having acted, the limiter allows no new overload until the field has half cooled.
	s.spent = s.heat == 1 || s.spent && s.heat > 0.5
	most := l.FieldLimit + pullBackGain*(l.FieldLimit-at.field)
	s.Overexcitation = s.spent && demand > most
	if s.Overexcitation {
		return most
	}
	return demand
}
