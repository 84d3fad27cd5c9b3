// Package numbers defines int, bool, float and complex: their arithmetic, conversions, parsing and
// formatting.
//
// An int is a machine word while it fits and a math/big number after that. Every operator tries the
// word first. Work on big numbers is charged before it starts and done in pieces (see pieces.go),
// so that a limit or a cancellation can stop it.
package numbers
