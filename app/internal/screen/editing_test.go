package screen_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"genprot/app/internal/scene"
	"genprot/app/internal/screen/screentest"
	"genprot/app/internal/view"
	"genprot/app/internal/view/viewtest"
	"genprot/engine/examples"
)

const diameter = "protection.40.zone2.diameter"

func field(u *viewtest.User, key string) view.Field { return viewtest.Find[view.Field](u, key) }

func picture(u *viewtest.User) *scene.Scene {
	return viewtest.Find[view.Drawing](u, "figure.40").Scene(600, 500)
}

func TestASettingFollowsTheDataUntilItIsEntered(t *testing.T) {
	u := example(t, "steam-492mva", "plant/generator")
	u.Enter("generator.xd", "1.5")
	u.Press("nav.protection")
	u.Press("nav.protection/40")
	// 1.5 pu × 17.561 Ω
	if f := field(u, diameter); f.Placeholder != "26.341" || f.Unit != "Ω" || f.Value != "" {
		t.Fatalf("recommended: %+v", f)
	}
	u.Enter(diameter, "25")
	if f := field(u, diameter); f.Value != "25" || f.Hint != "Recommended: 26.341 Ω" || analysed(t, u).Document.Text(diameter) != "25 ohm" {
		t.Fatalf("entered: %+v", f)
	}
	u.Press("restore." + diameter)
	if analysed(t, u).Document.Has(diameter) {
		t.Error("the entry outlasts its restoring")
	}
	u.Press("help." + diameter)
	u.Sees("Xd × Zbase", "1.5 × 17.561 Ω", "J-5")
}

func TestAHalfTypedValueKeepsItsTextAndTheLastFigure(t *testing.T) {
	u := example(t, "steam-492mva", "protection/40")
	before := picture(u)
	u.Type(diameter, "2 oh")
	if f := field(u, diameter); f.Value != "2 oh" || f.Error != "" || picture(u) != before {
		t.Fatalf("while typing: %+v", f)
	}
	u.Pause()
	u.Sees("unknown unit", "Results are for the last good values")
	u.Type(diameter, "22 ohm")
	if f := field(u, diameter); f.Value != "22 ohm" || f.Unit != "" || f.Error != "" || picture(u) == before {
		t.Fatalf("once whole: %+v", f)
	}
}

func TestFieldsForgive(t *testing.T) {
	for typed, kv := range map[string]float64{"13,8": 13.8, "13,800 V": 13.8, "18\u00a0KV": 18, " 22 ": 22} {
		u := example(t, "steam-492mva", "plant/generator")
		u.Enter("generator.voltage", typed)
		if got := analysed(t, u).Plant.Generator.Voltage; got != kv*1000 {
			t.Errorf("%q is read as %v V", typed, got)
		}
	}
	u := example(t, "steam-492mva", "protection/40")
	u.Enter("protection.40.zone2.offset", "−2")
	if v, _ := analysed(t, u).Values().Find("40.zone2.offset"); math.Abs(v.Number+2) > 1e-9 {
		t.Errorf("a true minus sign gives %v", v)
	}
}

func TestABareNumberKeepsTheUnitThatItsFieldShows(t *testing.T) {
	u := example(t, "g1-120mw", "protection/21")
	const delay = "protection.21.zone1.delay"
	if f := field(u, delay); f.Value != "20" || f.Unit != "cycles" {
		t.Fatalf("%+v", f)
	}
	u.Type(delay, "")
	u.Enter(delay, "30")
	if v, _ := analysed(t, u).Values().Find("21.zone1.delay"); v.Number != 0.5 {
		t.Errorf("30 cycles became %v", v)
	}
}

// A unit that meant one thing when shown and another when typed would set a relay wrongly.
func TestTypingWhatAFieldShowsChangesNoSetting(t *testing.T) {
	u := example(t, "complete", "")
	before := analysed(t, u).Values()
	typed := 0
	for _, page := range pagesOf(u) {
		if !strings.HasPrefix(page, "protection/") {
			continue
		}
		u.Program.Navigated("example/complete/" + page)
		for _, n := range u.Widgets() {
			if f, ok := n.(view.Field); ok && f.Hint == "Recommended" {
				f.OnInput(f.Placeholder)
				typed++
			}
		}
	}
	after := analysed(t, u).Values()
	for _, was := range before {
		if now, _ := after.Find(was.ID); was.Setting && math.Abs(now.Number-was.Number) > 1e-3*math.Abs(was.Number) {
			t.Errorf("%s went from %v to %v", was.ID, was, now)
		}
	}
	if typed < 50 {
		t.Errorf("only %d fields show a recommendation", typed)
	}
}

func TestAnAmbiguousNumberAsks(t *testing.T) {
	u := example(t, "steam-492mva", "plant/generator")
	u.Enter("generator.rating", "1,250")
	u.Sees("could mean 1250 or 1.25")
	u.Press("1250 MVA")
	if got := analysed(t, u).Plant.Generator.Rating; got != 1250 {
		t.Errorf("the rating is %v", got)
	}
}

func TestTypingIsUndoneAtOnce(t *testing.T) {
	u := example(t, "steam-492mva", "plant/generator")
	for _, text := range []string{"", "1", "1.", "1.4"} {
		u.Type("generator.xd", text)
	}
	u.Enter("generator.xd", "1.45")
	u.Enter("generator.xq", "1.1")
	u.Press("undo")
	u.Press("undo")
	file, _ := examples.File("steam-492mva")
	if string(screentest.Study(t, u)) != string(file) || !viewtest.Find[view.Button](u, "undo").Disabled {
		t.Error("two undos do not give back the example")
	}
	u.Press("redo")
	if field(u, "generator.xd").Value != "1.45" || field(u, "generator.xq").Value != "" {
		t.Error("redo did not make just the first change")
	}
}

func TestRubbingOutLeavesNoEmptyTable(t *testing.T) {
	u := example(t, "steam-492mva", "plant/auxiliaries")
	key := ""
	for _, n := range u.Widgets() {
		if f, ok := n.(view.Field); ok {
			key = f.Key
		}
	}
	u.Type(key, "5")
	u.Enter(key, "")
	if analysed(t, u).Document.Has("auxiliaries") {
		t.Error("[auxiliaries] stays")
	}
}

func TestEditingOneStageKeepsTheOthers(t *testing.T) {
	u := example(t, "steam-492mva", "protection/24")
	before := len(analysed(t, u).Scheme.Of("24"))
	u.Enter("protection.24.alarm.delay", "7")
	if after := len(analysed(t, u).Scheme.Of("24")); after != before || before < 2 {
		t.Errorf("%d stages became %d", before, after)
	}
}

func TestPastes(t *testing.T) {
	const uel = "excitation.uel"
	u := example(t, "steam-492mva", "plant/excitation")
	viewtest.Find[view.Fold](u, uel).OnToggle()
	field(u, uel+"[1][1]").OnPaste("UEL\r\nQ (Mvar)\tP (MW)\r\n−200\t0\r\n\r\n-110,5\t400\r\n")
	want := [][]string{{"0 MW", "-200 Mvar"}, {"400 MW", "-110.5 Mvar"}}
	if got := analysed(t, u).Document.Rows(uel); !slices.EqualFunc(got, want, slices.Equal) {
		t.Fatalf("pasted %v", got)
	}

	field(u, uel+"[1][1]").OnPaste("0\t-0.4\n0.8\t-0.2\n")
	u.Sees("more than one way")
	u.Press("paste.use.2")
	if got := analysed(t, u).Document.Rows(uel); len(got) != 2 || !strings.HasPrefix(got[1][0], "0.8 ") {
		t.Fatalf("chose %v", got)
	}

	field(u, uel+"[1][1]").OnPaste("no\tnumbers\nat\tall\n")
	if field(u, "paste.text").Value == "" || has(u, "paste.use.1") {
		t.Error("a table that cannot be read is not kept for mending")
	}
}

func TestANewPointTakesItsColumnsUnit(t *testing.T) {
	const uel = "excitation.uel"
	u := example(t, "steam-492mva", "plant/excitation")
	viewtest.Find[view.Fold](u, uel).OnToggle()
	u.Press("remove." + uel + "[3]")
	u.Press("add." + uel)
	u.Enter(uel+"[3][1]", "1.1")
	u.Enter(uel+"[3][2]", "-0.05")
	if got := analysed(t, u).Document.Rows(uel)[2]; !slices.Equal(got, []string{"1.1 pu", "-0.05 pu"}) {
		t.Errorf("added %v", got)
	}
}

// lowestHandle finds zone 2's handle by feeling for it, from the bottom of the figure.
func lowestHandle(t *testing.T, d view.Drawing) (x, y float64) {
	for y = 500; y > 0; y -= 4 {
		for x = 0; x < 600; x += 4 {
			if d.Grabs(x, y) {
				return x, y
			}
		}
	}
	t.Fatal("the figure has no handle")
	return 0, 0
}

func TestDraggingAHandleSetsItsSetting(t *testing.T) {
	u := example(t, "steam-492mva", "protection/40")
	picture(u)
	x, y := lowestHandle(t, viewtest.Find[view.Drawing](u, "figure.40"))
	for _, in := range []view.Input{{Kind: view.Press, Y: y}, {Kind: view.Drag, Y: y - 8}, {Kind: view.Drag, Y: y - 16}, {Kind: view.Release, Y: y - 16}} {
		in.X, in.Touch = x, true
		viewtest.Find[view.Drawing](u, "figure.40").OnInput(in)
	}
	if v, _ := analysed(t, u).Values().Find("40.zone2.diameter"); v.Number > 20.5 || v.Number < 19 {
		t.Errorf("a short drag inwards from 20.876 Ω gave %v", v)
	}
	u.Press("undo")
	if analysed(t, u).Document.Has(diameter) {
		t.Error("one undo does not take back the drag")
	}
}

func words(s *scene.Scene) string {
	var all []string
	for _, item := range s.Items {
		if text, ok := item.(scene.Text); ok {
			all = append(all, text.Text)
		}
	}
	return strings.Join(all, "|")
}

func TestAFigureZoomsReadsOffAndSwitches(t *testing.T) {
	u := example(t, "steam-492mva", "protection/40")
	whole := words(picture(u))
	send := func(in view.Input) string {
		viewtest.Find[view.Drawing](u, "figure.40").OnInput(in)
		return words(picture(u))
	}
	if read := send(view.Input{Kind: view.Hover, X: 300, Y: 200}); !strings.Contains(strings.TrimPrefix(read, whole), "Ω") {
		t.Errorf("no reading in %s", read)
	}
	if send(view.Input{Kind: view.Zoom, X: 300, Y: 200, Factor: 4}) == whole || send(view.Input{Kind: view.Key, Key: "Home"}) != whole {
		t.Error("zoom changes nothing, or Home does not fit")
	}
	u.Choose("figure.40.plane", "p-q")
	if got := words(picture(u)); !strings.Contains(got, "Mvar") || len(u.Records) > 0 {
		t.Errorf("in P-Q: %s", got)
	}
}

func TestANewStudyNeedsSixValues(t *testing.T) {
	u := screentest.Start(t, viewtest.NewDevice(), "")
	u.Press("new")
	for key, typed := range map[string]string{"generator.rating": "80", "generator.voltage": "11", "frequency": "50HZ", "instruments.ct": "5000/1 A"} {
		u.Enter(key, typed)
	}
	u.Enter("generator.power_factor", "85")
	u.Press("create")
	u.Sees("write 0.85", "required")
	u.Enter("generator.power_factor", "0.85 lag")
	u.Enter("instruments.vt", "11000:110")
	u.Press("create")
	if a := analysed(t, u); a.Plant.Generator.Rating != 80 || !a.Scheme.Applies("40") || len(u.Records) != 1 {
		t.Errorf("made:\n%s", a.Document.Bytes())
	}
	u.Press("need.generator.xd")
	if u.Focused != "generator.xd" {
		t.Errorf("the focus is on %q", u.Focused)
	}
}

func TestASettingThatCannotBeRecommendedIsNotFoldedAway(t *testing.T) {
	u := example(t, "complete", "plant/generator")
	u.Enter("generator.i2_k", "")
	u.Press("nav.protection")
	u.Press("nav.protection/46")
	if !has(u, "protection.46.trip.k") {
		t.Error("K has no value, and its field is not on show")
	}
	if has(u, "protection.46.trip.action") {
		t.Error("an unused option is not folded")
	}
}
