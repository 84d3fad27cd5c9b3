package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// A usage is what one run took: seconds on the clock, start-up included, and its peak resident bytes.
type usage struct{ seconds, peak float64 }

// keep makes u the better of itself and another, if it has been measured at all.
func (u *usage) keep(other usage) {
	if u.seconds == 0 {
		*u = other
	}
	u.seconds, u.peak = min(u.seconds, other.seconds), min(u.peak, other.peak)
}

// measure runs a command, with some more variables in its environment.
func measure(environment []string, command string, args ...string) (usage, []byte, error) {
	var stdout, stderr bytes.Buffer
	process := exec.Command(command, args...)
	process.Stdout, process.Stderr, process.Env = &stdout, &stderr, append(plainEnvironment(), environment...)
	start := time.Now()
	if err := process.Run(); err != nil {
		return usage{}, nil, fmt.Errorf("%s: %w\n%s", process, err, &stderr)
	}
	return usage{time.Since(start).Seconds(), peakMemory(process.ProcessState)}, stdout.Bytes(), nil
}

// plainEnvironment leaves out the variables that tune Python or Go, such as PYTHONUNBUFFERED.
func plainEnvironment() []string {
	return slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "PYTHON") || strings.HasPrefix(variable, "GO")
	})
}

// A job is a command to measure.
type job struct{ environment, words []string }

// alternate returns the best run of each of some jobs.
func alternate(rounds int, jobs ...job) ([]usage, error) {
	best := make([]usage, len(jobs))
	for range rounds {
		for i, job := range jobs {
			used, _, err := measure(job.environment, job.words[0], job.words[1:]...)
			if err != nil {
				return nil, err
			}
			best[i].keep(used)
		}
	}
	return best, nil
}
