package time

import (
	"encoding/binary"
	"strings"
	"time"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
)

// A localZone is a machine's time zone: the one that TZ names in its environment, or else the system's.
type localZone struct {
	location         *time.Location
	standard, summer string
}

var gmt = time.FixedZone("GMT", 0)

func zoneOf(m *machine) *localZone { return object.StateOf[localZone](m) }

// chooseZone is tzset.
func chooseZone(m *machine, module *object.Module) {
	zone := zoneOf(m)
	zone.location = time.Local
	if name, ok := host.Of(m).Getenv("TZ"); ok {
		zone.location = loadZone(strings.TrimPrefix(name, ":"))
	}
	standard, summer := seasons(zone.location, time.Now().Year())
	var standardOffset, summerOffset int
	zone.standard, standardOffset = standard.Zone()
	zone.summer, summerOffset = summer.Zone()
	module.Set("timezone", object.Int(-standardOffset))
	module.Set("altzone", object.Int(-summerOffset))
	module.Set("daylight", object.Int(object.Bool(standardOffset != summerOffset).Int()))
	module.Set("tzname", object.TupleOf(object.Ref(object.ForeignStr(zone.standard)), object.Ref(object.ForeignStr(zone.summer))))
}

// seasons returns a moment of standard time and one of summer time, if the year has any.
func seasons(location *time.Location, year int) (standard, summer time.Time) {
	january := time.Date(year, time.January, 1, 0, 0, 0, 0, location)
	july := january.AddDate(0, 6, 0)
	if offsetOf(january) > offsetOf(july) {
		return july, january
	}
	return january, july
}

func offsetOf(t time.Time) int {
	_, offset := t.Zone()
	return offset
}

// loadZone takes a name such as "Europe/Paris" or a rule such as "EST5EDT,M3.2.0,M11.1.0". Anything
// else is UTC.
func loadZone(name string) *time.Location {
	if location, err := time.LoadLocation(name); err == nil {
		return location
	}
	if location, err := time.LoadLocationFromTZData(name, zoneFile(name)); err == nil {
		return location
	}
	return time.UTC
}

// zoneFile returns a TZif file that has no history and ends in a rule: the only form in which Go reads one.
func zoneFile(rule string) []byte {
	section := append([]byte("TZif2"), make([]byte, 15+4*4)...) // no indicators, leap seconds or transitions
	section = binary.BigEndian.AppendUint32(section, 1)         // one kind of local time
	section = binary.BigEndian.AppendUint32(section, 4)         // the size of its name
	section = append(section, "\x00\x00\x00\x00\x00\x00UTC\x00"...)
	return []byte(string(section) + string(section) + "\n" + rule + "\n")
}
