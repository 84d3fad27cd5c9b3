package bytecode

// An agenda holds the instructions that an analysis has yet to visit, and gives them out in reverse
// postorder. Each then comes after all that lead to it, except round a loop, so most are visited once.
type agenda struct {
	order []int32 // the reachable instructions in postorder
	ranks []int32 // each one's place in order
	heap  []int32 // of ranks, with the greatest on top
}

// rank orders c's instructions. It needs the handlers that findDepths has found.
func (f *flow) rank(c *Code) {
	a := &f.agenda
	a.order, a.heap, a.ranks = a.order[:0], a.heap[:0], reset(a.ranks, len(c.Instructions), absent)
	// An index means "visit it"; the complement, "its successors are done".
	for f.pending = append(f.pending[:0], 0); len(f.pending) > 0; {
		if index := f.pop(); index < 0 {
			a.ranks[^index], a.order = int32(len(a.order)), append(a.order, int32(^index))
		} else if a.ranks[index] == absent {
			a.ranks[index] = 0
			f.pending = f.appendSuccessors(append(f.pending, ^index), c, index)
		}
	}
}

func (f *flow) appendSuccessors(list []int, c *Code, index int) []int {
	in := c.Instructions[index]
	if !in.Opcode().Ends() {
		list = append(list, index+1)
	}
	if in.Opcode().Operand() == OperandLabel {
		list = append(list, in.Operand())
	}
	if i := f.handlers[index]; i != absent {
		list = append(list, c.Handlers[i].Target)
	}
	return list
}

func (a *agenda) add(index int) {
	a.heap = append(a.heap, a.ranks[index])
	for i := len(a.heap) - 1; i > 0 && a.heap[(i-1)/2] < a.heap[i]; i = (i - 1) / 2 {
		a.heap[(i-1)/2], a.heap[i] = a.heap[i], a.heap[(i-1)/2]
	}
}

func (a *agenda) take() int {
	top, last := a.heap[0], len(a.heap)-1
	a.heap[0], a.heap = a.heap[last], a.heap[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && a.heap[child+1] > a.heap[child] {
			child++
		}
		if a.heap[i] >= a.heap[child] {
			break
		}
		a.heap[i], a.heap[child] = a.heap[child], a.heap[i]
	}
	return int(a.order[top])
}
