"""Type parameters and aliases become functions, which gives them their scopes and their laziness.

    def f[T: int](x=d): ...  =>  def <generic parameters of f>(.defaults):
                                     T = MAKE_TYPE_PARAM("T", lambda: int, None)
                                     return Function(f, defaults=.defaults, type_params=(T,))
                                 f = <generic parameters of f>((d,))
"""
from __future__ import annotations

from stage1 import core, nodes, opcodes
from stage1.desugar import build
from stage1.desugar.rewriter import Rewriter


class Generics(Rewriter):
    def transform_TypeAlias(self, node: nodes.TypeAlias) -> nodes.stmt:
        assert isinstance(node.name, nodes.Name)
        name = node.name.id
        bindings = self.bind_type_params(node.type_params)
        parts = [build.constant(name, node), self.type_param_tuple(node.type_params, node),
                 self.lazy(core.TYPE_ALIAS, name, node.value, node)]
        alias = core.Primitive(opcodes.MAKE_TYPE_ALIAS, 0, parts, node)  # type: nodes.expr
        if bindings:
            alias = build.call(generic_scope(name, [], bindings, alias), [], node)
        return build.assign(self.mangle(name), alias, node)

    def generic_function(self, function: core.Function,
                         params: list[nodes.type_param]) -> nodes.expr:
        """Return what makes function with its type parameters, which its defaults cannot see."""
        names = []
        arguments = []
        if function.defaults is not None:
            names.append(".defaults")
            arguments.append(function.defaults)
            function.defaults = build.load(names[-1], function)
        if function.keyword_defaults is not None:
            names.append(".kwdefaults")
            arguments.append(function.keyword_defaults)
            function.keyword_defaults = build.load(names[-1], function)
        function.type_params = self.type_param_tuple(params, function)
        scope = generic_scope(function.name, names, self.bind_type_params(params), function)
        scope.first_line = function.first_line
        return build.call(scope, arguments, function)

    def generic_class(self, body: core.Function, creation: nodes.Call,
                      params: list[nodes.type_param]) -> nodes.expr:
        """Return creation, with `Generic[...]` as a last base and the type parameters in scope."""
        bindings = self.bind_type_params(params)
        bindings.append(build.assign(".type_params", self.type_param_tuple(params, body), body))
        load = build.load(".type_params", body)
        body.body.insert(0, build.assign("__type_params__", load, body))
        creation.args.append(core.Primitive(opcodes.MAKE_GENERIC_BASE, 0, [load], body))
        scope = generic_scope(body.name, [], bindings, creation)
        scope.first_line = body.first_line
        return build.call(scope, [], body)

    def type_param_tuple(self, params: list[nodes.type_param], at: nodes.Located) -> nodes.expr:
        names = [self.mangle(name) for name in type_param_names(params)]
        return build.tuple_of([build.load(name, at) for name in names], at)

    def bind_type_params(self, params: list[nodes.type_param]) -> list[nodes.stmt]:
        bindings = []
        seen = set()  # type: set[str]
        needs_default = False
        for param in params:
            assert isinstance(param, (nodes.TypeVar, nodes.ParamSpec, nodes.TypeVarTuple))
            if param.name in seen:
                self.reporter.error("duplicate type parameter '%s'" % param.name, param)
            seen.add(param.name)
            if param.default_value is not None:
                needs_default = True
            elif needs_default:
                self.reporter.error("non-default type parameter '%s' follows default type parameter"
                                    % param.name, param)
            bindings.append(build.assign(self.mangle(param.name), self.type_param(param), param))
        return bindings

    def type_param(self, node: nodes.TypeVar | nodes.ParamSpec | nodes.TypeVarTuple) -> nodes.expr:
        bound = default = build.constant(None, node)
        if isinstance(node, nodes.ParamSpec):
            operand, default_kind = opcodes.TYPE_PARAM_PARAM_SPEC, core.PARAM_SPEC_DEFAULT
        elif isinstance(node, nodes.TypeVarTuple):
            operand, default_kind = opcodes.TYPE_PARAM_TYPE_VAR_TUPLE, core.TYPE_VAR_TUPLE_DEFAULT
        else:
            operand, default_kind = opcodes.TYPE_PARAM_TYPE_VAR, core.TYPE_VAR_DEFAULT
            if isinstance(node.bound, nodes.Tuple):
                operand = opcodes.TYPE_PARAM_CONSTRAINED_TYPE_VAR
                bound = self.lazy(core.CONSTRAINT, node.name, node.bound, node.bound)
            elif node.bound is not None:
                bound = self.lazy(core.BOUND, node.name, node.bound, node.bound)
        if node.default_value is not None:
            default = self.lazy(default_kind, node.name, node.default_value, node.default_value)
        parts = [build.constant(node.name, node), bound, default]
        return core.Primitive(opcodes.MAKE_TYPE_PARAM, operand, parts, node)

    def lazy(self, kind: str, name: str, value: nodes.expr, at: nodes.Located) -> nodes.expr:
        """Return a function that computes value."""
        value = value.transform(self)
        if kind == core.TYPE_VAR_TUPLE_DEFAULT:
            value = unpack_starred(value)
        return core.Function(kind, name, build.parameters([], at), [build.returning(value)], at)


def type_param_names(params: list[nodes.type_param]) -> list[str]:
    return [param.name for param in params
            if isinstance(param, (nodes.TypeVar, nodes.ParamSpec, nodes.TypeVarTuple))]


def generic_scope(name: str, parameters: list[str], bindings: list[nodes.stmt],
                  result: nodes.expr) -> core.Function:
    return core.Function(core.GENERIC, "<generic parameters of %s>" % name,
                         build.parameters(parameters, result),
                         bindings + [build.returning(result)], result)


def unpack_starred(node: nodes.expr) -> nodes.expr:
    """`*Ts`, as an annotation or a default, means the only item of Ts."""
    if isinstance(node, nodes.Starred):
        return core.Primitive(opcodes.UNPACK, 1, [node.value], node)
    return node
