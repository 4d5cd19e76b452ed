package tune

const (
	opBlock    = 0x02
	opLoop     = 0x03
	opIf       = 0x04
	opEnd      = 0x0b
	opBranch   = 0x0c
	opGetLocal = 0x20
	opConst32  = 0x41
)

// instruction holds the operands that the rewrite looks at: a branch's labels, or a variable's index.
type instruction struct {
	op     byte
	labels []int
	index  int
}

// instruction reads any instruction that Go's compiler writes, and fails on any other.
func (c *cursor) instruction() instruction {
	i := instruction{op: c.byte()}
	switch op := i.op; {
	case op >= 0x45 && op <= 0xc4: // arithmetic, comparison and conversion
	case op <= 0x01, op == 0x05, op == opEnd, op == 0x0f, op == 0x1a, op == 0x1b: // unreachable, nop, else, return, drop, select
	case op >= opBlock && op <= opIf, op == opConst32, op == 0x42: // a block's type, or an integer
		c.signed()
	case op == opBranch, op == 0x0d: // br_if
		i.labels = []int{c.number()}
	case op == 0x0e: // br_table
		i.labels = c.labels()
	case op == 0x10, op >= opGetLocal && op <= 0x24, op == 0x3f, op == 0x40: // call, variables, memory.size and memory.grow
		i.index = c.number()
	case op == 0x11, op >= 0x28 && op <= 0x3e: // call_indirect, loads and stores
		c.number()
		c.number()
	case op == 0x43: // f32.const
		c.take(4)
	case op == 0x44: // f64.const
		c.take(8)
	case op == 0xfc:
		c.extended()
	default:
		c.fail()
	}
	return i
}

// labels reads a br_table's entries, the last of which is its default.
func (c *cursor) labels() (all []int) {
	for left := c.number(); left >= 0 && c.err == nil; left-- {
		all = append(all, c.number())
	}
	return all
}

func (c *cursor) extended() {
	switch op := c.number(); {
	case op <= 7: // saturating conversion
	case op == 10: // memory.copy
		c.expect("\x00\x00")
	case op == 11: // memory.fill
		c.expect("\x00")
	default:
		c.fail()
	}
}
