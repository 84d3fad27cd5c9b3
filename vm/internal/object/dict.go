package object

import "github.com/ouro/ouro/vm/internal/pages"

// A Dict is a dict: entries in the order of insertion, and a hash table of their positions. A small
// dict has no table, and is searched by its stored hashes.
type Dict struct {
	Header
	entries []entry // a deleted one has an absent key; the last is never deleted
	table   []int32 // an entry's position plus one, or emptySlot or deletedSlot
	count   int32
	filled  int32 // the slots of the table that are not empty
	first   int32 // no entry before this one is live, so that a dict is a good queue
	epoch   *uint64
}

type entry struct {
	hash       int64
	key, value Value
}

const (
	emptySlot   = 0
	deletedSlot = -1

	smallDict = 8  // the most entries without a table
	entrySize = 48 // with its share of the table

	// sparseDict bounds the deleted entries that lie among each live one, which no step pays to pass.
	sparseDict = 32
)

// NewDict returns an empty dict.
func NewDict() *Dict { return &Dict{Header: Header{dictType}} }

// NewDictSized returns an empty dict with room for some entries. A small one takes a single allocation.
func NewDictSized(size int) *Dict {
	var d *Dict
	switch size {
	case 0:
		return NewDict()
	case 1, 2:
		both := new(roomy[Dict, [2]entry])
		d, both.object.entries = &both.object, both.room[:0]
	case 3, 4:
		both := new(roomy[Dict, [4]entry])
		d, both.object.entries = &both.object, both.room[:0]
	case 5, 6:
		both := new(roomy[Dict, [6]entry])
		d, both.object.entries = &both.object, both.room[:0]
	case 7, 8:
		both := new(roomy[Dict, [smallDict]entry])
		d, both.object.entries = &both.object, both.room[:0]
	default:
		d = new(Dict)
		d.rebuild(size)
	}
	d.typ = dictType
	return d
}

// dropEntries forgets the entries. A few may share the dict's allocation, and must keep nothing alive.
func (d *Dict) dropEntries() {
	if cap(d.entries) <= smallDict {
		clear(d.entries)
	}
	d.entries = nil
}

// Reserve makes room for size entries in all, so that filling the dict copies nothing.
func (d *Dict) Reserve(size int) {
	if size > cap(d.entries) {
		d.rebuild(size)
		d.keysChanged()
	}
}

// Len returns the number of keys.
func (d *Dict) Len() int { return int(d.count) }

// Watch makes the machine's Epoch change whenever a key enters or leaves d. While it does not, what
// Locate returned stays right: so each global is a cell, and its module's __dict__ still a real dict.
func (d *Dict) Watch(m *Machine) { d.epoch = &m.Epoch }

func (d *Dict) keysChanged() {
	if d.epoch != nil {
		*d.epoch++
	}
}

// Get returns a key's value, or Absent.
func (d *Dict) Get(m *Machine, key Value) (Value, error) {
	hash, known := KnownHash(key)
	if !known {
		var err error
		if hash, err = Hash(m, key); err != nil {
			return Absent, err
		}
	}
	i := d.firstWithHash(hash)
	if i < 0 {
		return Absent, nil
	}
	if e := &d.entries[i]; e.key == key || PlainlyEqual(e.key, key) {
		return e.value, nil
	}
	return d.valueAt(d.search(m, key, hash))
}

// GetHashed is Get for a caller that has the key's hash.
func (d *Dict) GetHashed(m *Machine, key Value, hash int64) (Value, error) {
	return d.valueAt(d.find(m, key, hash))
}

func (d *Dict) valueAt(i int, err error) (Value, error) {
	if i < 0 || err != nil {
		return Absent, err
	}
	return d.entries[i].value, nil
}

// Set binds a key.
func (d *Dict) Set(m *Machine, key, value Value) error {
	if hash, known := KnownHash(key); known {
		return d.SetHashed(m, key, hash, value)
	}
	hash, err := Hash(m, key)
	if err != nil {
		return err
	}
	return d.SetHashed(m, key, hash, value)
}

// SetHashed is Set for a caller that has the key's hash.
func (d *Dict) SetHashed(m *Machine, key Value, hash int64, value Value) error {
	i, err := d.find(m, key, hash)
	if err != nil {
		return err
	}
	if i >= 0 {
		d.entries[i].value = value
		return nil
	}
	if d.isFull() {
		if err := m.Charge(d.grownSize(), entrySize); err != nil {
			return err
		}
		if d.Len() > copyPiece {
			if err := d.growInPieces(m); err != nil {
				return err
			}
		}
	}
	d.insert(key, hash, value)
	return nil
}

// growInPieces is rebuild for a large dict. It can be stopped, and then leaves the dict as it was.
func (d *Dict) growInPieces(m *Machine) error {
	grown := NewDictSized(d.grownSize())
	for _, e := range d.entries[d.first:] {
		if !e.key.IsAbsent() {
			grown.entries = append(grown.entries, e)
			grown.index(len(grown.entries) - 1)
		}
		if err := m.Tick(1); err != nil {
			return err
		}
	}
	d.entries, d.table, d.filled, d.first = grown.entries, grown.table, grown.filled, 0
	return nil
}

// Delete removes a key and returns its value, or Absent.
func (d *Dict) Delete(m *Machine, key Value) (Value, error) {
	hash, err := Hash(m, key)
	if err != nil {
		return Absent, err
	}
	return d.DeleteHashed(m, key, hash)
}

// DeleteHashed is Delete for a caller that has the key's hash.
func (d *Dict) DeleteHashed(m *Machine, key Value, hash int64) (Value, error) {
	i, err := d.find(m, key, hash)
	if i < 0 || err != nil {
		return Absent, err
	}
	return d.remove(i), nil
}

// GetStr is Get for a name. It cannot fail.
func (d *Dict) GetStr(key *Str) Value {
	if i := d.findStr(key); i >= 0 {
		return d.entries[i].value
	}
	return Absent
}

// Locate returns where a name's value is kept, or nil. The place is good until a key is added or
// removed.
func (d *Dict) Locate(key *Str) *Value {
	if i := d.findStr(key); i >= 0 {
		return &d.entries[i].value
	}
	return nil
}

// SetStr is Set for a name.
func (d *Dict) SetStr(key *Str, value Value) {
	if i := d.findStr(key); i >= 0 {
		d.entries[i].value = value
	} else {
		d.insert(Ref(key), key.hash, value)
	}
}

// DeleteStr is Delete for a name.
func (d *Dict) DeleteStr(key *Str) Value {
	if i := d.findStr(key); i >= 0 {
		return d.remove(i)
	}
	return Absent
}

func (d *Dict) isFull() bool {
	return len(d.entries) == cap(d.entries) || d.table != nil && int(d.filled) >= cap(d.entries)
}

func (d *Dict) grownSize() int {
	if d.Len() == smallDict {
		return 21 // all that a table of 32 slots takes
	}
	return max(4, 2*d.Len())
}

// makeEntries is make([]entry, size). See MakeItems.
func makeEntries(size int) []entry {
	switch {
	case size == 0 || size > 12:
		return pages.Make[entry](size, size)
	case size <= 4:
		return new([4]entry)[:size:size]
	case size <= 8:
		return new([8]entry)[:size:size]
	}
	return new([12]entry)[:size:size]
}

func (d *Dict) insert(key Value, hash int64, value Value) {
	if d.isFull() {
		d.rebuild(d.grownSize())
	}
	d.entries = append(d.entries, entry{hash, key, value})
	d.count++
	if d.table != nil {
		d.index(len(d.entries) - 1)
	}
	d.keysChanged()
}

func (d *Dict) index(i int) {
	p := d.probe(d.entries[i].hash)
	for d.table[p.slot] > 0 {
		p = p.next(d)
	}
	if d.table[p.slot] == emptySlot {
		d.filled++
	}
	d.table[p.slot] = int32(i + 1)
}

// rebuild makes room for size entries, and drops the deleted ones.
func (d *Dict) rebuild(size int) { d.rebuildAfter(0, size) }

// rebuildAfter is rebuild, with the first few entries of the room left free.
func (d *Dict) rebuildAfter(gap, size int) { d.rebuildFrom(d, gap, size) }

func (d *Dict) rebuildFrom(source *Dict, gap, size int) {
	entries := makeEntries(size)[:gap]
	if source.Len() == len(source.entries) {
		entries = append(entries, source.entries...)
	} else {
		for _, e := range source.entries[source.first:] {
			if !e.key.IsAbsent() {
				entries = append(entries, e)
			}
		}
	}
	d.dropEntries()
	d.entries, d.table, d.count, d.filled, d.first = entries, nil, source.count, 0, int32(gap)
	if size > smallDict {
		slots := 16
		for slots < size+size/2 {
			slots *= 2
		}
		d.table = pages.Make[int32](slots, slots)
		for i := gap; i < len(entries); i++ {
			d.index(i)
		}
	}
}

func (d *Dict) remove(i int) Value {
	if d.table != nil {
		p := d.probe(d.entries[i].hash)
		for int(d.table[p.slot]) != i+1 {
			p = p.next(d)
		}
		d.table[p.slot] = deletedSlot
	}
	value := d.entries[i].value
	d.entries[i] = entry{}
	d.count--
	for len(d.entries) > 0 && d.entries[len(d.entries)-1].key.IsAbsent() {
		d.entries = d.entries[:len(d.entries)-1]
	}
	d.first = min(d.first, int32(len(d.entries)))
	for int(d.first) < len(d.entries) && d.entries[d.first].key.IsAbsent() {
		d.first++
	}
	if len(d.entries)-int(d.first) > sparseDict*(d.Len()+sparseDict) {
		d.rebuild(d.grownSize())
	}
	d.keysChanged()
	return value
}

// PopLast removes and returns the newest entry of a dict that is not empty.
func (d *Dict) PopLast() (key, value Value) {
	last := len(d.entries) - 1
	key = d.entries[last].key
	return key, d.remove(last)
}

// PopFirst is PopLast for the oldest entry.
func (d *Dict) PopFirst() (key, value Value) {
	key = d.entries[d.first].key
	return key, d.remove(int(d.first))
}

// Move makes a key the last, or else the first, in amortised constant time.
func (d *Dict) Move(m *Machine, key Value, last bool) error {
	hash, err := Hash(m, key)
	if err != nil {
		return err
	}
	i, err := d.find(m, key, hash)
	switch {
	case err != nil:
		return err
	case i < 0:
		return NewKeyError(key)
	case last && i == len(d.entries)-1, !last && i == int(d.first):
		return nil
	}
	needsRoom := d.isFull() || !last && d.first == 0
	if needsRoom {
		if err := m.Charge(d.grownSize(), entrySize); err != nil {
			return err
		}
	}
	moved := d.entries[i]
	if d.remove(i); last {
		d.insert(moved.key, moved.hash, moved.value)
		return nil
	}
	if needsRoom {
		d.rebuildAfter(d.Len()/2+1, d.grownSize())
	}
	d.first, d.count = d.first-1, d.count+1
	if d.entries[d.first] = moved; d.table != nil {
		d.index(int(d.first))
	}
	return nil
}

// Clear removes every key.
func (d *Dict) Clear() {
	d.dropEntries()
	d.table, d.count, d.filled, d.first = nil, 0, 0, 0
	d.keysChanged()
}

// Copy returns an exact dict with the same entries.
func (d *Dict) Copy() *Dict {
	if d.table == nil && d.Len() == len(d.entries) {
		c := NewDictSized(d.Len())
		c.entries, c.count = append(c.entries, d.entries...), d.count
		return c
	}
	c := NewDict()
	c.CopyFrom(d)
	return c
}

// CopyFrom replaces the entries with another dict's. It compares no keys.
func (d *Dict) CopyFrom(source *Dict) {
	if source.Len() < cap(source.entries)/2 {
		d.rebuildFrom(source, 0, source.Len())
	} else {
		size := min(cap(source.entries), len(source.entries)+len(source.entries)/8+1)
		entries := append(makeEntries(size)[:0], source.entries...)
		d.dropEntries()
		d.entries, d.count, d.first = entries, source.count, source.first
		if d.table, d.filled = nil, source.filled; source.table != nil {
			table := make([]int32, len(source.table))
			copy(table, source.table)
			d.table = table
		}
	}
	d.keysChanged()
}

// Fill is CopyFrom, with the copy charged for.
func (d *Dict) Fill(m *Machine, source *Dict) error {
	err := m.Charge(source.Len(), entrySize)
	if err == nil {
		d.CopyFrom(source)
	}
	return err
}

// Next returns the first entry at or after a position, and the position after it. The key is absent
// at the end. Any position is safe, however the dict has changed.
func (d *Dict) Next(position int) (key, value Value, next int) {
	for i := max(position, int(d.first)); i < len(d.entries); i++ {
		if e := &d.entries[i]; !e.key.IsAbsent() {
			return e.key, e.value, i + 1
		}
	}
	return Absent, Absent, position
}

// Previous is Next backwards: it returns the last entry before a position, and its position.
func (d *Dict) Previous(position int) (key, value Value, previous int) {
	for i := min(position, len(d.entries)) - 1; i >= int(d.first); i-- {
		if e := &d.entries[i]; !e.key.IsAbsent() {
			return e.key, e.value, i
		}
	}
	return Absent, Absent, 0
}

// HashBefore returns the hash of the entry that Next has just returned along with this position.
func (d *Dict) HashBefore(position int) int64 { return d.entries[position-1].hash }

// All iterates over the keys and values.
func (d *Dict) All(yield func(key, value Value) bool) {
	for key, value, i := d.Next(0); !key.IsAbsent() && yield(key, value); {
		key, value, i = d.Next(i)
	}
}

// Position returns where among the entries a name is, or -1, for Hinted to try first.
func (d *Dict) Position(key *Str) int { return d.findStr(key) }

// Hinted is Locate for a caller that remembers the name's Position.
func (d *Dict) Hinted(key *Str, position int) *Value {
	if uint(position) < uint(len(d.entries)) && d.entries[position].key.is(key) {
		return &d.entries[position].value
	}
	return d.Locate(key)
}
