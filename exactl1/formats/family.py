"""A family of domains in the native JSON form, and the member of it that --set chooses."""

from typing import TYPE_CHECKING

from exactl1.errors import InputError
from exactl1.exact.number import is_numeral
from exactl1.formats.json_values import Members, describe, point_values
from exactl1.formats.options import Setting
from exactl1.formats.parts import RawPart

if TYPE_CHECKING:
    from exactl1.parametric.family import DomainFamily


def has_formulas(members: Members, part: RawPart) -> bool:
    """Whether the object is a family and cannot be taken for a single domain, whose other keys are ignored."""
    values = (value for ring in part.rings for value in ring.values)
    return "parameter" in members and any(isinstance(value, str) and not is_numeral(value) for value in values)


def family_of(members: Members, part: RawPart) -> "DomainFamily":
    """The family of an object, whose rings have been read as this part."""
    from exactl1.parametric.family import make_family  # sympy is slow to load

    if not isinstance(name := members.need("parameter"), str):
        raise InputError(f"'parameter': expected a name such as \"t\", found {describe(name)}")
    ends = members.need("range")
    if not (isinstance(ends, list) and len(ends) == 2):
        raise InputError("'range' must be a list of two numbers")
    outer, *holes = (list(zip(ring.values[::2], ring.values[1::2])) for ring in part.rings)
    return make_family(outer, holes, name, point_values(ends, "'range'", heights=False))


def member_of(members: Members, part: RawPart, setting: Setting | None) -> RawPart:
    """The part with the setting's value in place of the parameter."""
    if setting is None:
        if has_formulas(members, part):
            raise InputError(
                "this is a family of domains: choose a member with --set "
                f"{family_of(members, part).parameter}=VALUE, or solve them all with `exactl1 family`"
            )
        return part
    family = family_of(members, part)
    rings = family.rings_at(setting.value_of(family.parameter))
    raw = [ring._replace(values=[str(c) for p in points for c in p]) for ring, points in zip(part.rings, rings)]
    return part._replace(rings=raw)
