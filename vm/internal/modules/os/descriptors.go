package os

import (
	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/records"
)

// This file holds the functions that take the machine's file descriptors.

var terminalSize = records.Define("os.terminal_size", "columns lines", "")

func descriptorFunctions() []object.Func {
	return []object.Func{
		object.Fn("read(fd, length, /)", onDescriptor(read)),
		object.Fn("write(fd, data, /)", onDescriptor(write)),
		object.Fn("lseek(fd, position, whence, /)", onDescriptor(seek)),
		object.Fn("fstat(fd)", onDescriptor(fstat)),
		object.Fn("dup(fd, /)", onDescriptor(duplicate)),
		object.Fn("dup2(fd, fd2, inheritable=)", onDescriptor(duplicate)),
		object.Fn("fsync(fd)", onDescriptor(func(_ *machine, file *host.Handle, _ object.Args) (value, error) {
			return none, file.Sync()
		})),
		object.Fn("ftruncate(fd, length, /)", withNumber(func(file *host.Handle, size int) error { return file.Truncate(int64(size)) })),
		object.Fn("fchmod(fd, mode)", withNumber(func(file *host.Handle, mode int) error { return file.Chmod(host.FileMode(mode)) })),
		object.Fn("get_terminal_size(fd=, /)", onDescriptor(func(_ *machine, file *host.Handle, _ object.Args) (value, error) {
			columns, lines, err := file.TerminalSize()
			return terminalSize.New(object.Int(columns), object.Int(lines)), err
		})),
		object.Fn("close(fd)", closeDescriptor),
		object.Fn("isatty(fd, /)", isTerminal),
		object.Fn("pipe()", func(m *machine, _ object.Args) (value, error) {
			reading, writing, err := host.Pipe(m)
			return object.TupleOf(object.Int(reading), object.Int(writing)), err
		}),
	}
}

// onDescriptor makes a function whose first argument is a descriptor: standard output, if it is optional.
func onDescriptor(do func(*machine, *host.Handle, object.Args) (value, error)) object.NativeFunc {
	return func(m *machine, args object.Args) (value, error) {
		fd, err := object.ToInt(m, args.Or(0, object.Int(1)))
		if err != nil {
			return absent, err
		}
		file, err := host.Of(m).Handle(fd)
		if err != nil {
			return absent, err
		}
		return do(m, file, args)
	}
}

func withNumber(do func(*host.Handle, int) error) object.NativeFunc {
	return onDescriptor(func(m *machine, file *host.Handle, args object.Args) (value, error) {
		number, err := object.ToInt(m, args[1])
		if err != nil {
			return absent, err
		}
		return none, do(file, number)
	})
}

func read(m *machine, file *host.Handle, args object.Args) (value, error) {
	size, err := object.ToInt(m, args[1])
	if size < 0 {
		err = host.OSError(host.EINVAL)
	}
	if err == nil {
		err = m.Charge(size, 1)
	}
	if err != nil {
		return absent, err
	}
	data := make([]byte, size)
	count, err := file.Read(m, data)
	return object.NewBytes(string(data[:count])), err
}

func write(m *machine, file *host.Handle, args object.Args) (value, error) {
	data, err := object.BytesLike(args[1])
	if err != nil {
		return absent, err
	}
	count, err := file.Write(m, data)
	return object.Int(count), err
}

func seek(m *machine, file *host.Handle, args object.Args) (value, error) {
	offset, err := object.ToInt(m, args[1])
	if err != nil {
		return absent, err
	}
	whence, err := object.ToInt(m, args[2])
	if err != nil {
		return absent, err
	}
	position, err := file.Seek(int64(offset), whence)
	return object.Int(position), err
}

func fstat(_ *machine, file *host.Handle, _ object.Args) (value, error) {
	return described(file.Stat())
}

func duplicate(m *machine, file *host.Handle, args object.Args) (value, error) {
	fd, err := object.ToInt(m, args.Or(1, object.Int(-1)))
	if fd < 0 && len(args) > 1 {
		err = host.OSError(host.EBADF)
	}
	if err == nil {
		fd, err = host.Of(m).Duplicate(file, fd)
	}
	return object.Int(fd), err
}

func closeDescriptor(m *machine, args object.Args) (value, error) {
	fd, err := object.ToInt(m, args[0])
	if err != nil {
		return absent, err
	}
	return none, host.Of(m).CloseDescriptor(fd)
}

func isTerminal(m *machine, args object.Args) (value, error) {
	fd, err := object.ToInt(m, args[0])
	file, missing := host.Of(m).Handle(fd)
	return object.Bool(missing == nil && file.IsTerminal()), err
}
