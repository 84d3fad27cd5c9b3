"""ouro's compiler: Python 3.13 source text in, bytecode out.

    text > tokens > tree > desugared tree > symbol table > flow graph > code object

It is written in the small subset of Python that the Go seed compiles, so it can compile itself,
and it runs unchanged on CPython and PyPy. stage1.driver is the way in.
"""
