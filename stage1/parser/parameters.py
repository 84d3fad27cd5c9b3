"""Parses the parameters of functions and lambdas, and the type parameters of generics."""
from __future__ import annotations

from stage1 import nodes
from stage1.diagnostics import CompileError, error_at
from stage1.parser.cursor import CONDITIONAL, error_between
from stage1.parser.mistakes import guess
from stage1.parser.trailers import TrailerParser
from stage1.tokens import NAME


class ParameterParser(TrailerParser):
    # parameters: [','.(parameter [default] | '/' | '*' [parameter] | '**' parameter)+ [',']]
    def parameters(self, closer: str) -> nodes.arguments:
        """Read up to closer, which is ")" in a def and ":" in a lambda."""
        result = nodes.arguments([], [], None, [], [], None, [])
        is_after_star = False
        while self.token.kind != closer:
            kind = self.token.kind
            if result.kwarg is not None and kind in (NAME, "*", "**", "/"):
                raise error_at("arguments cannot follow var-keyword argument", self.token)
            if kind == NAME and is_after_star:
                result.kwonlyargs.append(self.parameter(closer, False))
                result.kw_defaults.append(self.default())
            elif kind == NAME:
                self.positional_parameter(result, closer)
            elif kind == "/":
                self.slash(result, is_after_star)
            elif kind == "*":
                result.vararg = self.star_parameter(closer, is_after_star)
                is_after_star = True
            elif self.accept("**"):
                result.kwarg = self.parameter(closer, False)
                self.refuse_default("var-keyword")
            else:
                raise self.not_a_parameter(closer)
            if not self.accept(","):
                break
        return result

    # parameter: NAME [':' expression]
    def parameter(self, closer: str, is_variadic: bool) -> nodes.arg:
        name = self.expect(NAME)
        annotation = None
        if closer == ")" and self.accept(":"):
            if is_variadic:
                annotation = self.star_expression(CONDITIONAL)
            else:
                annotation = self.expression(CONDITIONAL)
        last = self.last
        return nodes.arg(name.text, annotation, None,
                         name.lineno, name.col_offset, last.end_lineno, last.end_col_offset)

    # default: '=' expression
    def default(self) -> nodes.expr | None:
        if not self.accept("="):
            return None
        if self.token.kind == "," or self.token.kind == ")":
            raise error_at("expected default value expression", self.last)
        return self.expression(CONDITIONAL)

    def refuse_default(self, what: str) -> None:
        if self.token.kind == "=":
            raise error_at("%s argument cannot have default value" % what, self.token)

    def positional_parameter(self, result: nodes.arguments, closer: str) -> None:
        parameter = self.parameter(closer, False)
        result.args.append(parameter)
        default = self.default()
        if default is not None:
            result.defaults.append(default)
        elif result.defaults and self.token.kind in (",", closer):
            raise error_at("parameter without a default follows parameter with a default",
                           parameter)

    def slash(self, result: nodes.arguments, is_after_star: bool) -> None:
        slash = self.advance()
        if is_after_star:
            raise error_at("/ must be ahead of *", slash)
        if result.posonlyargs:
            raise error_at("/ may appear only once", slash)
        if not result.args:
            raise error_at("at least one argument must precede /", slash)
        if self.token.kind == "*":
            raise error_at("expected comma between / and *", self.token)
        result.posonlyargs = result.args
        result.args = []

    def star_parameter(self, closer: str, is_after_star: bool) -> nodes.arg | None:
        star = self.advance()
        if is_after_star:
            raise error_at("* argument may appear only once", star)
        if self.token.kind == closer or (self.token.kind == ","
                                         and self.peek().kind in (closer, "**")):
            raise error_at("named arguments must follow bare *", star)
        if self.token.kind == ",":
            return None
        parameter = self.parameter(closer, True)
        self.refuse_default("var-positional")
        return parameter

    def not_a_parameter(self, closer: str) -> CompileError:
        end = guess(self, self.parenthesized_names)
        if not end:
            return self.unexpected()
        what = "Function" if closer == ")" else "Lambda expression"
        return error_between(what + " parameters cannot be parenthesized",
                             self.token, self.tokens[end - 1])

    def parenthesized_names(self) -> None:
        self.expect("(")
        self.parameter(")", False)
        while self.accept(",") and self.token.kind != ")":
            self.parameter(")", False)
        self.expect(")")

    # type_parameters: ['[' ','.type_parameter+ [','] ']']
    def type_parameters(self) -> list[nodes.type_param]:
        if not self.accept("["):
            return []
        if self.token.kind == "]":
            raise error_at("Type parameter list cannot be empty", self.token)
        parameters = [self.type_parameter()]
        while self.accept(",") and self.token.kind != "]":
            parameters.append(self.type_parameter())
        self.expect("]")
        return parameters

    # type_parameter: NAME [':' expression] ['=' expression]
    #               | '*' NAME ['=' star_expression] | '**' NAME ['=' expression]
    def type_parameter(self) -> nodes.type_param:
        first = self.token
        is_variadic = self.accept("*") or self.accept("**")
        name = self.expect(NAME).text
        colon = self.token
        bound = self.expression(CONDITIONAL) if self.accept(":") else None
        if is_variadic and bound is not None:
            what = "constraints" if isinstance(bound, nodes.Tuple) else "bound"
            owner = "TypeVarTuple" if first.kind == "*" else "ParamSpec"
            raise error_between("cannot use %s with %s" % (what, owner), colon, bound)
        default = None
        if self.accept("="):
            rule = self.star_expression if first.kind == "*" else self.expression
            default = rule(CONDITIONAL)
        last = self.last
        if not is_variadic:
            return nodes.TypeVar(name, bound, default, first.lineno, first.col_offset,
                                 last.end_lineno, last.end_col_offset)
        variadic = nodes.TypeVarTuple if first.kind == "*" else nodes.ParamSpec
        return variadic(name, default,
                        first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)
