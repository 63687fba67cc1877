"""A model in each peer. Each function of a model gives the value and the standard uncertainty.

`PEER_errors` gives a maker of errors in the peer's kind of number, and a reader of such a number's value and u.

As a script, it is the whole process that a peer's user would run: `libraries.py MODULE FUNCTION [TRIALS]`.
"""

import importlib
import math
import sys

ROOT_3 = math.sqrt(3)
BLOCK = 2**15


def gtc_errors():
    from GTC import ureal

    return lambda u, dof=math.inf, is_rectangular=False: ureal(0.0, u, dof), lambda y: (y.x, y.u)


def uncertainties_errors():
    from uncertainties import ufloat

    return lambda u, dof=math.inf, is_rectangular=False: ufloat(0.0, u), lambda y: (y.nominal_value, y.std_dev)


def metrolopy_errors():
    from metrolopy import ummy

    return lambda u, dof=math.inf, is_rectangular=False: ummy(0.0, u, dof), lambda y: (float(y.x), float(y.u))


def gtc(model):
    error, estimate = gtc_errors()
    return estimate(model(error))


def uncertainties(model):
    error, estimate = uncertainties_errors()
    return estimate(model(error))


def metrolopy_trials(model, trials):
    from metrolopy import UniformDist, gummy

    def error(u, dof=math.inf, is_rectangular=False):
        return gummy(UniformDist(center=0.0, half_width=u * ROOT_3)) if is_rectangular else gummy(0.0, u, dof=dof)

    result = model(error)
    result.sim(trials)
    _ = result.cisim
    return float(result.xsim), float(result.usim)


def numpy_trials(model, trials):
    import numpy as np

    generator = np.random.default_rng(1)

    def error(u, dof=math.inf, is_rectangular=False):
        if is_rectangular:
            return generator.uniform(-u * ROOT_3, u * ROOT_3, trials)
        return generator.normal(0.0, u, trials) if math.isinf(dof) else u * generator.standard_t(dof, trials)

    values = model(error)
    np.quantile(values, [0.025, 0.975])
    return float(values.mean()), float(values.std(ddof=1))


def tuned_numpy_trials(model, trials):
    """With measurand's generator, normal values, blocks and threads. Its import of them is left out of the time."""
    import time

    import numpy as np

    start = time.perf_counter()
    from measurand.kernel.arrays import in_threads
    from measurand.uncertainty.normals import standard_normals, student_t

    importing = time.perf_counter() - start

    def block(start):
        generator, count = np.random.Generator(np.random.SFC64(start)), min(BLOCK, trials - start)

        def error(u, dof=math.inf, is_rectangular=False):
            if is_rectangular:
                return (generator.random(count) - 0.5) * (2 * ROOT_3 * u)
            errors = standard_normals(generator, 1, count)[0] if math.isinf(dof) else student_t(generator, dof, count)
            return errors if u == 1 else u * errors

        return model(error)

    values = np.concatenate(list(in_threads(block, range(0, trials, BLOCK))))
    np.quantile(values, [0.025, 0.975])
    return float(values.mean()), float(values.std(ddof=1)), importing


def _in_suncal(model):
    """As a Python function of its errors: Suncal's symbolic models have no implicit equations."""
    import suncal

    errors = []
    model(lambda u, dof=math.inf, is_rectangular=False: errors.append((u, dof, is_rectangular)) or 0.0)
    names = [f"e{index}" for index in range(len(errors))]

    def function(**draws):
        drawn = (draws[name] * u for name, (u, _, _) in zip(names, errors, strict=True))
        return model(lambda *_, **__: next(drawn))

    built = suncal.ModelCallable(function, names=["y"], argnames=names)
    for name, (_, dof, is_rectangular) in zip(names, errors, strict=True):
        variable = built.var(name).measure(0.0)
        if is_rectangular:
            variable.typeb(dist="uniform", a=ROOT_3)
        elif math.isinf(dof):
            variable.typeb(std=1.0)
        else:
            variable.typeb(dist="t", scale=1.0, df=dof)
    return built


def suncal_trials(model, trials):
    result = _in_suncal(model).monte_carlo(samples=trials)
    result.expand("y", conf=0.95)
    return float(result.expected["y"]), float(result.uncertainty["y"])


if __name__ == "__main__":
    module, function, *trials = sys.argv[1:]
    print(*globals()[function](importlib.import_module(module).mass_flow, *map(int, trials)))
