package unicodedata

import (
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/ouro/ouro/vm/internal/object"
	"golang.org/x/text/unicode/runenames"
)

const (
	ideographPrefix = "CJK UNIFIED IDEOGRAPH-"

	firstSyllable, lastSyllable = 0xAC00, 0xD7A3
)

// A Hangul syllable's name spells its three parts.
var (
	initials = [...]string{"G", "GG", "N", "D", "DD", "R", "M", "B", "BB", "S", "SS", "", "J", "JJ", "C", "K", "T", "P", "H"}
	vowels   = [...]string{
		"A", "AE", "YA", "YAE", "EO", "E", "YEO", "YE", "O", "WA", "WAE", "OE", "YO", "U", "WEO", "WE", "WI", "YU", "EU", "YI", "I",
	}
	finals = [...]string{
		"", "G", "GG", "GS", "N", "NJ", "NH", "D", "L", "LG", "LM", "LB", "LS", "LT", "LP", "LH",
		"M", "B", "BS", "S", "SS", "NG", "J", "C", "K", "T", "P", "H",
	}
)

// nameOf returns a character's name, or "".
func nameOf(r rune) string {
	if firstSyllable <= r && r <= lastSyllable {
		i := int(r - firstSyllable)
		return "HANGUL SYLLABLE " + initials[i/len(finals)/len(vowels)] + vowels[i/len(finals)%len(vowels)] + finals[i%len(finals)]
	}
	switch name := runenames.Name(r); {
	case strings.HasPrefix(name, "<CJK"):
		return fmt.Sprintf("%s%X", ideographPrefix, r)
	case strings.HasPrefix(name, "<"):
		return ""
	default:
		return name
	}
}

// aliases are other names: those of the ASCII controls, and the common abbreviations.
var aliases = [...]struct {
	code  rune
	names string
}{
	{0x00, "NULL,NUL"}, {0x01, "START OF HEADING,SOH"}, {0x02, "START OF TEXT,STX"}, {0x03, "END OF TEXT,ETX"},
	{0x04, "END OF TRANSMISSION,EOT"}, {0x05, "ENQUIRY,ENQ"}, {0x06, "ACKNOWLEDGE,ACK"}, {0x07, "ALERT,BEL"},
	{0x08, "BACKSPACE,BS"}, {0x09, "CHARACTER TABULATION,HORIZONTAL TABULATION,HT,TAB"},
	{0x0A, "LINE FEED,NEW LINE,END OF LINE,LF,NL,EOL"}, {0x0B, "LINE TABULATION,VERTICAL TABULATION,VT"},
	{0x0C, "FORM FEED,FF"}, {0x0D, "CARRIAGE RETURN,CR"}, {0x0E, "SHIFT OUT,SO"}, {0x0F, "SHIFT IN,SI"},
	{0x10, "DATA LINK ESCAPE,DLE"}, {0x11, "DEVICE CONTROL ONE,DC1"}, {0x12, "DEVICE CONTROL TWO,DC2"},
	{0x13, "DEVICE CONTROL THREE,DC3"}, {0x14, "DEVICE CONTROL FOUR,DC4"}, {0x15, "NEGATIVE ACKNOWLEDGE,NAK"},
	{0x16, "SYNCHRONOUS IDLE,SYN"}, {0x17, "END OF TRANSMISSION BLOCK,ETB"}, {0x18, "CANCEL,CAN"},
	{0x19, "END OF MEDIUM,EM"}, {0x1A, "SUBSTITUTE,SUB"}, {0x1B, "ESCAPE,ESC"}, {0x1C, "FILE SEPARATOR,FS"},
	{0x1D, "GROUP SEPARATOR,GS"}, {0x1E, "RECORD SEPARATOR,RS"}, {0x1F, "UNIT SEPARATOR,US"}, {0x20, "SP"},
	{0x7F, "DELETE,DEL"}, {0x85, "NEXT LINE,NEL"}, {0xA0, "NBSP"}, {0xAD, "SHY"},
	{0x1A2, "LATIN CAPITAL LETTER GHA"}, {0x1A3, "LATIN SMALL LETTER GHA"},
	{0x200B, "ZWSP"}, {0x200C, "ZWNJ"}, {0x200D, "ZWJ"}, {0x200E, "LRM"}, {0x200F, "RLM"}, {0x202F, "NNBSP"},
	{0x2060, "WJ"}, {0xFE0E, "VS15"}, {0xFE0F, "VS16"}, {0xFEFF, "BYTE ORDER MARK,BOM,ZWNBSP"},
}

// namedRanges hold every character with a name, other than the unified ideographs.
var namedRanges = [...][2]rune{{0, 0x33FF}, {0x4DC0, 0x4DFF}, {0xA000, 0xD7FF}, {0xF900, 0x1FFFF}, {0x2F800, 0x2FA1F}, {0xE0000, 0xE01EF}}

var byName = sync.OnceValue(func() map[string]rune {
	table := make(map[string]rune, 48_000)
	for _, named := range namedRanges {
		for r := named[0]; r <= named[1]; r++ {
			if name := nameOf(r); name != "" {
				table[name] = r
			}
		}
	}
	for _, alias := range aliases {
		for name := range strings.SplitSeq(alias.names, ",") {
			table[name] = alias.code
		}
	}
	return table
})

func lookup(_ *object.Machine, args object.Args) (object.Value, error) {
	const longestName = 256
	given, err := object.StrArgument(args[0], "lookup() argument")
	if err != nil {
		return object.Absent, err
	}
	if given.Len() > longestName {
		return object.Absent, object.Errorf(object.KeyError, "name too long")
	}
	name := strings.ToUpper(given.Text())
	if code, err := strconv.ParseInt(strings.TrimPrefix(name, ideographPrefix), 16, 32); err == nil && nameOf(rune(code)) == name {
		return object.Ref(object.Char(rune(code))), nil
	}
	if r, ok := byName()[name]; ok {
		return object.Ref(object.Char(r)), nil
	}
	return object.Absent, object.Errorf(object.KeyError, "undefined character name '%s'", given.Text())
}
