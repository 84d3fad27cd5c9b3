// Package sys is the sys module.
package sys

import (
	"encoding/binary"
	"math"
	"runtime"

	"github.com/ouro/ouro/internal/release"
	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/importer"
	"github.com/ouro/ouro/vm/internal/modules/io"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/source"
	"github.com/ouro/ouro/vm/internal/types/classes"
	"github.com/ouro/ouro/vm/internal/types/numbers"
	"github.com/ouro/ouro/vm/internal/types/records"
	"github.com/ouro/ouro/vm/internal/types/sets"
)

type (
	value   = object.Value
	machine = object.Machine
)

// Settings are what a machine's sys starts with. The module is only made when it is first used.
type Settings struct {
	Args, Path    []string
	NativeModules func() []string

	namespace *object.Dict
}

// SettingsOf returns a machine's settings.
func SettingsOf(m *machine) *Settings { return object.StateOf[Settings](m) }

// Attribute returns one of the attributes of sys that the machine itself uses, such as stdout.
func Attribute(m *machine, name *object.Str) (value, error) {
	settings := SettingsOf(m)
	if settings.namespace == nil {
		if _, err := m.Importer.Import(m, "sys"); err != nil {
			return object.Absent, err
		}
	}
	if settings.namespace == nil || settings.namespace.GetStr(name).IsAbsent() {
		return object.Absent, object.Errorf(object.RuntimeError, "lost sys.%s", name.Text())
	}
	return settings.namespace.GetStr(name), nil
}

var (
	versionInfo = records.Define("sys.version_info", "major minor micro releaselevel serial", "")
	floatInfo   = records.Define("sys.float_info", "max max_exp max_10_exp min min_exp min_10_exp dig mant_dig epsilon radix rounds", "")
	intInfo     = records.Define("sys.int_info", "bits_per_digit sizeof_digit default_max_str_digits str_digits_check_threshold", "")
	hashInfo    = records.Define("sys.hash_info", "width modulus inf nan imag algorithm hash_bits seed_bits cutoff", "")
	flagsInfo   = records.Define("sys.flags", "debug inspect interactive optimize dont_write_bytecode no_user_site no_site "+
		"ignore_environment verbose bytes_warning quiet hash_randomization isolated dev_mode utf8_mode "+
		"warn_default_encoding safe_path int_max_str_digits", "")
)

// Setup fills the module.
func Setup(m *machine, module *object.Module) error {
	settings := SettingsOf(m)
	if settings.namespace == nil {
		settings.namespace = module.Dict()
	}
	module.AddFunctions(functions...)
	module.AddFunctions(hooks...)
	for _, name := range []string{"displayhook", "excepthook", "unraisablehook"} {
		module.Set("__"+name+"__", module.Dict().GetStr(object.NewStr(name)))
	}
	for fd, name := range []string{"stdin", "stdout", "stderr"} {
		stream, err := io.StandardStream(m, fd)
		if err != nil {
			return err
		}
		module.Set(name, stream)
		module.Set("__"+name+"__", stream)
	}
	args := settings.Args
	if len(args) == 0 {
		args = []string{""}
	}
	module.Set("argv", listOf(args...))
	module.Set("path", listOf(append(settings.Path[:len(settings.Path):len(settings.Path)], importer.LibraryRoot)...))
	module.Set("meta_path", listOf())
	module.Set("warnoptions", listOf())
	module.Set("modules", object.Ref(m.Modules))
	module.Set("executable", object.Ref(object.ForeignStr(host.Of(m).Executable)))
	describeImplementation(module)
	return nil
}

func listOf(texts ...string) value {
	list := object.MakeList(len(texts))
	for i, text := range texts {
		list.Items[i] = object.Ref(object.ForeignStr(text))
	}
	return object.Ref(list)
}

func describeImplementation(module *object.Module) {
	final, zero := object.String("final"), object.Int(0)
	implementation := object.NewDict()
	implementation.SetStr(object.NewStr("name"), object.String("ouro"))
	implementation.SetStr(object.NewStr("cache_tag"), object.None)
	major, minor, patch := object.Int(release.Major), object.Int(release.Minor), object.Int(release.Patch)
	implementation.SetStr(object.NewStr("version"), versionInfo.New(major, minor, patch, final, zero))
	implementation.SetStr(object.NewStr("hexversion"), object.Int(release.Major<<24|release.Minor<<16|release.Patch<<8|0xF0))
	module.Set("implementation", classes.NewNamespace(implementation))
	module.Set("version", object.String("3.13.0 (ouro "+release.Version()+") ["+runtime.Version()+"]"))
	module.Set("version_info", versionInfo.New(object.Int(3), object.Int(13), zero, final, zero))
	module.Set("hexversion", object.Int(0x030D00F0))
	module.Set("maxsize", object.Int(math.MaxInt))
	module.Set("maxunicode", object.Int(0x10FFFF))
	module.Set("float_repr_style", object.String("short"))
	module.Set("dont_write_bytecode", object.True)
	module.Set("platform", object.String(runtime.GOOS))
	if runtime.GOOS == "windows" {
		module.Set("platform", object.String("win32"))
	}
	module.Set("byteorder", object.String("little"))
	if binary.NativeEndian.Uint16([]byte{0, 1}) == 1 {
		module.Set("byteorder", object.String("big"))
	}
	for _, name := range []string{"prefix", "exec_prefix", "base_prefix", "base_exec_prefix"} {
		module.Set(name, object.String(importer.LibraryRoot))
	}
}

// rareAttribute is the module's __getattr__. It makes what few programs read, so that the rest need
// not wait for it.
func rareAttribute(m *machine, args object.Args) (made value, err error) {
	name, err := object.AttributeName(args[0])
	if err != nil {
		return object.Absent, err
	}
	n, f := object.Int[int], object.Float
	switch name.Text() {
	case "float_info":
		made = floatInfo.New(f(math.MaxFloat64), n(1024), n(308), f(0x1p-1022), n(-1021), n(-307), n(15), n(53), f(0x1p-52), n(2), n(1))
	case "int_info":
		made = intInfo.New(n(64), n(8), n(numbers.DefaultMaxStrDigits), n(numbers.LeastMaxStrDigits))
	case "hash_info":
		made = hashInfo.New(n(64), object.Int(int64(object.HashModulus)), n(314159), n(0), n(1000003), object.String("ouro"), n(64), n(0), n(0))
	case "flags":
		made = flagsInfo.New(n(0), n(0), n(0), n(source.SettingsOf(m).Optimize), n(1), n(1), n(1), n(0), n(0), n(0), n(0), n(0), n(0),
			object.False, n(1), n(0), object.False, n(numbers.DefaultMaxStrDigits))
	case "breakpointhook", "__breakpointhook__":
		made, err = object.ImportFrom(m, "_builtins", "breakpointhook")
	case "builtin_module_names":
		made = object.TupleOf(listOf(SettingsOf(m).NativeModules()...).UncheckedList().Items...)
	case "stdlib_module_names":
		made, err = sets.NewFrozen(m, listOf(importer.StandardModules()...).UncheckedList().Items)
	default:
		return object.Absent, object.Errorf(object.AttributeError, "module 'sys' has no attribute '%s'", name.Text())
	}
	if err == nil {
		SettingsOf(m).namespace.SetStr(name, made)
	}
	return made, err
}
