package object

// A Bytes is a bytes.
type Bytes struct {
	Header
	Data string
}

// NewBytes returns a bytes.
func NewBytes(data string) Value { return Ref(&Bytes{Header{BytesType}, data}) }

// A ByteArray is a bytearray.
type ByteArray struct {
	Header
	Data []byte
}

// NewByteArray returns a bytearray that owns data.
func NewByteArray(data []byte) *ByteArray {
	return &ByteArray{Header: Header{ByteArrayType}, Data: data}
}

// A Buffer is a bytes-like object.
type Buffer interface {
	Object
	// Buffer returns the contents themselves, which are good until Python code next runs.
	Buffer() (data []byte, writable bool, err error)
}

// Buffer implements Buffer.
func (b *Bytes) Buffer() ([]byte, bool, error) { return ViewBytes(b.Data), false, nil }

// Buffer implements Buffer.
func (b *ByteArray) Buffer() ([]byte, bool, error) { return b.Data, true, nil }

// BytesLike returns the contents of a Buffer, to be read only.
func BytesLike(v Value) ([]byte, error) {
	buffer, ok := v.Object().(Buffer)
	if !ok {
		return nil, Errorf(TypeError, "a bytes-like object is required, not '%s'", v.TypeName())
	}
	data, _, err := buffer.Buffer()
	return data, err
}
