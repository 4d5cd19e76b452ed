package tune

import (
	"bytes"
	"encoding/binary"
	"errors"
)

var errLayout = errors.New("the compiler's WebAssembly is not laid out as expected")

// cursor reads a module. After a fault, it has nothing left.
type cursor struct {
	rest []byte
	err  error
}

func (c *cursor) fail() { c.rest, c.err = nil, errLayout }

// accept reads a text if it comes next.
func (c *cursor) accept(text string) (found bool) {
	c.rest, found = bytes.CutPrefix(c.rest, []byte(text))
	return found
}

func (c *cursor) expect(text string) {
	if !c.accept(text) {
		c.fail()
	}
}

func (c *cursor) take(length int) (content []byte) {
	if length > len(c.rest) {
		c.fail()
		return nil
	}
	content, c.rest = c.rest[:length], c.rest[length:]
	return content
}

func (c *cursor) byte() byte {
	if content := c.take(1); content != nil {
		return content[0]
	}
	return 0
}

// number reads an unsigned LEB128.
func (c *cursor) number() int {
	n, length := binary.Uvarint(c.rest)
	if length <= 0 || n >= 1<<31 {
		c.fail()
		return 0
	}
	c.rest = c.rest[length:]
	return int(n)
}

// signed reads a signed LEB128.
func (c *cursor) signed() (n int64) {
	for shift := 0; ; shift += 7 {
		b := c.byte()
		if b < 0x80 {
			return n | int64(int8(b<<1)>>1)<<shift
		}
		n |= int64(b&0x7f) << shift
	}
}

// sized reads a length and that many bytes.
func (c *cursor) sized() []byte { return c.take(c.number()) }

func appendNumber(out []byte, n int) []byte { return binary.AppendUvarint(out, uint64(n)) }

func appendSigned(out []byte, n int64) []byte {
	for ; n < -0x40 || n >= 0x40; n >>= 7 {
		out = append(out, byte(n)|0x80)
	}
	return append(out, byte(n)&0x7f)
}

func appendSized(out, content []byte) []byte {
	return append(appendNumber(out, len(content)), content...)
}
