package object

// An internTable is a set of strings, with linear probing. Every name of every function that runs
// passes through it, and a Dict would take five times the memory.
type internTable struct {
	slots []*Str // a power of two of them, at most half in use
	count int
}

const leastInternSlots = 256

// Intern returns the machine's one copy of a string. Lookups try the address before the text, so
// interning makes them faster; nothing depends on it.
func (m *Machine) Intern(s *Str) *Str {
	slot := m.interned.find(s.text, s.Hash())
	if *slot == nil {
		*slot = s
		m.interned.count++
	}
	return *slot
}

// InternText is Intern for text, and allocates only the first time.
func (m *Machine) InternText(text string) *Str {
	hash := HashText(text)
	slot := m.interned.find(text, hash)
	if *slot == nil {
		if *slot = NewStr(text); (*slot).hash == 0 { // a shared string has its hash already
			(*slot).hash = hash
		}
		m.interned.count++
	}
	return *slot
}

// find returns the slot that holds a text, or else an empty one that the caller may fill with it.
func (t *internTable) find(text string, hash int64) **Str {
	if 2*t.count >= len(t.slots) {
		t.grow()
	}
	for i := int(hash); ; i++ {
		slot := &t.slots[i&(len(t.slots)-1)]
		if s := *slot; s == nil || s.hash == hash && s.text == text {
			return slot
		}
	}
}

func (t *internTable) grow() {
	old := t.slots
	t.slots = make([]*Str, max(leastInternSlots, 4*len(old)))
	for _, s := range old {
		if s != nil {
			*t.find(s.text, s.hash) = s
		}
	}
}
