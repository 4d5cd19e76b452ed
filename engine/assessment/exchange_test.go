package assessment_test

import (
	"slices"
	"strings"
	"testing"

	"genprot/engine/internal/enginetest"
)

// The sheet goes to people who have neither the study nor the program.
func TestTheDataExchangeSaysWhatEachLevelMeasures(t *testing.T) {
	settings := enginetest.Assess(t, enginetest.Example(t, "complete")).Section("exchange").Tables[1]()
	for stage, want := range map[string]string{"32": "reverse power over ", "46 trip": "negative sequence over ", "27TN": "third harmonic under ", "59 stage 1": "over "} {
		i := slices.IndexFunc(settings.Rows, func(row []string) bool { return row[0] == stage })
		if i < 0 {
			t.Errorf("there is no row for %s", stage)
		} else if got := settings.Rows[i][2]; !strings.HasPrefix(got, want) {
			t.Errorf("%s is %q", stage, got)
		}
	}
}
