package bootstrap

import (
	"slices"
	"strings"

	"github.com/google/go-cmp/cmp"
)

// diffContext is how many unchanged rows are shown on each side of a change.
const diffContext = 3

// diffRows returns go-cmp's comparison of two lists, or "" if they are equal. cmp.Diff's own report
// would break similar rows into bytes, and an instruction should be read whole.
func diffRows(a, b []string) string {
	var report rowReport
	if cmp.Equal(a, b, cmp.Reporter(&report)) {
		return ""
	}
	changed := func(row string) bool { return row[0] != ' ' }
	var shown []string
	for i, row := range report.rows {
		if slices.ContainsFunc(report.rows[max(i-diffContext, 0):min(i+diffContext+1, len(report.rows))], changed) {
			shown = append(shown, row)
		} else if len(shown) == 0 || shown[len(shown)-1] != "  ..." {
			shown = append(shown, "  ...")
		}
	}
	return strings.Join(shown, "\n")
}

// A rowReport is a cmp.Reporter that marks each row with "-", "+" or a space.
type rowReport struct {
	step cmp.PathStep
	rows []string
}

func (r *rowReport) PushStep(step cmp.PathStep) { r.step = step }

func (r *rowReport) PopStep() {}

func (r *rowReport) Report(result cmp.Result) {
	a, b := r.step.Values()
	if result.Equal() {
		r.rows = append(r.rows, "  "+a.String())
		return
	}
	if a.IsValid() {
		r.rows = append(r.rows, "- "+a.String())
	}
	if b.IsValid() {
		r.rows = append(r.rows, "+ "+b.String())
	}
}
