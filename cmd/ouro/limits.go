package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/ouro/ouro/cmd/ouro/internal/heap"
	"github.com/ouro/ouro/vm"
)

// limits are what the options allow a program. Zero is no limit.
type limits struct {
	timeout       time.Duration
	steps, memory int64
	sandbox       bool
}

func defineLimits(o *options) *limits {
	l := new(limits)
	o.Func("timeout", "stop the program after this `TIME`, such as 2s or 500ms", func(text string) (err error) {
		l.timeout, err = parseTime(text)
		return err
	})
	o.Func("max-steps", "stop the program after `N` steps", func(text string) (err error) {
		if l.steps, err = strconv.ParseInt(strings.ReplaceAll(text, "_", ""), 10, 64); err != nil || l.steps < 1 {
			return errors.New("it is a whole number above 0")
		}
		return nil
	})
	o.Func("max-memory", "stop the program if its live data passes this `SIZE`, such as 128MiB", func(text string) (err error) {
		l.memory, err = parseSize(text)
		return err
	})
	o.BoolVar(&l.sandbox, "sandbox", false, "give the program no files and no environment")
	return l
}

// parseTime takes a bare number for seconds, as timeout(1) does.
func parseTime(text string) (time.Duration, error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	duration, err := time.ParseDuration(text)
	if err != nil || duration <= 0 {
		return 0, errors.New("it is a time above 0, such as 2s, 500ms or 1m30s")
	}
	return duration, nil
}

func parseSize(text string) (int64, error) {
	units := map[string]float64{
		"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30,
	}
	unit := strings.TrimLeft(text, "0123456789.")
	number, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	size := number * units[strings.ToLower(strings.TrimSpace(unit))]
	if err != nil || size < 1 || size > math.MaxInt64/4 {
		return 0, errors.New("it is a size above 0, such as 128MiB, 2GiB or 500MB")
	}
	return int64(size), nil
}

// processOverhead is about what the process needs besides the program's data.
const processOverhead = 16 << 20

// impose puts the limits on a machine's configuration and on its context.
func (l *limits) impose(ctx context.Context, config *vm.Config) (context.Context, func()) {
	config.MaxSteps, config.MaxMemory = l.steps, l.memory
	if l.sandbox {
		config.SystemFiles, config.Environment, config.Path, config.Executable = false, nil, nil, ""
	}
	if l.memory > 0 {
		// Left alone, the collector would trade more memory for speed than the limit leaves room for.
		heap.Limit(2*l.memory + processOverhead)
	}
	if l.timeout > 0 {
		return context.WithTimeoutCause(ctx, l.timeout, fmt.Errorf("the time limit of %v was reached", l.timeout))
	}
	return ctx, func() {}
}
