package time

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/ouro/ouro/vm/internal/object"
)

// strftime has the directives, flags and widths of the GNU C library, in the C locale.

// A directive is "%", flags, a width and a letter.
type directive struct {
	padding byte // '-', '_', '0', or 0 for the letter's own
	upper   bool
	width   int
	letter  byte // 0 if the format ends first
}

const widestField = 1024

var compounds = map[byte]string{
	'c': "%a %b %e %H:%M:%S %Y", 'D': "%m/%d/%y", 'x': "%m/%d/%y", 'F': "%Y-%m-%d",
	'T': "%H:%M:%S", 'X': "%H:%M:%S", 'R': "%H:%M", 'r': "%I:%M:%S %p",
}

func strftime(m *machine, args object.Args) (value, error) {
	format, err := object.StrArgument(args[0], "strftime() argument 1")
	if err != nil {
		return absent, err
	}
	t, err := checkedMoment(m, args.Opt(1), "strftime")
	if err != nil {
		return absent, err
	}
	text, err := t.format(m, format.Text())
	return object.String(text), err
}

func (t *moment) format(m *machine, format string) (string, error) {
	var out strings.Builder
	for {
		literal, rest, found := strings.Cut(format, "%")
		if out.WriteString(literal); !found {
			return out.String(), nil
		}
		d, size := parseDirective(rest)
		field, err := t.expand(m, d)
		if err == nil {
			err = m.Charge(len(literal)+len(field)+64, 1)
		}
		if err != nil {
			return "", err
		}
		if field == "" && d.letter != 'Z' && d.letter != 'z' {
			field = "%" + rest[:size]
		}
		out.WriteString(field)
		format = rest[size:]
	}
}

func parseDirective(text string) (d directive, size int) {
	for ; size < len(text) && strings.IndexByte("-_0^#", text[size]) >= 0; size++ {
		if flag := text[size]; flag == '^' || flag == '#' {
			d.upper = true
		} else {
			d.padding = flag
		}
	}
	for ; size < len(text) && '0' <= text[size] && text[size] <= '9'; size++ {
		d.width = min(10*d.width+int(text[size]-'0'), widestField)
	}
	if size < len(text) && (text[size] == 'E' || text[size] == 'O') { // the C locale has no other numerals
		size++
	}
	if size < len(text) {
		d.letter = text[size]
		size++
	}
	return d, size
}

// expand returns a directive's text, which is empty if the letter is unknown.
func (t *moment) expand(m *machine, d directive) (text string, err error) {
	if number, width, padding := t.number(m, d.letter); width > 0 {
		if d.padding == '-' {
			width, d.padding = 0, '_'
		}
		return padded(strconv.FormatInt(number, 10), max(width, d.width), cmp.Or(d.padding, padding)), nil
	}
	if compound, ok := compounds[d.letter]; ok {
		text, err = t.format(m, compound)
	} else if text = t.word(m, d.letter); text == "" {
		return "", nil
	}
	if d.upper {
		text = strings.ToUpper(text)
	}
	return padded(text, d.width, d.padding), err
}

func padded(text string, width int, padding byte) string {
	missing := max(0, width-len(text))
	if padding != '0' {
		return strings.Repeat(" ", missing) + text
	}
	digits := strings.TrimPrefix(text, "-")
	return text[:len(text)-len(digits)] + strings.Repeat("0", missing) + digits
}

// number returns a numeric field with its usual width and padding. The width is 0 for any other letter.
func (t *moment) number(m *machine, letter byte) (_ int64, width int, padding byte) {
	n, width, padding := 0, 2, byte('0')
	switch letter {
	case 'Y':
		n, width = t.year, 1
	case 'C':
		n, width = (t.year-lastTwoDigits(t.year))/100, 1
	case 'y':
		n = lastTwoDigits(t.year)
	case 'm':
		n = t.month
	case 'd', 'e':
		n = t.day
	case 'H', 'k':
		n = t.hour
	case 'I', 'l':
		n = (t.hour+11)%12 + 1
	case 'M':
		n = t.minute
	case 'S':
		n = t.second
	case 'j':
		n, width = t.yearDay, 3
	case 'u':
		n, width = t.weekday+1, 1
	case 'w':
		n, width = int(t.dayOfWeek()), 1
	case 'U':
		n = (t.yearDay + 6 - int(t.dayOfWeek())) / 7
	case 'W':
		n = (t.yearDay + 6 - t.weekday) / 7
	case 'V':
		_, n = t.isoWeek()
	case 'G':
		n, _ = t.isoWeek()
		width = 1
	case 'g':
		n, _ = t.isoWeek()
		n = lastTwoDigits(n)
	case 's':
		return t.unix(zoneOf(m).location), 1, '_'
	default:
		width = 0
	}
	if letter == 'e' || letter == 'k' || letter == 'l' {
		padding = '_'
	}
	return int64(n), width, padding
}

func lastTwoDigits(year int) int { return (year%100 + 100) % 100 }

func (t *moment) word(m *machine, letter byte) string {
	switch letter {
	case 'a':
		return t.dayOfWeek().String()[:3]
	case 'A':
		return t.dayOfWeek().String()
	case 'b', 'h':
		return time.Month(t.month).String()[:3]
	case 'B':
		return time.Month(t.month).String()
	case 'p':
		return [...]string{"AM", "PM"}[t.hour/12]
	case 'P':
		return [...]string{"am", "pm"}[t.hour/12]
	case 'n':
		return "\n"
	case 't':
		return "\t"
	case '%':
		return "%"
	case 'z':
		if t.summer >= 0 {
			return time.Time{}.In(time.FixedZone("", t.offset)).Format("-0700")
		}
	case 'Z':
		return t.zoneName(zoneOf(m))
	}
	return ""
}

func (t *moment) zoneName(local *localZone) string {
	switch name, ok := t.zone.Str(); {
	case ok:
		return name.Text()
	case t.summer > 0:
		return local.summer
	case t.summer == 0:
		return local.standard
	}
	return ""
}
