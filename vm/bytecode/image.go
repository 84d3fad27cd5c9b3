package bytecode

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"sort"
	"strings"
	"sync"
	"weak"
)

// An Image is an opened .img file: several modules, found by name. A module is decoded and
// verified when it is first asked for, so a program pays only for what it imports. An Image is safe
// for concurrent use, and all who ask for a module get the same one.
type Image struct {
	entries []imageEntry // sorted by name
	trusted bool
}

type imageEntry struct {
	name, file string

	mu     sync.Mutex
	module *Module
	weakly weak.Pointer[Module] // in place of module, in a trusted image
	err    error
}

// OpenImage reads the directory of a .img file. The result does not share memory with data.
func OpenImage(data []byte) (*Image, error) { return openImage(string(data), false) }

// OpenTrustedImage is OpenImage for the output of Link that is built into an executable. Its modules
// are not verified again, so a damaged one can crash the machine, and their functions may be
// outlines: see Code.Whole.
func OpenTrustedImage(data string) (*Image, error) { return openImage(data, true) }

func openImage(data string, trusted bool) (*Image, error) {
	directory, files, err := unseal(imageMagic, data)
	if err != nil {
		return nil, err
	}
	r := reader{data: directory}
	entries := make([]imageEntry, r.count(2))
	for i := range entries {
		name, size := r.text(), r.number()
		if i > 0 && name <= entries[i-1].name {
			r.fail(fmt.Errorf("module %q is out of order or listed twice", name))
		}
		if size > len(files) {
			return nil, truncated(len(data), int64(len(data)-len(files))+int64(size))
		}
		entries[i].name, entries[i].file = name, files[:size]
		files = files[size:]
	}
	if err := r.finish(); err != nil {
		return nil, fmt.Errorf("%w: the image's directory: %w", ErrInvalid, err)
	}
	if len(files) > 0 {
		return nil, overlong(len(files))
	}
	return &Image{entries, trusted}, nil
}

// Names returns the names of the image's modules, sorted.
func (im *Image) Names() []string {
	names := make([]string, len(im.entries))
	for i := range im.entries {
		names[i] = im.entries[i].name
	}
	return names
}

func (im *Image) entry(name string) *imageEntry {
	i, found := sort.Find(len(im.entries), func(i int) int { return strings.Compare(name, im.entries[i].name) })
	if !found {
		return nil
	}
	return &im.entries[i]
}

// File returns a copy of a module's .ouc file, unchecked, or nil if the image has no such module.
func (im *Image) File(name string) []byte {
	if entry := im.entry(name); entry != nil {
		return []byte(entry.file)
	}
	return nil
}

// Module returns the named module. If the image has none, it returns nil and no error.
func (im *Image) Module(name string) (*Module, error) {
	entry := im.entry(name)
	if entry == nil {
		return nil, nil
	}
	if module, err := entry.settle(nil, nil, im.trusted); module != nil || err != nil {
		return module, err
	}
	module, err := entry.load(im.trusted)
	return entry.settle(module, err, im.trusted)
}

// settle records the first outcome that it is given, and returns that. Decoding happens outside the
// lock: to do it twice now and then is quicker than to wait for a thread that may not be running.
//
// A trusted module is quick to decode again, so it is kept only while one of its functions is. Otherwise
// every collection would walk the whole compiler, long after it had finished.
func (e *imageEntry) settle(module *Module, err error, trusted bool) (*Module, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if known := cmp.Or(e.module, e.weakly.Value()); known != nil || e.err != nil {
		return known, e.err
	}
	if e.err = err; trusted {
		e.weakly = weak.Make(module)
	} else {
		e.module = module
	}
	return module, err
}

func (e *imageEntry) decode(trusted bool) (*Module, error) {
	if trusted && len(e.file) >= headerSize {
		return decodePayload(&contents{payload: e.file[headerSize:], trusted: true})
	}
	return DecodeModule([]byte(e.file))
}

func (e *imageEntry) load(trusted bool) (*Module, error) {
	switch module, err := e.decode(trusted); {
	case err != nil:
		return nil, fmt.Errorf("module %s: %w", e.name, err)
	case module.Name != e.name:
		return nil, fmt.Errorf("%w: module %s is listed as %s", ErrInvalid, module.Name, e.name)
	default:
		return module, nil
	}
}

// Link makes a .img file of .ouc files, which may come in any order.
func Link(files [][]byte) ([]byte, error) {
	byName := make(map[string][]byte, len(files))
	for _, file := range files {
		module, err := DecodeModule(file)
		if err != nil {
			return nil, err
		}
		if byName[module.Name] != nil {
			return nil, fmt.Errorf("two modules are named %s", module.Name)
		}
		byName[module.Name] = file
	}
	var directory encoder
	var contents []byte
	writeList(&directory, slices.Sorted(maps.Keys(byName)), func(name string) {
		directory.blob(name)
		directory.numbers(len(byName[name]))
		contents = append(contents, byName[name]...)
	})
	return append(seal(imageMagic, directory.data), contents...), nil
}
