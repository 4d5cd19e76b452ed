package view

// Layout is how a [Box] places its children. They stand 8 px apart (12 in a Grid, 0 if Tight).
type Layout uint8

// The layouts.
const (
	// Column stacks children at full width. Buttons, other than Item and Tile, and badges keep their own width.
	Column Layout = iota
	// Row sets children side by side at their own widths, centred vertically, and wraps.
	Row
	// Line is a Row that never wraps: children with Grow share the width that the others leave.
	Line
	// Grid has as many equal columns as fit at MinWidth, and at least one. Cells align at the top.
	Grid
	// Columns is a Line whose children align at the top and stand 16 px apart.
	Columns
)

// Surface is the look of a [Box].
type Surface uint8

// The surfaces.
const (
	Bare Surface = iota
	// Card has a border, a raised background and 12 px of padding.
	Card
	// Callout is a Card tinted by the box's Tone, with a bar down its left edge.
	Callout
)

// Tone is a meaning shown by colour. A [Badge] adds a shape to it.
type Tone uint8

// The tones.
const (
	Neutral Tone = iota
	Good
	Warning
	Bad
	Unknown
	Accent
)

// Box groups widgets.
type Box struct {
	Key     string
	Layout  Layout
	Surface Surface
	Tone    Tone
	// Label names the group for screen readers. It is not shown.
	Label string
	// Grow is the box's share of the spare width of a Line or Columns, starting from no width.
	Grow int
	// MinWidth is the least width of a Grid's column.
	MinWidth float64
	Tight    bool
	// Sticky keeps a child of Columns in view while its taller neighbours scroll.
	Sticky   bool
	Children []Node
}

// TextStyle is the role of a [Text].
type TextStyle uint8

// The text styles.
const (
	Body TextStyle = iota
	// Title is the page's one first-level heading; Heading and Subheading are the next two levels.
	Title
	Heading
	Subheading
	Strong
	// Muted is smaller and quieter.
	Muted
	// Code is monospaced and keeps its spaces.
	Code
)

// Text wraps, within a word if it must, and keeps its line breaks.
type Text struct {
	Text  string
	Style TextStyle
	Tone  Tone
	// Clip holds the text to one line, ending in an ellipsis.
	Clip bool
}

// Badge is a word beside its tone's shape ([Tone.Icon]), in its tone's colour.
type Badge struct {
	Text string
	Tone Tone
}

// ButtonStyle is the look of a [Button].
type ButtonStyle uint8

// The button styles. Each is at least 44 px high and wide.
const (
	Outlined ButtonStyle = iota
	Primary
	// Quiet has no border until it is pointed at.
	Quiet
	Danger
	// Item is a full-width row of a list or menu: icon, label over detail, and the badge at the right.
	Item
	// Tile is an Item with the surface of a Card, which fills its cell of a Grid.
	Tile
)

// Button does one thing when pressed. Its label wraps if it must.
type Button struct {
	Key    string
	Label  string
	Detail string
	Icon   Icon
	// IconOnly leaves the label to the tooltip and screen readers.
	IconOnly bool
	Style    ButtonStyle
	// Badge is shown if it has text.
	Badge Badge
	// Indent sets an Item in by 12 px a level.
	Indent int
	// Selected marks the current page or a switch that is on.
	Selected bool
	Disabled bool
	OnPress  func()
}

// Field is a labelled text input. It fills a Column or a cell; in a Row it is about 180 px wide.
//
// The host writes Value into the input only where it differs from the text there, and so
// keeps the caret while the program echoes what was typed.
type Field struct {
	Key   string
	Label string
	// HideLabel leaves the label to screen readers, as in a table's cell.
	HideLabel   bool
	Value       string
	Placeholder string
	// Unit is shown quietly inside the input's right edge.
	Unit string
	// Hint and Error stand under the input. An Error marks it invalid.
	Hint, Error string
	// Numeric asks for a keyboard with digits at hand and no autocorrection. It must still offer a minus sign.
	Numeric bool
	// Lines above 1 make a monospaced text area that many lines high.
	Lines    int
	ReadOnly bool
	// After stands to the right of the input, on its line: icon buttons, as a rule.
	After   []Node
	OnInput func(text string)
	// OnCommit is called when the field loses the focus, and for Enter in a single line.
	OnCommit func()
	// OnEnter follows OnCommit when the cause was Enter.
	OnEnter func()
	// OnPaste, if set, takes pasted text that has a tab or an inner line break, in place of the input.
	OnPaste func(text string)
}

// Option is one choice of a [Select].
type Option struct{ Value, Label string }

// Select is a choice of one option. It is as wide as a [Field].
type Select struct {
	Key       string
	Label     string
	HideLabel bool
	Value     string
	Options   []Option
	// Segmented shows the options side by side, at their own widths, in place of a menu.
	Segmented   bool
	Hint, Error string
	// After stands to the right of a menu, as for a [Field].
	After    []Node
	OnChange func(value string)
}

// Checkbox is a labelled yes or no.
type Checkbox struct {
	Key       string
	Label     string
	HideLabel bool
	Checked   bool
	OnChange  func(checked bool)
}

// Slider picks a number from a range. It fills the width that it is given.
type Slider struct {
	Key   string
	Label string
	// HideLabel leaves the label and Text to screen readers.
	HideLabel             bool
	Min, Max, Step, Value float64
	// Text is the value in words, shown beside the label.
	Text     string
	OnChange func(value float64)
}

// Progress is a labelled bar.
type Progress struct {
	Label string
	// Done runs from 0 to 1; a negative value means unknown.
	Done float64
}

// Fold is a full-width pressable summary, with a chevron, over a column that shows while it is open.
type Fold struct {
	Key string
	// Summary is a [Line] of text, badges and boxes of them.
	Summary  []Node
	Open     bool
	OnToggle func()
	Children []Node
}

// Header heads a column of a [Table].
type Header struct {
	Text string
	// Detail, if any, stands under the text in lighter type.
	Detail string
	// Numeric aligns the column to the right.
	Numeric bool
}

// Table fills its width. One that cannot fit is stacked in a browser, with each cell beside its
// header, and scrolls inside its own frame in a window.
type Table struct {
	Key string
	// Label names the table for screen readers. It is not shown.
	Label   string
	Headers []Header
	// Rows hold one widget, or nil, for each header.
	Rows [][]Node
}

func (w Box) key() string      { return w.Key }
func (Text) key() string       { return "" }
func (Badge) key() string      { return "" }
func (w Button) key() string   { return w.Key }
func (w Field) key() string    { return w.Key }
func (w Select) key() string   { return w.Key }
func (w Checkbox) key() string { return w.Key }
func (w Slider) key() string   { return w.Key }
func (Progress) key() string   { return "" }
func (w Fold) key() string     { return w.Key }
func (w Table) key() string    { return w.Key }
func (w Drawing) key() string  { return w.Key }
