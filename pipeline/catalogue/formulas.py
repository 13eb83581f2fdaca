"""The arithmetic in which quantities and ratios are written, and its translation to SQL.

+ - * /          a division by zero or less gives NULL: see sides.py
log10(x)         NULL unless x is positive
lesser(a, b)     NULL if either is
cover(a, b, n)   a / b held within ±n, so that a profit over no cost at all is n
ramp(x, a, b)    0 up to a, 1 from b, and a straight line between
mean(x, years)   also median and max: over the company's last years
"""

import ast
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

_STATISTICS = ("mean", "median", "max")

# Amounts are whole grosze, so anything smaller is floating-point noise and counts as zero.
ZERO = 1e-4
_OPERATORS: dict[type, str] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}


def number(value: float) -> str:
    """An SQL DOUBLE. Without an exponent it would be a DECIMAL, and could miss a bin's edge by a bit."""
    text = repr(float(value))
    return text if "e" in text else f"{text}e0"


@dataclass(frozen=True)
class Window:
    """A statistic of one quantity or ratio over the last years."""

    statistic: str
    of: str
    years: int

    @property
    def column(self) -> str:
        return f"{self.of}__{self.statistic}_{self.years}"


class Formula:
    def __init__(self, text: str) -> None:
        self.text = " ".join(text.split())
        self._root = ast.parse(self.text, mode="eval").body

    @cached_property
    def names(self) -> list[str]:
        """The quantities and ratios that it reads."""
        functions = {id(node.func) for node in self._calls()}
        nodes = (node for node in ast.walk(self._root) if id(node) not in functions)
        return list(dict.fromkeys(node.id for node in nodes if isinstance(node, ast.Name)))

    @cached_property
    def windows(self) -> list[Window]:
        return [_window(call) for call in self._calls() if ast.unparse(call.func) in _STATISTICS]

    @property
    def zero_tests(self) -> dict[str, str]:
        """Each divisor, with the SQL that tells when it leaves the formula without a value."""
        tests = {}
        for node in ast.walk(self._root):
            match node:
                case ast.BinOp(op=ast.Div(), right=divisor) if not isinstance(divisor, ast.Constant):
                    tests[ast.unparse(divisor)] = _is_zero(divisor, str)
                case ast.Call(func=ast.Name(id="log10"), args=[ast.BinOp(left=divisor)]):
                    tests[ast.unparse(divisor)] = _is_zero(divisor, str)
                case ast.Call(func=ast.Name(id="cover"), args=[_, divisor, _]):
                    tests[ast.unparse(divisor)] = _is_zero(divisor, str)
        return tests

    @property
    def numerator(self) -> "Formula | None":
        """What is divided, if the formula is one quotient, give or take a constant."""
        node = self._root
        if (
            isinstance(node, ast.BinOp)
            and isinstance(node.op, ast.Sub)
            and isinstance(node.right, ast.Constant)
        ):
            node = node.left
        match node:
            case ast.BinOp(left=left, op=ast.Div()) if len(self.zero_tests) == 1:
                is_scaled = isinstance(left, ast.BinOp) and isinstance(left.left, ast.Constant)
                return Formula(ast.unparse(left.right if isinstance(left, ast.BinOp) and is_scaled else left))
        return None

    def sql(self, resolve: Callable[[str], str] = str) -> str:
        return _sql(self._root, resolve)

    def _calls(self) -> Iterator[ast.Call]:
        return (node for node in ast.walk(self._root) if isinstance(node, ast.Call))


def _window(call: ast.Call) -> Window:
    of, years = call.args
    return Window(ast.unparse(call.func), ast.unparse(of), ast.literal_eval(years))


def _is_zero(divisor: ast.expr, resolve: Callable[[str], str]) -> str:
    is_ratio = isinstance(divisor, ast.BinOp) and isinstance(divisor.op, ast.Div)
    sql = _sql(divisor, resolve)
    return f"{sql} <= 0" if is_ratio else f"{sql} < {number(ZERO)}"


def _sql(node: ast.expr, resolve: Callable[[str], str]) -> str:
    def sql(child: ast.expr) -> str:
        return _sql(child, resolve)

    match node:
        case ast.Constant(value=int() | float() as value):
            return number(value)
        case ast.Name(id=name):
            return resolve(name)
        case ast.BinOp(left=left, op=ast.Div(), right=right) if not isinstance(right, ast.Constant):
            return f"if({_is_zero(right, resolve)}, null, {sql(left)} / {sql(right)})"
        case ast.BinOp(left=left, op=operator, right=right):
            return f"({sql(left)} {_OPERATORS[type(operator)]} {sql(right)})"
        case ast.Call(func=ast.Name(id="log10"), args=[value]):
            return f"if({sql(value)} > 0, log10({sql(value)}), null)"
        case ast.Call(func=ast.Name(id="lesser"), args=[first, second]):
            a, b = sql(first), sql(second)
            return f"(case when {a} <= {b} then {a} when {a} > {b} then {b} end)"
        case ast.Call(func=ast.Name(id="cover"), args=[profit, cost, cap]):
            return (
                f"case when {sql(profit)} <> 0 and abs({sql(profit)}) > {sql(cap)} * {sql(cost)} "
                f"then sign({sql(profit)}) * {sql(cap)} "
                f"else {sql(ast.BinOp(profit, ast.Div(), cost))} end"
            )
        case ast.Call(func=ast.Name(id="ramp"), args=[value, start, end]):
            x, a, b = sql(value), sql(start), sql(end)
            return f"(case when {x} >= {b} then 1 when {x} <= {a} then 0 else ({x} - {a}) / ({b} - {a}) end)"
        case ast.Call(func=ast.Name(id=statistic)) if statistic in _STATISTICS:
            return _window(node).column
    raise ValueError(f"Not a formula: {ast.unparse(node)}")
