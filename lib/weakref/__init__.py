"""References that do not keep an object alive, and containers made of them.

An object goes when the collector finds it unreachable, not when its last reference is dropped.
"""

from _weakref import (
    CallableProxyType, ProxyType, ReferenceType, getweakrefcount, getweakrefs, proxy, ref,
)

from .containers import WeakKeyDictionary, WeakSet, WeakValueDictionary
from .lifetime import WeakMethod, finalize

ProxyTypes = (ProxyType, CallableProxyType)

__all__ = [
    "ref", "proxy", "getweakrefcount", "getweakrefs", "WeakKeyDictionary", "ReferenceType",
    "ProxyType", "CallableProxyType", "ProxyTypes", "WeakValueDictionary", "WeakSet", "WeakMethod",
    "finalize",
]
