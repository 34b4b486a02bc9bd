"""The paper's equations (1) to (8), in sympy."""

from sympy import Abs, Eq, Expr, atan, cos, cot, sin, sqrt, symbols, tan

from ..inputs import FORMULAS, Formula, choice

R, r, a, b, a_i, AB, mu, T = symbols("R r a b a_i AB mu T", positive=True)
epsilon, D, alpha, nu, beta = symbols("epsilon D alpha nu beta", real=True)


def equation(number: int, formula: Formula = "exact") -> Eq:
    """Return the paper's equation `number`, 1 to 8. Only (2) and (6) depend on `formula`."""
    choice("number", number, range(1, 9))
    choice("formula", formula, FORMULAS)
    cot_squared = cot_squared_alpha(formula=formula) if formula == "misprint" else cot(alpha) ** 2
    sides = {
        1: (AB**2, equator_diameter() ** 2),
        2: (a, equator_semi_major(formula=formula)),
        3: (b, equator_semi_minor()),
        4: (cos(alpha), cos_alpha()),
        5: (sin(alpha), sin_alpha()),
        6: (a_i, _equation_6(R, nu, sin(alpha), cot_squared, formula)),
        7: (tan(beta), tan_beta()),
        8: (T, time_in_shadow()),
    }
    return Eq(*sides[number], evaluate=False)


def equator_diameter(R: Expr = R, epsilon: Expr = epsilon, D: Expr = D) -> Expr:
    """Return AB of (1): the equatorial ellipse's diameter through the paper's point A."""
    return sqrt((2 * R / (tan(epsilon) * cos(D))) ** 2 + (2 * R) ** 2)


def equator_semi_major(
    R: Expr = R, epsilon: Expr = epsilon, D: Expr = D, formula: Formula = "exact"
) -> Expr:
    """Return a of (2): the semi-major axis of the shadow's ellipse in the equatorial plane."""
    choice("formula", formula, FORMULAS)
    if formula == "exact":
        return R / (sin(epsilon) * Abs(cos(D)))
    return R * sqrt(1 + (tan(epsilon) * cos(D)) ** -2)


def equator_semi_minor(R: Expr = R) -> Expr:
    """Return b of (3): the semi-minor axis of the shadow's ellipse in the equatorial plane."""
    return R


def cos_alpha(epsilon: Expr = epsilon, D: Expr = D) -> Expr:
    """Return cos α by (4), where α is the angle from the polar axis to the shadow's axis."""
    return sin(epsilon) * cos(D)


def sin_alpha(epsilon: Expr = epsilon, D: Expr = D) -> Expr:
    """Return sin α by (5), where α is the angle from the polar axis to the shadow's axis."""
    return sqrt(cos(epsilon) ** 2 + sin(epsilon) ** 2 * sin(D) ** 2)


def cot_squared_alpha(epsilon: Expr = epsilon, D: Expr = D, formula: Formula = "exact") -> Expr:
    """Return cot²α for (6). With "misprint" the numerator has cos ε for sin ε, as in the paper."""
    choice("formula", formula, FORMULAS)
    top = cos(epsilon) * cos(D) if formula == "misprint" else cos_alpha(epsilon, D)
    return top**2 / sin_alpha(epsilon, D) ** 2


def orbit_semi_major(
    R: Expr = R, epsilon: Expr = epsilon, D: Expr = D, nu: Expr = nu, formula: Formula = "exact"
) -> Expr:
    """Return aᵢ of (6): the semi-major axis of the shadow's ellipse in the orbit plane."""
    return _equation_6(
        R, nu, sin_alpha(epsilon, D), cot_squared_alpha(epsilon, D, formula), formula
    )


def _equation_6(R: Expr, nu: Expr, sine: Expr, cot_squared: Expr, formula: Formula) -> Expr:
    if formula == "exact":
        return R / (sine * Abs(sin(nu)))
    return R * sqrt(1 + cot(nu) ** 2 * (1 + cot_squared))


def crossing_x(R: Expr = R, r: Expr = r, a_i: Expr = a_i) -> Expr:
    """Return x₁ of M₁, the point where the orbit crosses the shadow's edge."""
    return sqrt(a_i**2 * (r**2 - R**2) / (a_i**2 - R**2))


def crossing_y(R: Expr = R, r: Expr = r, a_i: Expr = a_i) -> Expr:
    """Return y₁ of M₁, the point where the orbit crosses the shadow's edge."""
    return sqrt(R**2 * (a_i**2 - r**2) / (a_i**2 - R**2))


def tan_beta(R: Expr = R, r: Expr = r, a_i: Expr = a_i) -> Expr:
    """Return tan β by (7), where β is half of the orbit's arc in shadow."""
    return R / a_i * sqrt((a_i**2 - r**2) / (r**2 - R**2))


def half_arc(R: Expr = R, r: Expr = r, a_i: Expr = a_i) -> Expr:
    """Return β, half of the orbit's arc in shadow, in radians, by (7)."""
    return atan(tan_beta(R, r, a_i))


def angular_rate(r: Expr = r, mu: Expr = mu) -> Expr:
    """Return ω of (8): the angular rate of a circular orbit, in radians a second."""
    return sqrt(mu / r**3)


def time_in_shadow(beta: Expr = beta, r: Expr = r, mu: Expr = mu) -> Expr:
    """Return T of (8): the seconds taken to cross a shadow arc of 2β."""
    return 2 * beta / angular_rate(r, mu)
