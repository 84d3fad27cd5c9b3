package object

// The built-in exceptions. Exception itself is ExceptionType, since Exception is the struct.
var (
	BaseException      = NewType("BaseException", ObjectType, Subclassable|HasDict)
	BaseExceptionGroup = NewType("BaseExceptionGroup", BaseException, Subclassable)
	GeneratorExit      = NewType("GeneratorExit", BaseException, Subclassable)
	KeyboardInterrupt  = NewType("KeyboardInterrupt", BaseException, Subclassable)
	SystemExit         = NewType("SystemExit", BaseException, Subclassable)
	ExceptionType      = NewType("Exception", BaseException, Subclassable)
	ExceptionGroup     = NewType("ExceptionGroup", BaseExceptionGroup, Subclassable).AlsoExtending(ExceptionType)

	ArithmeticError         = NewType("ArithmeticError", ExceptionType, Subclassable)
	FloatingPointError      = NewType("FloatingPointError", ArithmeticError, Subclassable)
	OverflowError           = NewType("OverflowError", ArithmeticError, Subclassable)
	ZeroDivisionError       = NewType("ZeroDivisionError", ArithmeticError, Subclassable)
	AssertionError          = NewType("AssertionError", ExceptionType, Subclassable)
	AttributeError          = NewType("AttributeError", ExceptionType, Subclassable)
	BufferError             = NewType("BufferError", ExceptionType, Subclassable)
	EOFError                = NewType("EOFError", ExceptionType, Subclassable)
	ImportError             = NewType("ImportError", ExceptionType, Subclassable)
	ModuleNotFoundError     = NewType("ModuleNotFoundError", ImportError, Subclassable)
	LookupError             = NewType("LookupError", ExceptionType, Subclassable)
	IndexError              = NewType("IndexError", LookupError, Subclassable)
	KeyError                = NewType("KeyError", LookupError, Subclassable)
	MemoryError             = NewType("MemoryError", ExceptionType, Subclassable)
	NameError               = NewType("NameError", ExceptionType, Subclassable)
	UnboundLocalError       = NewType("UnboundLocalError", NameError, Subclassable)
	ReferenceError          = NewType("ReferenceError", ExceptionType, Subclassable)
	RuntimeError            = NewType("RuntimeError", ExceptionType, Subclassable)
	NotImplementedError     = NewType("NotImplementedError", RuntimeError, Subclassable)
	PythonFinalizationError = NewType("PythonFinalizationError", RuntimeError, Subclassable)
	RecursionError          = NewType("RecursionError", RuntimeError, Subclassable)
	StopAsyncIteration      = NewType("StopAsyncIteration", ExceptionType, Subclassable)
	StopIteration           = NewType("StopIteration", ExceptionType, Subclassable)
	SyntaxError             = NewType("SyntaxError", ExceptionType, Subclassable)
	IndentationError        = NewType("IndentationError", SyntaxError, Subclassable)
	TabError                = NewType("TabError", IndentationError, Subclassable)
	SystemError             = NewType("SystemError", ExceptionType, Subclassable)
	TypeError               = NewType("TypeError", ExceptionType, Subclassable)
	ValueError              = NewType("ValueError", ExceptionType, Subclassable)
	UnicodeError            = NewType("UnicodeError", ValueError, Subclassable)
	UnicodeDecodeError      = NewType("UnicodeDecodeError", UnicodeError, Subclassable)
	UnicodeEncodeError      = NewType("UnicodeEncodeError", UnicodeError, Subclassable)
	UnicodeTranslateError   = NewType("UnicodeTranslateError", UnicodeError, Subclassable)

	OSError                = NewType("OSError", ExceptionType, Subclassable)
	BlockingIOError        = NewType("BlockingIOError", OSError, Subclassable)
	ChildProcessError      = NewType("ChildProcessError", OSError, Subclassable)
	ConnectionError        = NewType("ConnectionError", OSError, Subclassable)
	BrokenPipeError        = NewType("BrokenPipeError", ConnectionError, Subclassable)
	ConnectionAbortedError = NewType("ConnectionAbortedError", ConnectionError, Subclassable)
	ConnectionRefusedError = NewType("ConnectionRefusedError", ConnectionError, Subclassable)
	ConnectionResetError   = NewType("ConnectionResetError", ConnectionError, Subclassable)
	FileExistsError        = NewType("FileExistsError", OSError, Subclassable)
	FileNotFoundError      = NewType("FileNotFoundError", OSError, Subclassable)
	InterruptedError       = NewType("InterruptedError", OSError, Subclassable)
	IsADirectoryError      = NewType("IsADirectoryError", OSError, Subclassable)
	NotADirectoryError     = NewType("NotADirectoryError", OSError, Subclassable)
	PermissionError        = NewType("PermissionError", OSError, Subclassable)
	ProcessLookupError     = NewType("ProcessLookupError", OSError, Subclassable)
	TimeoutError           = NewType("TimeoutError", OSError, Subclassable)

	Warning                   = NewType("Warning", ExceptionType, Subclassable)
	BytesWarning              = NewType("BytesWarning", Warning, Subclassable)
	DeprecationWarning        = NewType("DeprecationWarning", Warning, Subclassable)
	EncodingWarning           = NewType("EncodingWarning", Warning, Subclassable)
	FutureWarning             = NewType("FutureWarning", Warning, Subclassable)
	ImportWarning             = NewType("ImportWarning", Warning, Subclassable)
	PendingDeprecationWarning = NewType("PendingDeprecationWarning", Warning, Subclassable)
	ResourceWarning           = NewType("ResourceWarning", Warning, Subclassable)
	RuntimeWarning            = NewType("RuntimeWarning", Warning, Subclassable)
	SyntaxWarning             = NewType("SyntaxWarning", Warning, Subclassable)
	UnicodeWarning            = NewType("UnicodeWarning", Warning, Subclassable)
	UserWarning               = NewType("UserWarning", Warning, Subclassable)
)

// ExceptionTypes returns the built-in exceptions, each after its base.
func ExceptionTypes() []*Type {
	return []*Type{
		BaseException, BaseExceptionGroup, GeneratorExit, KeyboardInterrupt, SystemExit, ExceptionType,
		ArithmeticError, FloatingPointError, OverflowError, ZeroDivisionError, AssertionError,
		AttributeError, BufferError, EOFError, ImportError, ModuleNotFoundError, LookupError, IndexError,
		KeyError, MemoryError, NameError, UnboundLocalError, ReferenceError, RuntimeError,
		NotImplementedError, PythonFinalizationError, RecursionError, StopAsyncIteration, StopIteration,
		SyntaxError, IndentationError, TabError, SystemError, TypeError, ValueError, UnicodeError,
		UnicodeDecodeError, UnicodeEncodeError, UnicodeTranslateError, OSError, BlockingIOError,
		ChildProcessError, ConnectionError, BrokenPipeError, ConnectionAbortedError, ConnectionRefusedError,
		ConnectionResetError, FileExistsError, FileNotFoundError, InterruptedError, IsADirectoryError,
		NotADirectoryError, PermissionError, ProcessLookupError, TimeoutError, Warning, BytesWarning,
		DeprecationWarning, EncodingWarning, FutureWarning, ImportWarning, PendingDeprecationWarning,
		ResourceWarning, RuntimeWarning, SyntaxWarning, UnicodeWarning, UserWarning, ExceptionGroup,
	}
}
