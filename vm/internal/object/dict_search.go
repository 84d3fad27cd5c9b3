package object

// This file finds a key's entry in a Dict.

// A probe visits a table's slots in an order that all of the hash's bits affect, since an int is its
// own hash.
type probe struct{ slot, rest uint64 }

func (d *Dict) probe(hash int64) probe {
	return probe{uint64(hash) & uint64(len(d.table)-1), uint64(hash)}
}

func (p probe) next(d *Dict) probe {
	p.rest >>= 5
	return probe{(p.slot*5 + p.rest + 1) & uint64(len(d.table)-1), p.rest}
}

func (e *entry) hasStr(key *Str, hash int64) bool {
	if e.hash != hash {
		return false
	}
	if e.key.is(key) {
		return true
	}
	s, ok := e.key.Str()
	return ok && s.text == key.text
}

// findStr returns the position of a str key, or -1. It compares text and runs no Python code.
func (d *Dict) findStr(key *Str) int {
	hash := key.Hash()
	if d.table == nil {
		for i := range d.entries {
			if e := &d.entries[i]; e.hash == hash && (e.key.is(key) || e.hasStr(key, hash)) {
				return i
			}
		}
		return -1
	}
	for p := d.probe(hash); ; p = p.next(d) {
		i := int(d.table[p.slot]) - 1
		if i == emptySlot-1 {
			return -1
		}
		if i >= 0 {
			if e := &d.entries[i]; e.hash == hash && (e.key.is(key) || e.hasStr(key, hash)) {
				return i
			}
		}
	}
}

// firstWithHash returns the position of the first entry that a search for a hash meets, or -1.
func (d *Dict) firstWithHash(hash int64) int {
	entries, table := d.entries, d.table
	if table == nil {
		for i := range entries {
			if entries[i].hash == hash {
				return i
			}
		}
		return -1
	}
	for p := d.probe(hash); ; p = p.next(d) {
		if i := int(table[p.slot]) - 1; i == emptySlot-1 || i >= 0 && entries[i].hash == hash {
			return i
		}
	}
}

// find returns the position of any key, or -1. The first entry with its hash nearly always settles it.
func (d *Dict) find(m *Machine, key Value, hash int64) (int, error) {
	i := d.firstWithHash(hash)
	if i < 0 || d.entries[i].key == key || PlainlyEqual(d.entries[i].key, key) {
		return i, nil
	}
	return d.search(m, key, hash)
}

// search is find for keys that have to be compared. That can run Python code, and if it changes the
// dict the search starts again.
func (d *Dict) search(m *Machine, key Value, hash int64) (int, error) {
restart:
	if d.table == nil {
		for i := 0; i < len(d.entries); i++ {
			if e := &d.entries[i]; e.hash == hash && !e.key.IsAbsent() {
				if e.key == key {
					return i, nil
				}
				switch equal, changed, err := d.compare(m, i, key); {
				case changed:
					goto restart
				case equal || err != nil:
					return i, err
				}
			}
		}
		return -1, nil
	}
	for p := d.probe(hash); ; p = p.next(d) {
		i := int(d.table[p.slot]) - 1
		if i == emptySlot-1 {
			return -1, nil
		}
		if i >= 0 && d.entries[i].hash == hash {
			if d.entries[i].key == key {
				return i, nil
			}
			switch equal, changed, err := d.compare(m, i, key); {
			case changed:
				goto restart
			case equal || err != nil:
				return i, err
			}
		}
	}
}

func (d *Dict) compare(m *Machine, i int, key Value) (equal, changed bool, err error) {
	before, tableSize := &d.entries[i], len(d.table)
	candidate := before.key
	if candidate.Type() == StrType && key.Type() == StrType {
		equal, err = equalText(m, candidate.UncheckedStr().text, key.UncheckedStr().text)
		return equal, false, err
	}
	if equal, err = Equal(m, candidate, key); err != nil {
		return false, false, err
	}
	changed = i >= len(d.entries) || before != &d.entries[i] || before.key != candidate || tableSize != len(d.table)
	return equal, changed, nil
}
