"""Where a form is defined: what its roots, quotients, logarithms and tangents need."""

from collections.abc import Iterator, Sequence

import sympy as sp

from .arithmetic import KNOWN_FUNCTIONS
from .calculus import CALCULUS, ROUGH, Calculus, leading, peeled, variables
from .errors import Beyond, UnprovedStep
from .forms import Form, whole
from .signs import NOT_NEGATIVE, NOT_ZERO, POSITIVE, ZERO, Condition, Signs

ROOT, DIVISOR, ARC = "each root is real", "no divisor is 0", "each function is defined"


class Domain:
    def __init__(self, calculus: Calculus, assumed: Sequence[Condition]) -> None:
        self._calculus, self._assumed = calculus, list(assumed)

    def of(self, form: Form) -> list[Condition]:
        found = [c.about(self._calculus.worked(c.value)) for c in self._of_form(form)]
        return list(dict.fromkeys(found))

    def of_value(self, value: sp.Basic) -> Iterator[Condition]:
        if isinstance(value, CALCULUS):
            yield from self._inside(value, list(self.of_value(peeled(value)[0])))
            return
        if value.is_Atom and not _is_real(value):
            raise (Beyond if value is sp.I else UnprovedStep)(
                f"This line holds {value}, which is not a real number. "
                "Look for a division by 0, a root of a negative number, or an integral or limit "
                "that may be infinite."
            )
        if isinstance(value, sp.Piecewise) and value.args[-1].cond is not sp.true:
            covered = sp.Piecewise((1, sp.Or(*(test for _, test in value.args))), (0, True))
            yield Condition(covered, POSITIVE, "one of the cases holds")
        for part in value if value.is_Matrix else value.args:
            yield from self.of_value(part)
        if value.is_Pow:
            yield from _of_power(*value.args)
        elif isinstance(value, sp.Function | sp.Max | sp.Min):
            yield from _of_function(value.func, *value.args)

    def _of_form(self, form: Form) -> Iterator[Condition]:
        """sympy has cancelled x / x in the value, so the parts are asked one by one."""
        values = [part.value for part in form.parts]
        if form.kind == "whole":
            for condition in self.of_value(form.head):
                yield condition.about(whole(condition.value).value)  # with its dots worked out
        elif form.kind in ("derivative", "integral", "at", "limit"):
            inside = list(self._of_form(form.parts[0]))
            for held in form.value if form.value.is_Matrix else [form.value]:
                yield from self._inside(held, inside) if isinstance(held, CALCULUS) else inside
            for part in form.parts[1:]:
                yield from () if part.value.is_infinite else self._of_form(part)
        else:
            for part in form.parts:
                yield from self._of_form(part)
        if form.kind == "at" and any(p.head in (sp.Abs, sp.sign, *ROUGH) for p in form.walk()):
            yield Condition(values[2], Signs().of(values[1]))  # even 0 is too far, if h is positive
        elif form.kind == "/":
            yield Condition(values[1], NOT_ZERO, DIVISOR)
        elif form.kind == "sqrt":
            yield Condition(values[0], NOT_NEGATIVE, ROOT)
        elif form.kind == "**":
            yield from self.of_value(form.value) if values[0].is_Matrix else _of_power(*values)
        elif form.kind == "function":  # sympy may have written it out, as it does legendre(2, x)
            is_known = form.head in KNOWN_FUNCTIONS
            yield from _of_function(form.head, *values) if is_known else self.of_value(form.value)

    def _inside(self, held: sp.Expr, needs: list[Condition]) -> Iterator[Condition]:
        """What `held` needs, given what its body `needs`."""
        (inner, rest), bound = peeled(held), variables(held)
        body = self._calculus.along(bound, inner)
        if inner != held.args[0]:
            if any(c.value.has(*bound) for c in self._assumed):  # the inner one has relied on it
                raise UnprovedStep(f"{bound[0]} has its own range here. Take it out of `assuming`.")
            held = held.func(body, *rest)
        yield from self._within_declared(held)
        if isinstance(held, sp.Derivative):
            if any(f.has(*bound) for f in body.atoms(sp.floor, sp.ceiling, sp.Mod, sp.Max, sp.Min)):
                raise UnprovedStep(f"{body} may jump or have corners. Take one piece at a time.")
            corners = [f.args[0] for f in body.atoms(sp.Abs, sp.sign, sp.atan2)]
            corners += [test.lhs - test.rhs for test in body.atoms(sp.Rel)]
            needs = needs + [Condition(corner, NOT_ZERO, ARC) for corner in sp.ordered(corners)]
        if isinstance(held, sp.Sum | sp.Product):
            _, first, last = held.limits[0]
            if not all(end.is_integer or end.is_infinite for end in (first, last)):
                raise UnprovedStep('A sum runs over whole numbers. Use Symbol("n", integer=True).')
            if (last - first).is_finite:
                yield Condition(last - first, NOT_NEGATIVE)
        for condition in needs:
            value = self._calculus.along(bound, condition.value)
            if not value.has(*bound):
                yield condition
            elif isinstance(held, sp.Derivative):
                yield Condition(value, condition.allowed & NOT_ZERO, condition.words)
            elif isinstance(held, sp.Subs):
                yield condition.about(value.subs(zip(bound, held.point, strict=True)))
            elif isinstance(held, sp.Limit):
                near = leading(value, held)
                if near is not None and not Signs().imply(condition.about(value)):
                    yield condition.about(near)
            else:
                yield from self._throughout(held, condition.about(value))
        yield from self.of_value(self._calculus.worked(held))  # even if it then cancels

    def _within_declared(self, held: sp.Expr) -> Iterator[Condition]:
        """sympy has made h of |h| if h is positive, so h must not then run below 0."""
        x, is_sum = variables(held)[0], isinstance(held, sp.Sum | sp.Product)
        sign = Signs().of(x) | (set() if is_sum or isinstance(held, sp.Limit) else ZERO)
        if isinstance(held, sp.Limit):
            end, side = held.args[2:]
            places, is_whole = [end or sp.S(-1 if str(side) == "-" else 1)], end.is_infinite
        elif isinstance(held, sp.Subs):
            places, is_whole = held.point, held.point[0].is_integer
        else:
            places, is_whole = getattr(held, "limits", [()])[0][1:], is_sum
        if (x.is_integer and not (is_whole and x.is_even is None)) or not all(
            Signs(self._assumed).of(place) & sign for place in places
        ):
            raise UnprovedStep(
                f"Here {x} takes values that its symbol was not made for. "
                f'Use Symbol("{x}", real=True).'
            )
        yield from (Condition(p, sign) for p in places if not Signs().of(p) <= sign)

    def _throughout(self, held: sp.Expr, condition: Condition) -> Iterator[Condition]:
        """Of an integral, between its ends, or of a sum, at its ends too."""
        variable, *ends = held.limits[0]
        if not ends:
            yield condition
            return
        # What is assumed of the symbol outside does not bind it inside.
        is_sum, outside = not isinstance(held, sp.Integral), Signs(self._assumed)
        inner = sp.Dummy(real=True, integer=is_sum or None)
        needed = condition.about(condition.value.xreplace({variable: inner}))
        if needed.allowed == NOT_ZERO and needed.value.is_nonzero:
            return
        for low, high in [ends] if is_sum else [ends, ends[::-1]]:
            room = NOT_NEGATIVE if is_sum else POSITIVE
            gaps = [Condition(g, room) for g in (inner - low, high - inner) if g is not sp.oo]
            if low is sp.oo or high is -sp.oo or not outside.of(high - low) & room:
                continue
            if not Signs(self._assumed + gaps).imply(needed):
                raise UnprovedStep(
                    f"Could not show that {held.function} is defined all the way from "
                    f"{ends[0]} to {ends[1]}. Split the range, or give signs in `assuming`."
                )


def _is_real(atom: sp.Basic) -> bool:
    if not isinstance(atom, sp.Expr):
        return True
    return bool(atom.is_real) if atom.is_number else atom.is_real is not False


def _of_power(base: sp.Expr, power: sp.Expr) -> Iterator[Condition]:
    if power.is_integer:
        if not power.is_nonnegative:
            yield Condition(base, NOT_ZERO, DIVISOR)
    else:
        yield Condition(base, NOT_NEGATIVE if power.is_positive else POSITIVE, ROOT)


def _of_function(function: type, x: sp.Expr, *rest: sp.Expr) -> Iterator[Condition]:
    if function not in KNOWN_FUNCTIONS | {sp.re, sp.im, sp.conjugate}:
        raise Beyond(
            f"The prover does not know the function {function}. Write it out, or define() a symbol."
        )
    if function in (sp.tan, sp.sec, sp.cot, sp.csc):
        yield Condition((sp.cos if function in (sp.tan, sp.sec) else sp.sin)(x), NOT_ZERO, ARC)
    elif function in (sp.asin, sp.acos, sp.atanh):
        allowed = POSITIVE if function is sp.atanh else NOT_NEGATIVE
        yield from (Condition(1 + x, allowed, ARC), Condition(1 - x, allowed, ARC))
    elif function in (sp.asec, sp.acsc):
        yield Condition(x**2 - 1, NOT_NEGATIVE, ARC)
    elif function is sp.acot:  # sympy takes acot(−x) for −acot(x), which fails at 0
        yield Condition(x, NOT_ZERO, ARC)
    elif function is sp.acosh:
        yield Condition(x - 1, NOT_NEGATIVE, ARC)
    elif function is sp.log:
        yield from (Condition(part, POSITIVE, ARC) for part in (x, *rest))
        yield from (Condition(base - 1, NOT_ZERO, ARC) for base in rest)
    elif function is sp.atan2:
        yield Condition(x**2 + rest[0] ** 2, NOT_ZERO, ARC)
    elif function is sp.Mod:
        yield Condition(rest[0], NOT_ZERO, DIVISOR)
