package sim

import (
	"context"
	"fmt"
	"math"
	"slices"

	"genprot/engine/element"
	"genprot/engine/plant"
	"genprot/engine/sim/internal/dynamics"
)

// instant is the time, in seconds, within which two things happen together.
const instant = 1e-7

// appointment is something that is to be done to the unit.
type appointment struct {
	at float64
	do func()
}

// loop is a run in progress: the unit, its instruments and its relays, each feeding the next.
type loop struct {
	*setting
	instruments
	plant *plant.Plant
	unit  *dynamics.Unit
	// relay is nil where the protection is off.
	relay *element.Relay
	tell  func(*element.Element, element.Change)
	// each is called after every step, and recorder is given every measurement.
	each     func()
	recorder Recorder

	now, end float64
	agenda   []appointment // in order of time
	log      log
	driven   element.Action
	stuck    bool
	faults   int // how many have been put on, so that clearing one does not clear a later one
	slips    int
	slipBase float64 // the load angle from which slips are counted
	limiting dynamics.Limiting
	diverged string
}

func (s *Simulator) start(set *setting) (*loop, error) {
	unit, err := dynamics.Start(set.model, set.point)
	if err != nil {
		return nil, fmt.Errorf("scenario %s has no starting point: %w", set.name, err)
	}
	p := s.study.Plant
	l := &loop{setting: set, plant: p, unit: unit, end: set.duration.Value, instruments: newInstruments(s.study, set)}
	l.measure(unit)
	if set.protection.Value != protectionOff {
		l.relay, l.tell = element.NewRelay(s.study.Scheme.Elements(), p.Frequency), l.changed
		l.relay.Settle(&l.measured)
	}
	for i := range set.events {
		e := &set.events[i]
		l.schedule(e.at.Value, func() { l.apply(e) })
	}
	return l, nil
}

func (l *loop) schedule(at float64, do func()) {
	i := slices.IndexFunc(l.agenda, func(a appointment) bool { return a.at > at })
	if i < 0 {
		i = len(l.agenda)
	}
	l.agenda = slices.Insert(l.agenda, i, appointment{at, do})
}

// stepsBetweenPolls keeps a cancel prompt and its cost unseen.
const stepsBetweenPolls = 2048

// run steps to the end. Steps keep to multiples of h, and one is cut short where something happens inside it.
func (l *loop) run(ctx context.Context, progress func(float64)) error {
	for n := 0; l.now < l.end-instant && l.diverged == ""; {
		for len(l.agenda) > 0 && l.agenda[0].at < l.now+instant {
			do := l.agenda[0].do
			l.agenda = l.agenda[1:]
			do()
		}
		next, stop := float64(n+1)*l.h, l.end
		if len(l.agenda) > 0 && l.agenda[0].at < stop {
			stop = l.agenda[0].at
		}
		if stop < next-instant {
			l.step(stop-l.now, stop)
			continue
		}
		h := next - l.now
		if h > l.h-instant {
			h = l.h // to the last bit, so that the integrator keeps its weights
		}
		l.step(h, next)
		if n++; n%stepsBetweenPolls == 0 {
			if progress != nil {
				progress(l.now / l.end)
			}
			if err := ctx.Err(); err != nil {
				return err
			}
		}
	}
	return nil
}

// step moves everything on by h seconds, to the time given. It allocates only to note an event.
func (l *loop) step(h, to float64) {
	u := l.unit
	u.Advance(h)
	if why := u.Runaway(); why != "" {
		l.diverged = "The run diverged at " + seconds(to) + ": " + why + "."
		return
	}
	l.now = to
	l.measure(u)
	if l.recorder != nil {
		l.record()
	}
	if l.relay != nil {
		l.relay.Step(h, &l.measured, l.tell)
	}
	if limiting := u.Limiting(); limiting != l.limiting {
		l.noteLimiters(limiting)
	}
	if turned := u.LoadAngle() - l.slipBase; math.Abs(turned) > slipAngle && u.Tied() {
		l.slipBase += math.Copysign(2*math.Pi, turned)
		if l.slips++; l.slips == 1 {
			l.log.add(Event{l.now, "rotor", "slip", "The rotor slips a pole."})
		}
	}
	if l.each != nil {
		l.each()
	}
}

// slipAngle is past any return. The rotor leads the voltage behind X′d, and can come back from beyond 180°.
const slipAngle = 1.5 * math.Pi

func (l *loop) record() {
	l.turned = l.measured
	k := l.unit.ToNominal()
	for _, s := range [...]*element.Sequence{&l.turned.Voltage, &l.turned.Current, &l.turned.TerminalCurrent, &l.turned.BreakerCurrent, &l.turned.SystemCurrent} {
		*s = element.Sequence(dynamics.Sequence(*s).Times(k))
	}
	l.recorder.Add(l.now, &l.turned)
}

func (l *loop) noteLimiters(now dynamics.Limiting) {
	note := func(was, is bool, id, message string) {
		if is && !was {
			l.log.addMinor(Event{l.now, id, "limit", message})
		}
	}
	note(l.limiting.Underexcitation, now.Underexcitation, "uel", "The underexcitation limiter takes hold.")
	note(l.limiting.Overexcitation, now.Overexcitation, "oel", "The overexcitation limiter takes hold.")
	note(l.limiting.VoltsPerHz, now.VoltsPerHz, "vhz-limiter", "The V/Hz limiter caps the regulator's reference.")
	l.limiting = now
}

func (l *loop) changed(e *element.Element, change element.Change) {
	if l.recorder != nil {
		l.recorder.Note(l.now, e, change)
	}
	first := !l.log.tripped
	l.log.change(l.now, e, change)
	if change != element.Operated || !e.Actions.Trips() {
		return
	}
	if first && l.afterTrip.Given {
		l.end = min(l.end, l.now+l.afterTrip.Value)
	}
	if l.protection.Value != protectionWatches {
		l.drive(e.Actions)
	}
}

// drive carries out those of a trip's actions that are new. Each takes the breaker's time.
func (l *loop) drive(actions element.Action) {
	fresh, u := actions&^l.driven, l.unit
	l.driven |= actions
	l.schedule(l.now+l.opening, func() {
		if fresh&element.Breaker != 0 {
			l.openBreaker()
		}
		if fresh&element.Field != 0 {
			l.openField()
		}
		if fresh&element.PrimeMover != 0 {
			l.shutTurbine()
		}
		if fresh&element.FailureLockout != 0 {
			u.Island()
			u.SetLoad(0)
			l.happened("bus", "clear", "The other breakers of the high-side bus open.")
		}
	})
}

func (l *loop) happened(what, action, text string) { l.log.add(Event{l.now, what, action, text}) }

func (l *loop) openBreaker() {
	switch {
	case !l.unit.Closed():
	case l.stuck:
		l.happened("breaker", "fail", "The breaker fails to open.")
	default:
		l.unit.SetBreaker(false)
		l.happened("breaker", "open", "The breaker opens.")
	}
}

func (l *loop) openField() {
	l.unit.OpenField()
	l.happened("exciter", "open", "The field breaker opens.")
}

func (l *loop) shutTurbine() {
	l.unit.ShutTurbine()
	l.happened("prime-mover", "shut", "The prime mover's supply is shut off.")
}
