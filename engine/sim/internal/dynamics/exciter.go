package dynamics

// Exciter is a voltage regulator and its power stage:
//
//	Efd = Gain (1 + s Lead) / ((1 + s Lag)(1 + s Response)) (Vref − V/(1 + s Sensing))
//
// This is SEXS as it stands, and ST1 when BusFed. With no Gain the field is in manual.
type Exciter struct {
	Gain, Sensing, Lead, Lag, Response float64
	Floor, Ceiling                     float64
	// BusFed makes both limits fall with the terminal voltage, and the ceiling by Commutation times the field current.
	BusFed      bool
	Commutation float64
	Stabiliser  Stabiliser
	Limiters    Limiters
}

// Stabiliser adds Gain · sTw/(1 + sTw) · (1 + sT1)/(1 + sT2) · (1 + sT3)/(1 + sT4) times the speed deviation to
// the regulator's reference, within ±Limit.
type Stabiliser struct{ Gain, Tw, T1, T2, T3, T4, Limit float64 }

// fieldMode says what drives the field winding.
type fieldMode int

const (
	regulated fieldMode = iota
	manual
	discharging
)

// dischargeRatio is the discharge resistor over the field winding's own resistance.
const dischargeRatio = 2

// feedback is what the controls measure.
type feedback struct {
	voltage, p, q, field, frequency float64
	onLine                          bool // the breaker is closed
}

type regulator struct {
	Exciter
	mode              fieldMode
	reference, manual ramp
	offset            float64 // the error that holds the starting field
	sensed, shaped    lag
	output            lag
	washed            lag
	first, second     lag
	limiters          limiterState
}

func newRegulator(e Exciter, at feedback) regulator {
	r := regulator{Exciter: e, mode: manual, reference: held(at.voltage), manual: held(at.field)}
	if e.Gain == 0 {
		return r
	}
	r.mode, r.offset = regulated, at.field/e.Gain
	r.sensed, r.shaped, r.output = settledLag(e.Sensing, at.voltage), settledLag(e.Lag, r.offset), settledLag(e.Response, at.field)
	r.washed, r.first, r.second = settledLag(e.Stabiliser.Tw, 0), settledLag(e.Stabiliser.T2, 0), settledLag(e.Stabiliser.T4, 0)
	return r
}

// limits is the range of the field voltage.
func (e *Exciter) limits(voltage, field float64) (floor, ceiling float64) {
	if e.BusFed {
		return e.Floor * voltage, e.Ceiling*voltage - e.Commutation*field
	}
	return e.Floor, e.Ceiling
}

func (r *regulator) retime(h float64) {
	for _, l := range [...]*lag{&r.sensed, &r.shaped, &r.output, &r.washed, &r.first, &r.second} {
		l.retime(h)
	}
}

// step gives the field voltage at the end of a step of h seconds. The stabiliser sees the speed's change since the start.
func (r *regulator) step(h float64, at *feedback, speedChange float64) float64 {
	switch r.mode {
	case manual:
		return r.manual.step(h)
	case discharging:
		return -dischargeRatio * at.field
	case regulated:
	}
	reference := r.reference.step(h) + r.offset + r.limiters.boost(&r.Limiters, h, at)
	reference = r.limiters.capFlux(&r.Limiters, reference, 1/r.Gain, h, at)
	if s := &r.Stabiliser; s.Gain != 0 {
		signal := r.second.lead(r.first.lead(r.washed.washout(s.Gain*speedChange), s.T1), s.T3)
		reference += clamp(signal, -s.Limit, s.Limit)
	}
	demand := r.Gain * r.shaped.lead(reference-r.sensed.step(at.voltage), r.Lead)
	floor, ceiling := r.limits(at.voltage, at.field)
	if r.BusFed && at.field <= 0 {
		floor = 0 // a thyristor bridge cannot drive the field current backwards
	}
	return r.output.within(r.limiters.capField(&r.Limiters, demand, h, at), floor, ceiling)
}
