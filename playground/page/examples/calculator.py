# A match statement becomes plain tests and jumps.
# The ast module here is ouro's own parser.
import ast


def evaluate(node: ast.expr) -> int:
    match node:
        case ast.Constant(int(value)):
            return value
        case ast.BinOp(left, ast.Add(), right):
            return evaluate(left) + evaluate(right)
        case ast.BinOp(left, ast.Mult(), right):
            return evaluate(left) * evaluate(right)
    raise ValueError(f"what is {ast.dump(node)}?")


for text in "1 + 2 * 3", "(1 + 2) * 3":
    tree = ast.parse(text, mode="eval")
    print(text, "=", evaluate(tree.body))
