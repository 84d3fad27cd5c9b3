"""How large and how deep a source may be. Within these limits no pass runs out of stack."""

MAX_SOURCE_BYTES = 16 * 1024 * 1024

# Open brackets; and, counted apart, the operators that nest without them: - ~ not ** lambda.
MAX_NESTING = 200

# The height of the tree, which grows by one with each term of a sum and each elif of a chain.
MAX_TREE_DEPTH = 3000

# The rest are CPython's, so that the same programs are refused.
MAX_INDENTS = 99
MAX_FSTRING_NESTING = 149
MAX_FORMAT_SPEC_NESTING = 2
