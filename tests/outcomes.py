"""Ways to look into a check's result."""

from app.engine.formula.steps import Step


def codes(result, level=None):
    return [message.code for message in result.messages if level in (None, message.level)]


def steps(result):
    """The governing station's steps by name. Of two with one name, the later."""
    return {line.symbol.name: line for line in result.governing.lines if isinstance(line, Step)}


def said(result, code):
    """The gravest message with a code."""
    return next(message for message in result.messages if message.code == code)
