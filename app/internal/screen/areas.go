package screen

import (
	"genprot/app/internal/screen/compliance"
	"genprot/app/internal/screen/documents"
	"genprot/app/internal/screen/functions"
	"genprot/app/internal/screen/kit"
	"genprot/app/internal/screen/overview"
	"genprot/app/internal/screen/plantdata"
	"genprot/app/internal/screen/relays"
	"genprot/app/internal/screen/simulate"
	"genprot/app/internal/screen/walkdown"
)

// area is a part of the navigation.
type area struct {
	kit.Area
	// mends marks one that works before the study has an analysis, and so can mend it.
	mends bool
}

// areasOf lists the navigation, in the order of the job.
func areasOf(s *openStudy) []area {
	w := s.Workspace
	fitted := relays.New(w)
	return []area{
		{Area: overview.New(w, fitted), mends: true},
		{Area: plantdata.New(w), mends: true},
		{Area: functions.New(w), mends: true},
		{Area: compliance.New(w)},
		{Area: fitted},
		{Area: simulate.New(w)},
		{Area: walkdown.New(w)},
		{Area: documents.New(w, s), mends: true},
	}
}
