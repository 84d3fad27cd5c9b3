"""Dates, times of day, spans of time and fixed time zones, in the Gregorian calendar.

Each class has a module of its own. Parsing is loaded only when it is used.
"""

from ._calendar import MAXYEAR, MINYEAR
from ._date import date
from ._datetime import datetime
from ._time import time
from ._timedelta import timedelta
from ._zones import timezone, tzinfo

__all__ = ("date", "datetime", "time", "timedelta", "timezone", "tzinfo", "MINYEAR", "MAXYEAR",
           "UTC")

UTC = timezone.utc
