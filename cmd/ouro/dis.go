package main

import (
	"context"
	"fmt"
	"os"

	"github.com/ouro/ouro/assembler"
	"github.com/ouro/ouro/internal/compiler"
	"github.com/ouro/ouro/internal/sources"
	"github.com/ouro/ouro/vm/bytecode"
)

var disCommand = command{
	name:     "dis",
	synopsis: "dis [OPTIONS] FILE",
	summary:  "List the bytecode of a source, .ouc or .img file",
	define:   defineDis,
}

func defineDis(o *options) action {
	tools := defineToolchain(o, compiler.ImageLevel)

	return func(ctx context.Context, args []string) error {
		if len(args) != 1 {
			return usagef("name one file")
		}
		path := args[0]
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		switch kindOf(path, data) {
		case imageFile:
			return naming(path, listImage(data))
		case moduleFile:
			return naming(path, listModule(data))
		}
		translate, err := tools.translator(ctx)
		if err != nil {
			return err
		}
		outcome := translate.Files(ctx, []sources.File{sources.One(path).Holding(data)}, tools.optimize)[0]
		if err := reportOutcomes(os.Stderr, outcome); err != nil {
			return err
		}
		return listModule(outcome.Data)
	}
}

func listModule(data []byte) error {
	module, err := bytecode.DecodeModule(data)
	if err == nil {
		_, err = fmt.Print(assembler.Disassemble(module.Code))
	}
	return err
}

func listImage(data []byte) error {
	opened, err := bytecode.OpenImage(data)
	if err != nil {
		return err
	}
	for i, name := range opened.Names() {
		if i > 0 {
			fmt.Println()
		}
		fmt.Printf("module %s\n\n", name)
		if err := listModule(opened.File(name)); err != nil {
			return err
		}
	}
	return nil
}
