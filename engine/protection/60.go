package protection

import (
	"slices"
	"strings"

	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/result"
	"genprot/engine/study"
	"genprot/engine/text"
)

var _ = register(Function{ID: "60", Device: "60", Name: "VT fuse loss", Place: AtVT, design: func() design { return new(fuseLoss) },
	About: "A blown VT fuse looks like a fault to every function that operates on low voltage. This one knows it by a voltage that the currents do not bear out. " +
		"It blocks those functions at once, and alarms after its delay.\n\nFunctions that need high voltage, the neutral or the frequency stay in service."})

const fuseSource = result.G1 + "6"

var (
	// misledByFuse must be blocked. 78 may be, and neverBlocked must not.
	misledByFuse = []string{"21", "24", "27", "27tn", "32", "40", "50_27", "51v"}
	neverBlocked = []string{"51n", "59", "59n", "81"}
	blockable    = slices.Concat(misledByFuse, []string{"78"}, neverBlocked)
)

type fuseLoss struct {
	stage
	wait   setting
	blocks study.Optional[[]string]
}

func (d *fuseLoss) read(f form) {
	d.stage = f.only()
	d.wait = f.delay("Of the alarm. The blocking does not wait.")
	d.blocks = f.Choices("blocks", "Blocks", "The functions to block. The default is 21, 24, 27, 27tn, 32, 40, 50_27 and 51v.", blockable...)
	f.Usually("blocks", misledByFuse...)
	d.outputs()
}

func (d *fuseLoss) set(w *work) {
	w.settle(&d.wait, usual(30, fuseSource))
	w.arm(&d.stage, &element.FuseLoss{}, curve.After(d.wait.Value), alarms, &w.Scales.Voltage)
}

func (d *fuseLoss) link(w *work) {
	if d.off() {
		return
	}
	for _, s := range w.scheme.Of(d.blocks.Or(misledByFuse)...) {
		s.Blocks = append(slices.Clip(s.Blocks), element.OnFuseLoss())
	}
}

// devices names the functions of the tripping stages among those IDs that are, or are not, blocked.
func (s *Scheme) devices(ids []string, blocked bool) []string {
	var names []string
	for _, stage := range s.Of(ids...) {
		if stage.Actions.Trips() && stage.BlockedBy(element.FuseLost) == blocked {
			names = append(names, stage.Function.Device)
		}
	}
	return slices.Compact(names)
}

func (d *fuseLoss) check(w *work) {
	c := result.Check{ID: "60.blocks", Title: "Fuse loss blocks what it misleads, and nothing else", Element: "60", Key: d.blocks.Key, Source: fuseSource,
		Cure: &result.Cure{Label: "Block the usual functions", Edits: []study.Edit{{Key: d.blocks.Key, Remove: true}, {Key: d.action.Key, Remove: true}}}}
	var faults []string
	if open := w.scheme.devices(misledByFuse, false); open != nil {
		faults = append(faults, "A blown fuse can trip "+text.List(open, "and")+".")
	}
	if lost := w.scheme.devices(neverBlocked, true); lost != nil {
		faults = append(faults, "A blown fuse needlessly takes "+text.List(lost, "and")+" out of service.")
	}
	message := strings.Join(faults, " ")
	if faults == nil {
		message = "Every applied function that a blown fuse would mislead is blocked."
	}
	w.out.Add(c.Judged(faults == nil, result.Fail, message))
}

// checkFuseLossApplied advises 60 where a blown fuse would trip the unit.
func (s *Scheme) checkFuseLossApplied(out *result.Section) {
	if open := s.devices(misledByFuse, false); open != nil && !s.Applies("60") {
		out.Add(result.Check{ID: "60.applied", Title: "A blown VT fuse does not trip the unit", Key: "protection.60", Source: fuseSource,
			Cure: &result.Cure{Label: "Apply 60", Edits: []study.Edit{{Key: "protection.60", Table: true}}},
		}.Judged(false, result.Advisory, "Without 60, nothing blocks "+text.List(open, "and")+" when a VT fuse blows."))
	}
}
