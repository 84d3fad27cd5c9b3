"""Lists every native callable, and calls any of them with arguments that it does not expect."""
import builtins
import random
import sys


class Meddler:
    """Empties the containers of the call that it is part of, whenever it is asked anything."""

    def _answer(result):
        def method(self, *args):
            for victim in victims:
                victim.clear()
            return result
        return method

    __eq__ = __lt__ = __gt__ = __bool__ = __call__ = _answer(True)
    __hash__ = __index__ = __int__ = __len__ = __getitem__ = _answer(1)
    __repr__ = __format__ = __fspath__ = _answer("m")
    __float__ = _answer(1.0)

    def __iter__(self):
        return iter([bool(self), 2])


def generate():
    yield 1


victims = []
MAKERS = [eval("lambda: " + text) for text in """
    None; True; 0; 1; -1; 3; 255; 2**31; 2**63 - 1; -2**63; 10**30; -0.5; 1e308; float('nan'); 2j
    ''; 'a'; 'a b'; 'é\\ud800€'; '%s{0}'; 'utf-16'; 'i'; b''; b'ab\\xff'; bytearray(b'abcd')
    memoryview(bytearray(8)); (); (1, 'a'); []; [3, 1, 2]; [Meddler(), Meddler(), 1]; [(1, 2), 'ab']
    {}; {'a': 1, 2: 3}; {Meddler(): 1, 1: 2}; {1, 2}; {Meddler(), 2}; frozenset('a'); {1: 2}.items()
    range(5); range(-10**30, 10**30, 7); slice(1, None); slice(Meddler(), 9, -2); Meddler()
    Meddler(); Meddler; int; object(); len; generate; generate(); generate.__code__; iter([1, 2])
    ValueError(1); OSError(2, 'a'); list[int]; int | None; sys._getframe(); property(); ...
""".strip().replace("\n", ";").split(";")]

# These wait, or change the machine so that later calls mean nothing.
SKIPPED = {"sleep", "setrecursionlimit", "collect", "__build_class__", "_exit", "abort"}

makers_of = {}
for make in MAKERS:
    makers_of.setdefault(type(make()), []).append(make)

native = [__import__(name, fromlist=["_"]) for name in sys.builtin_module_names]
members = [v for module in [builtins, *native] for _, v in sorted(vars(module).items())]
types = [v for v in members if isinstance(v, type)] + list(makers_of)
targets = [(None, v) for v in members if callable(v) and v.__name__ not in SKIPPED]
targets += [(t, v) for t in dict.fromkeys(types) if t is not Meddler
            for _, v in sorted(vars(t).items()) if callable(v)]


def arguments(choose):
    return [choose.choice(MAKERS)() for _ in range(choose.choice([0, 1, 1, 1, 2, 2, 3, 4]))]


def instance(owner, choose):
    if owner in makers_of:
        return choose.choice(makers_of[owner])()
    for _ in range(20):
        try:
            return owner(*arguments(choose))
        except Exception:
            pass
    return owner.__new__(owner)


def misuse(index, seed, times):
    global latest
    owner, target = targets[index]
    choose = random.Random(seed)
    for _ in range(times):
        latest = repr(target)
        try:
            args = ([instance(owner, choose)] if owner else []) + arguments(choose)
            victims[:] = [v for v in args if type(v) in (list, dict, set, bytearray)]
            result = target(*args)
            repr(result), next(result)
        except BaseException:
            pass
