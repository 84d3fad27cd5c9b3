package bytecode_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/ouro/ouro/bootstrap/image"
	"github.com/ouro/ouro/vm/bytecode"
)

// The embedded image is not verified when it is loaded, so it is here.
func TestTrustedImageHoldsWhatAVerifiedOneDoes(t *testing.T) {
	trusted, err := image.Open()
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range trusted.Names() {
		verified, err := bytecode.DecodeModule(trusted.File(name))
		if err != nil {
			t.Fatal(name, err)
		}
		outlined, err := trusted.Module(name)
		if err != nil {
			t.Fatal(name, err)
		}
		compareOutline(t, outlined.Code, verified.Code)
		if !bytes.Equal(outlined.Encode(), verified.Encode()) {
			t.Errorf("module %s is not the same once its outlines are whole", name)
		}
	}
}

func compareOutline(t *testing.T, outline, want *bytecode.Code) {
	free := func(c *bytecode.Code) []bytecode.Slot {
		return slices.DeleteFunc(slices.Clone(c.Slots), func(s bytecode.Slot) bool { return s.Kind != bytecode.Free })
	}
	switch {
	case outline.QualName != want.QualName || outline.Parameters() != want.Parameters() || !slices.Equal(free(outline), free(want)):
		t.Errorf("the outline of %s is %+v", want.QualName, outline)
	case want.Flags&bytecode.Docstring != 0 && outline.Constants[0] != want.Constants[0]:
		t.Errorf("the outline of %s has the docstring %q", want.QualName, outline.Constants[0])
	case want.Flags&bytecode.Function != 0 && outline.Instructions != nil:
		t.Errorf("%s was decoded before it was needed", want.QualName)
	}
	for i, child := range outline.Whole().Children {
		compareOutline(t, child, want.Children[i])
	}
}
