// Package object is the machine's data model: values, types and their slots, attribute storage,
// the layouts of the built-in objects, and the generic operations (GetAttr, Call, Binary, Iterate
// and so on) through which everything else handles them. What each built-in type can do is defined
// in the packages under types/; running bytecode is package interp's job.
//
// # Conventions
//
// An operation returns (Value, error). The error is an *Exception, which Python code can catch, or
// any other error, which stops the machine and must be passed on untouched. The zero Value is
// "absent": an unbound variable, an argument left out, an iterator's end. It never reaches Python.
//
// A native object is a struct whose first field is a Header. Make one with Alloc, turn it into a
// Value with Ref, and get it back with a type assertion, v.Object().(*T), which also accepts
// instances of Python subclasses.
//
// Arguments are a window on the caller's stack: copy them to keep them past the call.
//
// # Sharing
//
// Native types, their methods and the strings made by Name are built while the program initialises
// and never change afterwards, so every machine shares them. That is what makes a machine cheap.
// Everything else belongs to one Machine, which one goroutine uses at a time.
//
// # Limits
//
// Native code keeps a machine within its limits in three ways: Tick in any loop whose length the
// program controls, Charge before any allocation whose size it controls, and Enter and Leave around
// any recursion whose depth it controls. The generic operations do all three for their own work.
package object
