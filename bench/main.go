// Bench runs the programs in bench/programs on ouro and on its peers, checks what each prints, and
// prints ouro's speed and memory as ratios. It also measures compiling, start-up and the bootstrap.
//
// Runs are interleaved, so that a slow spell of the machine falls on every implementation alike, and
// the best of several counts. `make bench` runs it at the top of the checkout.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// An implementation is a Python to measure.
type implementation struct {
	name, command string
	flags         []string
}

// limitFlags turn every limit on, and none is reached.
var limitFlags = []string{"--timeout=1h", "--max-steps=1000000000000", "--max-memory=1GiB"}

type settings struct {
	ouro, python implementation
	others       []implementation // those that may be unable to run a program
	rounds       int
	only         *regexp.Regexp
}

func main() {
	log.SetFlags(0)
	ouro := flag.String("ouro", "bin/ouro", "the ouro to measure")
	python := flag.String("python", "/usr/bin/python3", "the CPython to compare with")
	pypy := flag.String("pypy", "pypy3", "a PyPy, left out if it is not there")
	gpython := flag.String("gpython", "build/gpython", "a gpython, left out if it is not there")
	limited := flag.String("limited", "bin/ouro", "an ouro to run under limits, left out if it is not there")
	folder := flag.String("programs", "bench/programs", "a folder of NAME.py and NAME.out")
	rounds := flag.Int("rounds", 5, "how many times to run each program")
	only := flag.String("only", "", "measure only what this regular expression matches")
	flag.Parse()

	pattern, err := regexp.Compile(*only)
	if err != nil {
		log.Fatal(err)
	}
	s := settings{ouro: implementation{"ouro", *ouro, nil}, python: implementation{"CPython", *python, nil}, rounds: max(*rounds, 1), only: pattern}
	for _, other := range []implementation{{"PyPy", *pypy, nil}, {"gpython", *gpython, nil}, {"limited ouro", *limited, limitFlags}} {
		if _, err := exec.LookPath(other.command); err == nil {
			s.others = append(s.others, other)
		}
	}
	if err := s.measurePrograms(*folder); err != nil {
		log.Fatal(err)
	}
	if err := s.measureTools(); err != nil {
		log.Fatal(err)
	}
}

func (s *settings) measurePrograms(folder string) error {
	files, err := filepath.Glob(filepath.Join(folder, "*.py"))
	if err != nil {
		return err
	}
	columns := []string{"Program", "ouro, s", "Speed ÷ CPython's", "Memory ÷ CPython's"}
	for _, other := range s.others {
		columns = append(columns, "Speed ÷ "+other.name+"'s")
	}
	printHeader(columns...)
	ratios := make([][]float64, len(columns)-2)
	for _, file := range files {
		name := strings.TrimSuffix(filepath.Base(file), ".py")
		if !s.only.MatchString(name) {
			continue
		}
		best, err := s.race(file)
		if err != nil {
			return err
		}
		row := []float64{best[1].seconds / best[0].seconds, best[0].peak / best[1].peak}
		for _, other := range best[2:] {
			row = append(row, other.seconds/best[0].seconds)
		}
		for i, ratio := range row {
			ratios[i] = append(ratios[i], ratio)
		}
		printRow(name, fmt.Sprintf("%.2f", best[0].seconds), row)
	}
	means := make([]float64, len(ratios))
	for i, column := range ratios {
		means[i] = geometricMean(column)
	}
	printRow("**geometric mean**", "", means)
	return nil
}

// race returns the best run of a program on ouro, CPython and each of the others. One of the others
// that fails, or prints something else, has no time.
func (s *settings) race(file string) ([]usage, error) {
	expected, err := os.ReadFile(strings.TrimSuffix(file, ".py") + ".out")
	if err != nil {
		return nil, err
	}
	field := append([]implementation{s.ouro, s.python}, s.others...)
	best := make([]usage, len(field))
	for round := range s.rounds {
		for i, runner := range field {
			if math.IsNaN(best[i].seconds) || round > 0 && runner.name == "gpython" { // too slow to repeat
				continue
			}
			used, output, err := measure(nil, runner.command, append(slices.Clip(runner.flags), file)...)
			if err == nil && !bytes.Equal(output, expected) {
				err = fmt.Errorf("%s %s printed\n%s\nand not\n%s", runner.command, file, output, expected)
			}
			if best[i].keep(used); err != nil && i < 2 {
				return nil, err
			} else if err != nil {
				best[i].seconds = math.NaN()
			}
		}
	}
	return best, nil
}

// geometricMean leaves out what could not be measured.
func geometricMean(ratios []float64) float64 {
	var sum, count float64
	for _, ratio := range ratios {
		if !math.IsNaN(ratio) {
			sum, count = sum+math.Log(ratio), count+1
		}
	}
	return math.Exp(sum / count)
}

func printHeader(columns ...string) {
	fmt.Printf("\n| %s |\n|---%s|\n", strings.Join(columns, " | "), strings.Repeat("|--:", len(columns)-1))
}

func printRow(name, own string, ratios []float64) {
	fmt.Printf("| %s | %s |", name, own)
	for _, ratio := range ratios {
		if math.IsNaN(ratio) {
			fmt.Print(" |")
		} else {
			fmt.Printf(" %.2f |", ratio)
		}
	}
	fmt.Println()
}
