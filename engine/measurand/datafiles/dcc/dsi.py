"""Units as PTB's D-SI writes them, such as `\\kilo\\pascal` and `\\metre\\tothe{3}\\per\\hour`."""

from __future__ import annotations

import re

from measurand.model.unit import Unit
from measurand.units import UnitError, Units


def _pairs(text: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in text.split())


_PREFIXES = _pairs(
    "yocto=y zepto=z atto=a femto=f pico=p nano=n micro=u milli=m centi=c deci=d deca=da hecto=h kilo=k mega=M giga=G "
    "tera=T peta=P exa=E zetta=Z yotta=Y"
)
_PREFIXED = _pairs(
    "metre=m meter=m gram=g second=s ampere=A kelvin=K mole=mol candela=cd radian=rad steradian=sr hertz=Hz newton=N "
    "pascal=Pa joule=J watt=W coulomb=coulomb volt=V farad=farad ohm=ohm siemens=S weber=Wb tesla=T henry=H lumen=lm "
    "lux=lx becquerel=Bq gray=Gy sievert=Sv katal=kat litre=L liter=L bar=bar electronvolt=eV dalton=Da"
)
_PLAIN = _pairs(
    "kilogram=kg one=1 percent=% ppm=ppm degreecelsius=degC minute=min hour=h day=day degree=deg arcminute=arcminute "
    "arcsecond=arcsecond tonne=tonne hectare=hectare angstrom=angstrom mmhg=mmHg knot=knot"
)
_FACTOR = re.compile(
    rf"(?P<per>\\per)?(?:\\(?P<prefix>{'|'.join(_PREFIXES)}))?\\(?P<name>[a-z]+)"
    r"(?:\\tothe\{(?P<power>[-+]?\d{1,2}(?:\.5)?)\})?"
)


def read_unit(written: str, units: Units) -> Unit:
    """Raises UnitError. A unit that D-SI lacks is written after a bar, as `|psi`, and some write a plain symbol."""
    if not written.startswith(("\\", "/")):
        return units.parse(written.removeprefix("|"))
    # Some certificates have the strokes the wrong way round.
    text = written.replace("/", "\\").replace(" ", "").lower()
    factors = list(_FACTOR.finditer(text))
    if not factors or "".join(factor[0] for factor in factors) != text:
        raise UnitError(f"'{written}' is not a D-SI unit")
    terms, is_below = [], False
    for factor in factors:
        # All that follows \per is in the denominator.
        is_below = is_below or bool(factor["per"])
        power = float(factor["power"] or 1) * (-1 if is_below else 1)
        symbol = _symbol(factor["prefix"], factor["name"], written)
        if symbol == "degC" and (len(factors) > 1 or power != 1):
            symbol = "K"
        if symbol != "1":
            terms.append((symbol, power))
    above = "*".join(_raised(symbol, power) for symbol, power in terms if power > 0) or "1"
    return units.parse(above + "".join("/" + _raised(symbol, -power) for symbol, power in terms if power < 0))


def _symbol(prefix: str | None, name: str, written: str) -> str:
    if name in _PREFIXED:
        return _PREFIXES.get(prefix or "", "") + _PREFIXED[name]
    if name in _PLAIN and not prefix:
        return _PLAIN[name]
    raise UnitError(f"the unit '{written}' is not known")


def _raised(symbol: str, power: float) -> str:
    return symbol if power == 1 else f"{symbol}^{power:g}"
