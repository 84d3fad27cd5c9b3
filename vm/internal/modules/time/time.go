// Package time is the time module: clocks, sleeping, and the calendar in UTC and the local zone.
// Parsing is left to lib/_strptime.py.
package time

import (
	"math"
	"time"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/classes"
)

type (
	machine = object.Machine
	value   = object.Value
)

var absent = object.Absent

// A clock gives nanoseconds.
type clock struct {
	name string
	read func() int64
}

var origin = time.Now()

func wallTime() int64 { return time.Now().UnixNano() }

// steadyTime starts at a day, so that "never" can be written as 0, as it can where the origin is the boot.
func steadyTime() int64 { return int64(time.Since(origin) + 24*time.Hour) }

func processorTime() int64 {
	user, system := host.ProcessTimes()
	return int64(user + system)
}

var clocks = []clock{
	{"time", wallTime}, {"monotonic", steadyTime}, {"perf_counter", steadyTime},
	{"process_time", processorTime}, {"thread_time", processorTime},
}

// numberedClocks are those of clock_gettime, by their POSIX numbers.
var numberedClocks = []clock{
	{"CLOCK_REALTIME", wallTime}, {"CLOCK_MONOTONIC", steadyTime}, {"CLOCK_PROCESS_CPUTIME_ID", processorTime},
	{"CLOCK_THREAD_CPUTIME_ID", processorTime}, {"CLOCK_MONOTONIC_RAW", steadyTime},
}

// Setup fills the module.
func Setup(m *machine, module *object.Module) error {
	for _, c := range clocks {
		module.AddFunctions(
			object.Fn(c.name+"()", func(*machine, object.Args) (value, error) { return seconds(c.read()), nil }),
			object.Fn(c.name+"_ns()", func(*machine, object.Args) (value, error) { return object.Int(c.read()), nil }),
		)
	}
	for number, c := range numberedClocks {
		module.Set(c.name, object.Int(number))
	}
	module.AddTypes(structTime.Type)
	module.AddFunctions(
		numbered("clock_gettime", func(c clock) value { return seconds(c.read()) }),
		numbered("clock_gettime_ns", func(c clock) value { return object.Int(c.read()) }),
		numbered("clock_getres", func(clock) value { return seconds(1) }),
		object.Fn("get_clock_info(name, /)", clockInfo),
		object.Fn("sleep(seconds, /)", sleep),
		object.Fn("gmtime(seconds=, /)", func(m *machine, args object.Args) (value, error) { return breakDown(m, args, gmt) }),
		object.Fn("localtime(seconds=, /)", localTime),
		object.Fn("mktime(tuple, /)", makeTime),
		object.Fn("asctime(tuple=, /)", ascTime),
		object.Fn("ctime(seconds=, /)", cTime),
		object.Fn("strftime(format, tuple=, /)", strftime),
		object.Fn("strptime(string, format=, /)", func(m *machine, args object.Args) (value, error) {
			return object.CallImported(m, "_strptime", "parse_struct_time", args...)
		}),
		object.Fn("tzset()", func(m *machine, _ object.Args) (value, error) {
			chooseZone(m, module)
			return object.None, nil
		}),
	)
	chooseZone(m, module)
	return nil
}

func seconds(nanoseconds int64) value {
	return object.Float(float64(nanoseconds/1e9) + float64(nanoseconds%1e9)/1e9)
}

func numbered(name string, ask func(clock) value) object.Func {
	return object.Fn(name+"(clk_id, /)", func(m *machine, args object.Args) (value, error) {
		number, err := object.ToInt(m, args[0])
		if err != nil {
			return absent, err
		}
		if number < 0 || number >= len(numberedClocks) {
			return absent, host.OSError(host.EINVAL)
		}
		return ask(numberedClocks[number]), nil
	})
}

func clockInfo(_ *machine, args object.Args) (value, error) {
	name, err := object.StrArgument(args[0], "get_clock_info() argument 1")
	if err != nil {
		return absent, err
	}
	for _, c := range clocks {
		if c.name == name.Text() {
			info := object.NewDict()
			info.SetStr(object.Name("adjustable"), object.Bool(c.name == "time"))
			info.SetStr(object.Name("implementation"), object.String("Go's runtime"))
			info.SetStr(object.Name("monotonic"), object.Bool(c.name != "time"))
			info.SetStr(object.Name("resolution"), seconds(1))
			return classes.NewNamespace(info), nil
		}
	}
	return absent, object.Errorf(object.ValueError, "unknown clock")
}

// secondsArgument reads an int or a float, whose size must be under a bound.
func secondsArgument(m *machine, v value, bound float64) (float64, error) {
	count, isFloat := v.Float64()
	if !isFloat {
		whole, err := object.ToClampedInt(m, v)
		if count = float64(whole); err != nil {
			return 0, err
		}
	}
	switch {
	case math.IsNaN(count):
		return 0, object.Errorf(object.ValueError, "Invalid value NaN (not a number)")
	case math.Abs(count) >= bound:
		return 0, object.Errorf(object.OverflowError, "timestamp out of range for platform time_t")
	}
	return count, nil
}

func sleep(m *machine, args object.Args) (value, error) {
	length, err := secondsArgument(m, args[0], math.MaxInt64/1e9)
	if length < 0 {
		err = object.Errorf(object.ValueError, "sleep length must be non-negative")
	}
	if err != nil || length == 0 {
		return object.None, err
	}
	timer := time.NewTimer(time.Duration(math.Ceil(length * 1e9)))
	defer timer.Stop()
	_, err = host.Wait(m, timer.C)
	return object.None, err
}
