package screen

import (
	"strconv"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/screen/lesson"
	"genprot/app/internal/screen/library"
	"genprot/app/internal/view"
)

// progress is how far a lesson's study has come.
type progress struct {
	goals  []lesson.Goal
	solved bool
}

func (p *program) lessonTiles() view.Node {
	var tiles []view.Node
	for i, l := range lesson.All() {
		tile := view.Button{Key: "lesson." + l.Name, Label: "Lesson " + strconv.Itoa(i+1) + ": " + l.Title, Detail: l.Summary, Style: view.Tile, OnPress: func() { p.takeLesson(l) }}
		if p.attemptAt(l) != nil {
			tile.Badge = view.Badge{Text: "Begun"}
		}
		tiles = append(tiles, tile)
	}
	return kit.Grid(tileWidth, tiles...)
}

// attemptAt gives the learner's latest study for a lesson, or nil.
func (p *program) attemptAt(l *lesson.Lesson) *library.Study {
	for _, s := range p.library.Studies() {
		if s.Lesson == l.Name {
			return s
		}
	}
	return nil
}

func (p *program) takeLesson(l *lesson.Lesson) {
	if p.loadLesson(l) {
		p.show(l.Page, true)
	}
}

// loadLesson carries on with a lesson, or starts it. It reports whether there is such a lesson.
func (p *program) loadLesson(l *lesson.Lesson) bool {
	if l == nil {
		return false
	}
	if attempt := p.attemptAt(l); attempt != nil {
		p.loadStored(attempt)
		return true
	}
	d, err := l.Study()
	if err == nil {
		p.load(library.Record{Text: string(d.Bytes()), Lesson: l.Name}, nil).origin = lessonRoute + "/" + l.Name
	}
	return err == nil
}

// lessonPanel stands over each page of a lesson's study, with the task and how the fix is doing.
func (s *openStudy) lessonPanel() view.Node {
	l := s.lesson
	if l == nil || s.Analysis == nil {
		return nil
	}
	// It waits for a pause, so that the page does not shift under a field or a handle.
	now := s.progress.Settled(s.Workspace, func() progress {
		goals, solved := l.Judge(s.Analysis)
		return progress{goals, solved && len(s.Problems) == 0}
	})
	badge, tone := view.Badge{Text: "Not yet", Tone: view.Unknown}, view.Accent
	if now.solved {
		badge, tone = view.Badge{Text: "Solved", Tone: view.Good}, view.Good
	}
	panel := kit.Callout(tone, s.Fold("lesson", true, []view.Node{kit.Grow(kit.Strong("Lesson: " + l.Title)), badge}, func() []view.Node {
		nodes := []view.Node{kit.Body(l.Task)}
		for _, g := range now.goals {
			mark := view.Badge{Text: "To do", Tone: view.Unknown}
			if g.Met {
				mark = view.Badge{Text: "Met", Tone: view.Good}
			}
			nodes = append(nodes, kit.Line(kit.Grow(kit.Strong(g.Label)), mark))
		}
		if now.solved {
			nodes = append(nodes, kit.Body(l.Moral))
		} else if s.IsOpen("lesson.hint", false) {
			nodes = append(nodes, kit.Body("Hint: "+l.Hint))
		}
		return append(nodes, s.lessonButtons(now.solved))
	}))
	panel.Key = "lesson.panel"
	return panel
}

func (s *openStudy) lessonButtons(solved bool) view.Node {
	row, all := kit.Row(), lesson.All()
	for i, l := range all[:len(all)-1] {
		if l == s.lesson && solved {
			row.Children = append(row.Children, view.Button{Key: "lesson.next", Label: "Next: " + all[i+1].Title, Style: view.Primary, OnPress: func() { s.program.takeLesson(all[i+1]) }})
		}
	}
	if !solved && !s.IsOpen("lesson.hint", false) {
		row.Children = append(row.Children, view.Button{Key: "lesson.hint", Label: "Hint", OnPress: func() { s.SetOpen("lesson.hint", true) }})
	}
	if s.Page != s.lesson.Page {
		row.Children = append(row.Children, view.Button{Key: "lesson.page", Label: "Back to the task", OnPress: func() { s.Go(s.lesson.Page) }})
	}
	row.Children = append(row.Children, view.Button{Key: "lesson.restart", Label: "Start again", Style: view.Quiet, Disabled: s.stored == nil, OnPress: func() {
		if d, err := s.lesson.Study(); err == nil {
			s.Rewrite("", string(d.Bytes()))
		}
	}})
	return row
}
