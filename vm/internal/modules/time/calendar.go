package time

import (
	"fmt"
	"math"
	"time"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/records"
)

var structTime = records.Define("time.struct_time",
	"tm_year tm_mon tm_mday tm_hour tm_min tm_sec tm_wday tm_yday tm_isdst", "tm_zone tm_gmtoff")

// A moment is a struct_time. The fields need not agree with each other.
type moment struct {
	year, month, day, hour, minute, second int
	weekday                                int // Monday is 0
	yearDay                                int // from 1
	summer                                 int // 1, 0, or -1 if unknown
	zone                                   value
	offset                                 int
}

var nameZone, nameOffset = object.Name("tm_zone"), object.Name("tm_gmtoff")

// lastSecond is about where the year stops fitting 32 bits.
const lastSecond = 6.7e16

func breakDown(m *machine, args object.Args, location *time.Location) (value, error) {
	t := time.Now()
	if args.Given(0) {
		count, err := secondsArgument(m, args[0], math.MaxInt64)
		if err != nil {
			return absent, err
		}
		if math.Abs(count) > lastSecond {
			return absent, host.OSError(host.EOVERFLOW)
		}
		t = time.Unix(int64(math.Floor(count)), 0)
	}
	t = t.In(location)
	year, month, day := t.Date()
	hour, minute, second := t.Clock()
	zone, offset := t.Zone()
	return structTime.New(object.Int(year), object.Int(month), object.Int(day), object.Int(hour), object.Int(minute),
		object.Int(second), object.Int((t.Weekday()+6)%7), object.Int(t.YearDay()), object.Int(object.Bool(t.IsDST()).Int()),
		object.Ref(object.ForeignStr(zone)), object.Int(offset)), nil
}

func localTime(m *machine, args object.Args) (value, error) {
	return breakDown(m, args, zoneOf(m).location)
}

// momentOf reads a tuple or a struct_time. If it is absent, the moment is now.
func momentOf(m *machine, v value, function string) (t moment, err error) {
	if v.IsAbsent() {
		v, _ = localTime(m, nil) // only an argument can be wrong
	}
	tuple, ok := v.Object().(*object.Tuple)
	if !ok {
		return t, object.Errorf(object.TypeError, "Tuple or struct_time argument required")
	}
	fields := []*int{&t.year, &t.month, &t.day, &t.hour, &t.minute, &t.second, &t.weekday, &t.yearDay, &t.summer}
	if len(tuple.Items) != len(fields) {
		return t, object.Errorf(object.TypeError, "%s(): illegal time tuple argument", function)
	}
	for i, field := range fields {
		if *field, err = object.ToInt(m, tuple.Items[i]); err != nil {
			return t, err
		}
		if int(int32(*field)) != *field {
			return t, object.Errorf(object.OverflowError, "signed integer is out of range")
		}
	}
	if t.zone = object.None; v.Type() == structTime.Type {
		t.zone, _ = object.GetAttr(m, v, nameZone) // members are always there
		offset, _ := object.GetAttr(m, v, nameOffset)
		seconds, _ := offset.Int64()
		t.offset = int(seconds)
	}
	return t, nil
}

// checkedMoment is momentOf for formatting, which needs each field within its range. Zero passes for
// the first of something.
func checkedMoment(m *machine, v value, function string) (moment, error) {
	t, err := momentOf(m, v, function)
	if err != nil {
		return t, err
	}
	for _, field := range []struct {
		name           string
		value, highest int
	}{
		{"month", t.month, 12}, {"day of month", t.day, 31}, {"hour", t.hour, 23}, {"minute", t.minute, 59},
		{"seconds", t.second, 61}, {"day of week", t.weekday + 1, math.MaxInt}, {"day of year", t.yearDay, 366},
	} {
		if field.value < 0 || field.value > field.highest {
			return t, object.Errorf(object.ValueError, "%s out of range", field.name)
		}
	}
	t.month, t.day, t.yearDay, t.weekday = max(t.month, 1), max(t.day, 1), max(t.yearDay, 1), (t.weekday+7)%7
	return t, nil
}

// unix returns the seconds since 1970 of a local time. If the moment says whether it is summer time,
// it is believed.
func (t *moment) unix(location *time.Location) int64 {
	local := time.Date(t.year, time.Month(t.month), t.day, t.hour, t.minute, t.second, 0, location)
	if t.summer < 0 || local.IsDST() == (t.summer > 0) {
		return local.Unix()
	}
	claimed, summer := seasons(location, local.Year())
	if t.summer > 0 {
		claimed = summer
	}
	fixed := time.FixedZone("", offsetOf(claimed))
	return time.Date(t.year, time.Month(t.month), t.day, t.hour, t.minute, t.second, 0, fixed).Unix()
}

func makeTime(m *machine, args object.Args) (value, error) {
	t, err := momentOf(m, args[0], "mktime")
	return object.Float(float64(t.unix(zoneOf(m).location))), err
}

func ascTime(m *machine, args object.Args) (value, error) {
	t, err := checkedMoment(m, args.Opt(0), "asctime")
	if err != nil {
		return absent, err
	}
	return object.String(fmt.Sprintf("%.3s %.3s %2d %02d:%02d:%02d %d",
		t.dayOfWeek(), time.Month(t.month), t.day, t.hour, t.minute, t.second, t.year)), nil
}

func cTime(m *machine, args object.Args) (value, error) {
	t, err := localTime(m, args)
	if err != nil {
		return absent, err
	}
	return ascTime(m, object.Args{t})
}

func (t *moment) dayOfWeek() time.Weekday { return time.Weekday((t.weekday + 1) % 7) }

// isoWeek returns the ISO 8601 year and week: those of the week's Thursday.
func (t *moment) isoWeek() (year, week int) {
	thursday := time.Date(t.year, time.January, t.yearDay+3-t.weekday, 0, 0, 0, 0, time.UTC)
	return thursday.Year(), (thursday.YearDay()-1)/7 + 1
}
