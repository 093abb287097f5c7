"""The first bytes of well-known binary, by which it is recognised without the extra that reads it."""

import re
from typing import Literal, NamedTuple

_HEX = re.compile(r"""(?i)["']?(?:\\{1,2}x|0x)?(0[01][0-9a-f]{16})[0-9a-f]*+["']?[ \t]*+(?:\n|\Z)""")
_HAS_Z, _HAS_M, _HAS_SRID = 1 << 31, 1 << 30, 1 << 29
"""The flags of PostGIS. ISO adds 1000 to the type for Z, 2000 for M, and 3000 for both."""
_LAST_KIND = 17
_KINDS_WITH_AREA = (3, 6, 7, 10, 12, 15, 16, 17)


class WkbHeader(NamedTuple):
    byte_order: Literal["little", "big"]
    kind: int
    point_size: int
    length: int
    """Of the header itself. Both are in bytes."""

    @property
    def may_have_area(self) -> bool:
        return self.kind in _KINDS_WITH_AREA


def wkb_header(data: bytes) -> WkbHeader | None:
    """The header that the data starts with, or None if it is no WKB."""
    if len(data) < 9 or data[0] > 1:
        return None
    byte_order: Literal["little", "big"] = "little" if data[0] else "big"
    code = int.from_bytes(data[1:5], byte_order)
    thousands, kind = divmod(code % _HAS_SRID, 1000)
    if thousands > 3 or not 1 <= kind <= _LAST_KIND:
        return None
    has_z, has_m = bool(code & _HAS_Z or thousands in (1, 3)), bool(code & _HAS_M or thousands in (2, 3))
    return WkbHeader(byte_order, kind, 8 * (2 + has_z + has_m), 9 if code & _HAS_SRID else 5)


def hex_header(text: str) -> WkbHeader | None:
    """The header of a text whose first line is WKB in hex."""
    match = _HEX.match(text)
    return wkb_header(bytes.fromhex(match[1])) if match else None
