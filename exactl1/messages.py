"""The words that error messages and reports are made of."""


def excerpt(text: str) -> str:
    """Quote a user's text for a message: short, and without control characters."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def counted(count: int, noun: str) -> str:
    plural = f"{noun}es" if noun.endswith("ss") else f"{noun}s"
    return f"{count} {noun if count == 1 else plural}"


def ring_name(ring: int) -> str:
    return f"hole {ring}" if ring else "the outer ring"
