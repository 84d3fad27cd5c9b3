package bytecode

// A program calls few of the functions in the modules that it imports, and decoding and verifying
// the others would be a quarter of ouro's start-up. So a trusted image leaves them as outlines.

// A body is the place in a module of a function that has not been decoded.
type body struct {
	module *contents
	offset int
}

// Whole returns the code with all its fields. That is c itself, unless c is an outline: a function
// in an image from OpenTrustedImage. An outline has only what it takes to make a function object,
// which is the fields up to KeywordOnly, the Free slots and the docstring. Each call decodes it anew.
func (c *Code) Whole() *Code {
	if c.body.module == nil {
		return c
	}
	d := decoder{reader: reader{data: c.body.module.payload, offset: c.body.offset}, contents: c.body.module}
	return d.code()
}

// child reads a child of the code being decoded.
func (d *decoder) child() *Code {
	start := d.offset
	c := d.header()
	if d.trusted && c.Flags&Function != 0 {
		c.body = body{d.contents, start}
		d.outline(c)
	} else {
		d.fill(c)
	}
	return c
}

// outline is fill for an outline. It steps over whatever that leaves out.
func (d *decoder) outline(c *Code) {
	for range d.number() {
		if slot := d.slot(); slot.Kind == Free {
			c.Slots = append(c.Slots, slot)
		}
	}
	d.take(4 * d.number())
	for i := range d.number() {
		if i == 0 && c.Flags&Docstring != 0 {
			c.Constants = []Constant{d.constant()}
		} else {
			d.skipConstant()
		}
	}
	d.skipNumbers(d.number())     // names
	d.skipNumbers(4 * d.number()) // handlers
	d.blob()                      // positions
	for range d.number() {
		d.skipNumbers(headerNumbers)
		d.outline(new(Code))
	}
}

func (d *decoder) skipConstant() {
	switch d.byte() {
	case tagInt, tagString:
		d.skipNumbers(1)
	case tagTuple, tagFrozenSet:
		for range d.number() {
			d.skipConstant()
		}
	default:
		d.offset--
		d.constant()
	}
}

func (r *reader) skipNumbers(count int) {
	for ; count > 0 && r.offset < len(r.data); r.offset++ {
		if r.data[r.offset] < 0x80 {
			count--
		}
	}
}
