package screen_test

import (
	"slices"
	"strings"
	"testing"

	"genprot/app/internal/view"
	"genprot/app/internal/view/viewtest"
)

func TestTickingOneActionKeepsThoseInForce(t *testing.T) {
	u := example(t, "g1-120mw", "protection/40")
	before := analysed(t, u).Scheme.Stage("40.zone1").Actions.Names()
	if !slices.Contains(before, "breaker") || slices.Contains(before, "transfer") {
		t.Fatalf("the zone starts with %v", before)
	}
	const key = "protection.40.zone1.drives"
	viewtest.Find[view.Fold](u, "more.protection.40.zone1").OnToggle()
	viewtest.Find[view.Fold](u, key).OnToggle()
	viewtest.Find[view.Checkbox](u, key+".transfer").OnChange(true)
	if got := analysed(t, u).Scheme.Stage("40.zone1").Actions.Names(); !slices.Equal(got, append(before, "transfer")) {
		t.Errorf("the zone drove %v, and now %v", before, got)
	}
	u.Press("restore." + key)
	if got := analysed(t, u).Scheme.Stage("40.zone1").Actions.Names(); !slices.Equal(got, before) {
		t.Errorf("restored, the zone drives %v", got)
	}
}

// Zone 1's diameter is 1 pu by rule, and zone 2's delay 0.5 s.
func TestARecommendationIsInTheUnitThatWasTyped(t *testing.T) {
	u := example(t, "g1-120mw", "protection/40")
	u.Enter("protection.40.zone1.diameter", "0.9 pu")
	u.Enter("protection.40.zone2.delay", "700 ms")
	u.Sees("Recommended: 1 pu", "Recommended: 500 ms")
}

func TestAContactNamesItsDefault(t *testing.T) {
	u := example(t, "g1-120mw", "relays/sel-300g/contacts")
	unset := func(duty string) string {
		return viewtest.Find[view.Select](u, "relay.sel-300g.contacts."+duty).Options[0].Label
	}
	if got := unset("breaker"); got != "OUT101 (default)" {
		t.Errorf("the breaker's contact is %q", got)
	}
	u.Choose("relay.sel-300g.contacts.transfer", "OUT101")
	if u.Pause(); unset("breaker") != "None (default)" {
		t.Errorf("with its contact taken, the breaker's is %q", unset("breaker"))
	}
}

// The hydro unit's study has no fail, but its relay cannot take one of the delays.
func TestTheOverviewCountsTheRelays(t *testing.T) {
	u := example(t, "hydro-45mva", "overview")
	if own := analysed(t, u).Checks().Worst(); own == "fail" {
		t.Fatal("the study itself fails")
	}
	u.Pause()
	for _, key := range []string{"nav.overview", "fitted.relays/p343"} {
		if got := viewtest.Find[view.Button](u, key).Badge.Text; got != "Fail" {
			t.Errorf("%s says %q", key, got)
		}
	}
}

func TestAHeadingIsAsBadAsItsWorstPage(t *testing.T) {
	rank := func(b view.Button) int {
		return slices.Index([]string{"Pass", "Needs data", "Advisory", "Fail"}, b.Badge.Text)
	}
	for _, name := range []string{"starter", "g1-120mw"} {
		for _, area := range []string{"plant", "protection"} {
			u, worst := example(t, name, area), -1
			for _, n := range u.Widgets() {
				if b, is := n.(view.Button); is && strings.HasPrefix(b.Key, "nav."+area+"/") {
					worst = max(worst, rank(b))
				}
			}
			if heading := viewtest.Find[view.Button](u, "nav."+area); worst < 1 || rank(heading) < worst {
				t.Errorf("%s: %s says %q over a page of rank %d", name, area, heading.Badge.Text, worst)
			}
		}
	}
}

func TestAFoldedFindingSaysWhatIsWrong(t *testing.T) {
	u := example(t, "complete", "relays/m-3425a/checks")
	u.Sees("has no element in service for 87T", "has no element in service for 87U")
	u = example(t, "garri-60mw", "protection/40")
	u.Sees("on an assumed value")
}

func TestEveryRelayIsTestedBeforeAnyIsMetered(t *testing.T) {
	var order []string
	for _, n := range example(t, "complete", "commission").Widgets() {
		if b, is := n.(view.Button); is && strings.HasPrefix(b.Key, "nav.commission/") && strings.Contains(b.Label, ": ") {
			_, step, _ := strings.Cut(b.Label, ": ")
			order = append(order, step)
		}
	}
	if !slices.Equal(order, []string{"tests", "tests", "metering", "metering"}) {
		t.Errorf("the steps are %q", order)
	}
}
