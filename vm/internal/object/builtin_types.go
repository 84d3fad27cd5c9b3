package object

// Every type has a type and a dict, so these two exist before any is declared.
var typeType, dictType = new(Type), new(Type)

// The built-in types that more than one package needs to name.
var (
	ObjectType = NewType("object", nil, Subclassable|HasAttrs)
	TypeType   = typeType.declare("type", ObjectType, Subclassable|HasWeakRefs)

	NoneType           = NewType("NoneType", ObjectType, 0)
	NotImplementedType = NewType("NotImplementedType", ObjectType, 0)
	EllipsisType       = NewType("ellipsis", ObjectType, 0)

	IntType     = NewType("int", ObjectType, Subclassable|MatchesSelf)
	BoolType    = NewType("bool", IntType, 0)
	FloatType   = NewType("float", ObjectType, Subclassable|MatchesSelf)
	ComplexType = NewType("complex", ObjectType, Subclassable)

	StrType       = NewType("str", ObjectType, Subclassable|MatchesSelf|Concatenates)
	BytesType     = NewType("bytes", ObjectType, Subclassable|MatchesSelf|Concatenates)
	ByteArrayType = NewType("bytearray", ObjectType, Subclassable|MatchesSelf|Concatenates)

	TupleType = NewType("tuple", ObjectType, Subclassable|MatchesSelf|Concatenates|MatchesSequence)
	ListType  = NewType("list", ObjectType, Subclassable|MatchesSelf|Concatenates|MatchesSequence)
	RangeType = NewType("range", ObjectType, MatchesSequence)
	SliceType = NewType("slice", ObjectType, 0)

	EnumerateType = NewType("enumerate", ObjectType, Subclassable)

	DictType      = dictType.declare("dict", ObjectType, Subclassable|MatchesSelf|MatchesMapping)
	SetType       = NewType("set", ObjectType, Subclassable|MatchesSelf|HasWeakRefs)
	FrozenSetType = NewType("frozenset", ObjectType, Subclassable|MatchesSelf|HasWeakRefs)

	ModuleType    = NewType("module", ObjectType, Subclassable|HasDict|HasWeakRefs)
	CellType      = NewType("cell", ObjectType, 0)
	FunctionType  = NewType("function", ObjectType, HasDict|HasWeakRefs|MethodLike)
	TracebackType = NewType("traceback", ObjectType, 0)

	MethodType       = NewType("method", ObjectType, HasWeakRefs)
	PropertyType     = NewType("property", ObjectType, Subclassable)
	ClassMethodType  = NewType("classmethod", ObjectType, Subclassable|HasDict)
	StaticMethodType = NewType("staticmethod", ObjectType, Subclassable|HasDict)

	BuiltinType               = NewType("builtin_function_or_method", ObjectType, HasWeakRefs)
	MethodWrapperType         = NewType("method-wrapper", ObjectType, 0)
	MethodDescriptorType      = NewType("method_descriptor", ObjectType, MethodLike)
	WrapperDescriptorType     = NewType("wrapper_descriptor", ObjectType, MethodLike)
	ClassMethodDescriptorType = NewType("classmethod_descriptor", ObjectType, 0)
	GetSetType                = NewType("getset_descriptor", ObjectType, 0)
	MemberType                = NewType("member_descriptor", ObjectType, 0)
)

// The singletons that are not tags.
var (
	NotImplemented = Ref(&Header{NotImplementedType})
	Ellipsis       = Ref(&Header{EllipsisType})
)

// The names that this package looks up.
var (
	nameModule       = Name("__module__")
	nameName         = Name("__name__")
	nameIter         = Name("__iter__")
	nameNew          = Name("__new__")
	nameKeys         = Name("keys")
	nameClass        = Name("__class__")
	nameClassGetItem = Name("__class_getitem__")
	nameLengthHint   = Name("__length_hint__")
	nameFormat       = Name("__format__")
	nameInstance     = Name("__instancecheck__")
	nameSubclass     = Name("__subclasscheck__")
	nameBases        = Name("__bases__")
)
