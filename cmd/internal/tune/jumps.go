package tune

// WebAssembly has no goto, so Go's compiler wraps each function in a dispatcher,
//
//	loop  block … block  local.get 0  br_table …  end  CODE  end  CODE …  end
//
// and writes every jump as "i32.const N  local.set 0  br LOOP". A browser counts each of those as a
// turn of a loop, and so spends the first second optimising code that is not hot. Where the table's
// entry N names a block that has not yet ended, one br to that block arrives at the same place.

const (
	openLoop  = "\x03\x40"
	openBlock = "\x02\x40"
	dispatch  = "\x20\x00\x0e" // local.get 0, br_table
	setAndGo  = "\x21\x00\x0c" // local.set 0, br
	// An indirect call borrows local 0, and reads only what it has just set.
	borrow = "\x21\x00\x41\x00\x20\x00" // local.set 0, i32.const 0, local.get 0
)

// shortenJumps gives a code section whose forward jumps go straight to their targets.
func shortenJumps(section []byte) ([]byte, error) {
	in := &cursor{rest: section}
	count := in.number()
	out := appendNumber(make([]byte, 0, len(section)), count)
	for ; count > 0 && in.err == nil; count-- {
		body := in.sized()
		if shorter, ok := shortened(body); ok {
			body = shorter
		}
		out = appendSized(out, body)
	}
	return out, in.err
}

// function is a body being read. A level counts the blocks that are open, so the outermost's is 1.
type function struct {
	cursor
	level int
	// loop is the dispatcher's level, and targets the level that it picks for each value of local 0.
	loop    int
	targets []int
	// open is the deepest of the dispatcher's levels that has not ended.
	open int
}

// shortened reports false for a body in which the rewrite is not certain to be exact: one with
// an unknown instruction, another reader of local 0, or a way to the dispatcher that does not set it.
func shortened(body []byte) (out []byte, ok bool) {
	f := &function{cursor: cursor{rest: body}}
	if !f.readDispatcher() {
		return nil, false
	}
	out = append(out, body[:len(body)-len(f.rest)]...)
	for len(f.rest) > 0 {
		from := f.rest
		target, isJump := f.jump()
		switch {
		case isJump && target > f.loop && target <= f.open:
			out = appendNumber(append(out, opBranch), f.level-target)
			continue
		case !isJump && !f.accept(borrow) && !f.harmless(f.instruction()):
			return nil, false
		}
		out = append(out, from[:len(from)-len(f.rest)]...)
	}
	return out, f.err == nil
}

// readDispatcher reads the locals, the straight code before the dispatcher, and the dispatcher.
func (f *function) readDispatcher() bool {
	for groups := f.number(); groups > 0 && f.err == nil; groups-- {
		f.number()
		f.byte()
	}
	for !f.accept(openLoop) {
		if i := f.instruction(); f.err != nil || i.op == opLoop || !f.harmless(i) {
			return false
		}
	}
	f.level++
	f.loop = f.level
	for f.accept(openBlock) {
		f.level++
	}
	f.open = f.level
	f.expect(dispatch)
	for _, label := range f.labels() {
		if f.targets = append(f.targets, f.level-label); f.level-label <= f.loop {
			return false
		}
	}
	return f.err == nil
}

// jump reads a jump through the dispatcher, if one comes next, and gives the level that it leaves.
func (f *function) jump() (target int, found bool) {
	ahead := f.cursor
	if f.open < f.loop || ahead.byte() != opConst32 {
		return 0, false
	}
	entry := ahead.signed()
	if !ahead.accept(setAndGo) || f.level-ahead.number() != f.loop || entry < 0 || entry >= int64(len(f.targets)) {
		return 0, false
	}
	f.cursor = ahead
	return f.targets[entry], true
}

// harmless follows the nesting, and reports whether an instruction is blind to a set of local 0 being left out.
func (f *function) harmless(i instruction) bool {
	switch i.op {
	case opBlock, opLoop, opIf:
		f.level++
	case opEnd:
		f.level--
		f.open = min(f.open, f.level)
	case opGetLocal:
		return i.index != 0
	}
	for _, label := range i.labels {
		if f.loop > 0 && f.open >= f.loop && f.level-label == f.loop {
			return false
		}
	}
	return true
}
