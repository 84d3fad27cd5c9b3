package bytecode

import (
	"bytes"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
)

// sample returns a module that uses every part of the format.
func sample(name string) *Module {
	huge := new(big.Int).Lsh(big.NewInt(-3), 100)
	module := function(none, storeX, boundX, ret, ret).handling(Handler{0, 2, 4, 0}).with(func(c *Code) {
		c.Slots = append(c.Slots, Slot{Name: "outer", Kind: Free, Hidden: true})
		c.Constants = []Constant{
			nil, true, false, Ellipsis{}, int64(math.MinInt64), huge, math.Copysign(0, -1), 1 - 2i,
			"é\xed\xa0\x80", Bytes("\xff"), Tuple{int64(1), FrozenSet{"n"}},
		}
	})
	module.Name, module.Package = name, true
	module.Code.Slots = []Slot{{Name: "outer", Kind: Cell}}
	return module
}

func TestModuleSurvivesStorage(t *testing.T) {
	want := sample("a.b")
	got, err := DecodeModule(want.Encode())
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("got %+v, %v", got, err)
	}
	if !bytes.Equal(got.Encode(), want.Encode()) {
		t.Error("the bytes changed on the way back")
	}
}

func TestChecksumIsTheRemainderByItsPrime(t *testing.T) {
	prime := new(big.Int).SetUint64(1<<64 - 59)
	random := rand.NewChaCha8([32]byte{})
	for size := range 300 {
		noise := make([]byte, size)
		_, _ = random.Read(noise)
		for _, data := range [][]byte{noise, bytes.Repeat([]byte{0xff}, size)} {
			want := new(big.Int).SetBytes(data)
			if got := checksum(data); got != want.Mod(want, prime).Uint64() {
				t.Fatalf("checksum(%x) = %d, want %d", data, got, want)
			}
		}
	}
}

func sampleImage(t testing.TB) []byte {
	image, err := Link([][]byte{sample("b").Encode(), sample("a").Encode()})
	if err != nil {
		t.Fatal(err)
	}
	return image
}

func loadModule(data []byte) error {
	_, err := DecodeModule(data)
	return err
}

func loadImage(data []byte) error {
	image, err := OpenImage(data)
	if err != nil {
		return err
	}
	for _, name := range image.Names() {
		if _, err := image.Module(name); err != nil {
			return err
		}
	}
	return nil
}

func TestDamagedFilesAreRefusedWithTheReason(t *testing.T) {
	for name, kind := range map[string]struct {
		file []byte
		load func([]byte) error
	}{"module": {sample("m").Encode(), loadModule}, "image": {sampleImage(t), loadImage}} {
		expect := func(data []byte, want error) {
			t.Helper()
			if err := kind.load(data); !errors.Is(err, want) {
				t.Errorf("%s: got %v, want %v", name, err, want)
			}
		}
		flipped := func(at int) []byte {
			data := bytes.Clone(kind.file)
			data[at] ^= 0x10
			return data
		}
		expect(kind.file, nil)
		expect(flipped(1), ErrNotBytecode)
		expect(flipped(4), ErrNewerVersion)
		expect(flipped(headerSize), ErrAltered)
		expect(flipped(len(kind.file)-1), ErrAltered)
		expect(append(bytes.Clone(kind.file), 0), ErrAltered)
		for at := range kind.file {
			expect(kind.file[:at], ErrTruncated)
			if kind.load(flipped(at)) == nil {
				t.Errorf("%s: a change to byte %d went unnoticed", name, at)
			}
		}
	}
}

func TestNestingIsBounded(t *testing.T) {
	load := func(depth int) error {
		var constant Constant
		for range depth {
			constant = Tuple{constant}
		}
		module := sample("m")
		module.Code.Constants = []Constant{constant}
		return loadModule(module.Encode())
	}
	if err := load(maxNesting); err != nil {
		t.Error(err)
	}
	if err := load(maxNesting + 1); err == nil || !strings.Contains(err.Error(), "nested") {
		t.Errorf("got %v", err)
	}
}

func TestMalformedPayloadsAreRefused(t *testing.T) {
	for payload, want := range map[string]string{
		"\x01m\x00\xff\xff\xff\x7f":     "does not fit",
		"\x01m\x00\xff\xff\xff\xff\x7f": "out of range",
		"\x01\xff":                      "not UTF-8",
		"\x01m\x02":                     "neither true nor false",
		"\x01m\x00\x00\x00":             "no string 0",
		"\x05m":                         "ends in the middle",
	} {
		err := loadModule(seal(moduleMagic, []byte(payload)))
		if !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", payload, err, want)
		}
	}
}

func TestImageDecodesEachModuleOnceAndOnlyWhenAsked(t *testing.T) {
	data := sampleImage(t)
	data[len(data)-1] ^= 1
	image, err := OpenImage(data)
	if err != nil || !slices.Equal(image.Names(), []string{"a", "b"}) {
		t.Fatal(image, err)
	}
	var modules [8]*Module
	var group sync.WaitGroup
	for i := range modules {
		group.Go(func() { modules[i], _ = image.Module("a") })
	}
	group.Wait()
	if distinct := slices.Compact(modules[:]); len(distinct) != 1 || distinct[0] == nil {
		t.Errorf("got the modules %v", distinct)
	}
	if _, err := image.Module("b"); !errors.Is(err, ErrAltered) {
		t.Errorf("the damaged module gave %v", err)
	}
	if module, err := image.Module("c"); module != nil || err != nil {
		t.Errorf("the missing module gave %v, %v", module, err)
	}
}

func TestPositionsJumpFarAndBackwards(t *testing.T) {
	positions := []Position{
		{10, 10, 0, 4}, {10, 10, 0, 4}, {100000, 100002, 300, 2}, LinePosition(3), {10, 10, 0, 4},
	}
	table := NewPositionTable(positions, 10)
	for index, want := range append(positions, LinePosition(10)) {
		if got := table.At(index, 10); got != want {
			t.Errorf("At(%d) = %v, want %v", index, got, want)
		}
	}
	if runs := slices.Collect(table.Runs(10)); len(runs) != 4 {
		t.Errorf("got the runs %v", runs)
	}
}

// FuzzLoader seals its input, so that the fuzzer works past the checksum. Whatever is accepted
// must be stored and accepted again.
func FuzzLoader(f *testing.F) {
	f.Add(sample("m").Encode()[headerSize:])
	f.Add(function(none, ins(ForBegin, 0), ins(ForNext, 5), storeX, ins(Jump, 2), none, ret).Encode()[headerSize:])
	f.Add([]byte("\x01\x01m\x00"))
	f.Fuzz(func(t *testing.T, payload []byte) {
		if err := loadImage(seal(imageMagic, payload)); err == nil && payload[0]&0x7f != 0 {
			t.Error("a directory without its modules was accepted")
		}
		module, err := DecodeModule(seal(moduleMagic, payload))
		if err != nil {
			if !errors.Is(err, ErrInvalid) {
				t.Fatal(err)
			}
			return
		}
		if err := loadModule(module.Encode()); err != nil {
			t.Fatal(err)
		}
	})
}
